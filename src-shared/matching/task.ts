import { type Complex, abs, add, conj, sub } from "../rf/complex";
import { formatFrequency, formatImpedance, formatSwr } from "../rf/format";
import { impedanceAt } from "../rf/interpolate";
import { Problem, type Warning } from "../rf/problem";
import { swrOf, swrOfImpedance } from "../rf/reflection";
import type { Sweep } from "../rf/sweep";
import type { BuildOptions } from "./build-options";

/** Up to here a network loses about as much as it gains. */
export const MATCHED_SWR = 1.2;

/** Beyond this, an error of 0.005 in Γ moves the resistance by more than a tenth. */
const TRUSTED_SWR = 50;

/** One load to match, at one frequency, to a transmitter of `referenceOhms`. */
export interface MatchTask extends BuildOptions {
  readonly load: Complex;
  readonly frequencyHz: number;
  readonly referenceOhms: number;
}

export const swrOfLoad = ({ load, referenceOhms }: MatchTask): number => swrOfImpedance(load, referenceOhms);

export const takesPower = (task: MatchTask): boolean => task.load.re > 0 && Number.isFinite(swrOfLoad(task));

/** The SWR that one task's load would give on a network that matches the other's. */
export function swrBetween({ load: a }: MatchTask, { load: b }: MatchTask): number {
  return swrOf(abs(sub(a, b)) / abs(add(a, conj(b))));
}

export function typedTask(
  workshop: BuildOptions,
  load: Complex,
  frequencyHz: number,
  referenceOhms: number,
): MatchTask {
  const task = { ...workshop, load, frequencyHz, referenceOhms };
  if (takesPower(task)) return task;
  throw new Problem(
    "no-resistance",
    `A load of ${formatImpedance(load)} takes no power, so nothing can match it. ` +
      (load.re > 0 ? "It is as good as an open or a short circuit." : "Its resistance must be above zero."),
  );
}

export function measuredTask(workshop: BuildOptions, sweep: Sweep, frequencyHz: number): MatchTask {
  if (sweep.origin.correctedBy === "none") {
    throw new Problem(
      "uncalibrated",
      "These readings are uncalibrated, so a network made for them would not match the antenna. Calibrate first.",
    );
  }
  const task = { ...workshop, load: impedanceAt(sweep, frequencyHz), frequencyHz, referenceOhms: sweep.referenceOhms };
  if (takesPower(task)) return task;
  throw new Problem(
    "no-resistance",
    `At ${formatFrequency(frequencyHz)} the reading is ${formatImpedance(task.load)}, a load that takes no power, ` +
      "so nothing can match it. A resistance of zero or less comes from noise or a missing calibration, " +
      "or from an open or shorted feed: check the connection and calibrate.",
  );
}

export function matchWarnings(task: MatchTask, source: "measured" | "typed"): Warning[] {
  const swr = swrOfLoad(task);
  if (swr <= MATCHED_SWR) {
    const message = `The load is already matched (SWR ${formatSwr(swr)}): it needs no network.`;
    return [{ code: "already-matched", message }];
  }
  if (source === "typed" || swr <= TRUSTED_SWR) return [];
  const message =
    `At SWR ${formatSwr(swr)} an analyzer reads the resistance poorly, and an open or shorted feed looks the same. ` +
    "Check the feed, and take these values as a starting point.";
  return [{ code: "doubtful-load", message }];
}
