import { type Complex, polar } from "../../rf/complex";
import { impedanceOf, rhoOfSwr, swrOfImpedance } from "../../rf/reflection";
import { contains } from "../../rf/sweep";
import { swrThrough } from "../circuit";
import type { MatchTask } from "../task";
import { bestTSetting } from "./manual-t";
import { bestRelayState, networkOfState } from "./relay";
import { GOOD_SWR, type OhmsRange, type RangeTuner, type Setting, TUNER_BANDS, type Tuner } from "./tuner";

const SIX_METRES_HZ = 50e6;

/** A load at the very end of a stated range is within it. */
const ROUNDING = 1e-9;

/** The setting of least SWR. None for a tuner whose parts are unknown. */
export function settingOf(tuner: Tuner, task: MatchTask): Setting | undefined {
  if (tuner.kind === "range") return undefined;
  const named = { kind: "tuner", id: tuner.id, title: tuner.name } as const;
  if (tuner.kind === "manual-t") {
    return { ...named, merit: "its best setting", elements: bestTSetting(tuner, task) };
  }
  const relays = bestRelayState(tuner, task);
  return { ...named, merit: "its best relay setting", elements: networkOfState(tuner, relays), relays };
}

export function ohmsRangeOf({ ohms, ohmsOn6m }: RangeTuner, frequencyHz: number): OhmsRange {
  return frequencyHz >= SIX_METRES_HZ ? (ohmsOn6m ?? ohms) : ohms;
}

/** How hard a load is for a tuner: up to 1 it is within reach. */
export function strainOn(tuner: Tuner, task: MatchTask, setting = settingOf(tuner, task)): number {
  if (!contains(TUNER_BANDS, task.frequencyHz)) return Infinity;
  if (tuner.kind !== "range") return swrThrough(setting?.elements ?? [], task) / GOOD_SWR;
  // Makers give a range of resistance. It is read as the circle on the Smith chart through both of its ends.
  const [least, most] = ohmsRangeOf(tuner, task.frequencyHz);
  return swrOfImpedance(task.load, Math.sqrt(least * most)) / Math.sqrt(most / least) - ROUNDING;
}

/** A `setting` that is at hand saves searching for it again. */
export const reaches = (tuner: Tuner, task: MatchTask, setting?: Setting): boolean =>
  strainOn(tuner, task, setting) <= 1;

const RAYS = 90;
const SWR_STEP = 1.4;
const HIGHEST_SWR = 200;

/**
 * The outline, in Γ, of the loads that a tuner matches at one frequency: on each ray from the centre, the last before
 * the first that it does not. Point by point, so that a window can paint in between.
 */
export function* reachOutline(tuner: Tuner, task: Omit<MatchTask, "load">): Generator<Complex> {
  for (let ray = 0; ray < RAYS; ray++) {
    const reflectionAt = (swr: number): Complex => polar(rhoOfSwr(swr), (2 * Math.PI * ray) / RAYS);
    const isReached = (swr: number): boolean =>
      reaches(tuner, { ...task, load: impedanceOf(reflectionAt(swr), task.referenceOhms) });
    let swr = 1;
    while (swr < HIGHEST_SWR && isReached(swr * SWR_STEP)) swr *= SWR_STEP;
    for (let step = Math.sqrt(SWR_STEP); step > 1.01; step = Math.sqrt(step)) if (isReached(swr * step)) swr *= step;
    yield reflectionAt(swr);
  }
}
