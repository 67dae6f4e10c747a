import { range } from "d3-array";
import { SPEED_OF_LIGHT, angularFrequency } from "../../rf/constants";
import { leastNepers } from "../plausible";
import { type CableModel, nepersOf } from "./model";
import type { Track } from "./track";

/** What a sweep leaves open about the echo's phase. */
interface Search {
  readonly startHz: number;
  readonly middleHz: number;
  readonly stepHz: number;
  readonly lengthM?: number;
}

const MOST_HIDDEN_TURNS = 100;
const MOST_CANDIDATES = 60;
/** A real conductor's skin phase differs from its skin loss by less than this. */
const SKIN_STRAY_RADIANS = 0.2;
/** Noise turns the phase backwards by less than this in a step. */
const BACKWARD_RADIANS = 0.05;
/** The right count of turns, followed down to DC, misses an open or a short by less than this. */
const DC_MISS_RADIANS = 0.3;

/** Velocity factors: that of a sodden cable, and light's with a tape measure's error on top. */
const SLOWEST = 0.45;
export const FASTEST = 1.02;

/** Whether a cable of this length can have this delay. */
export function suitsLength(delayS: number, lengthM: number): boolean {
  const velocityFactor = lengthM / (delayS * SPEED_OF_LIGHT);
  return velocityFactor > SLOWEST && velocityFactor < FASTEST;
}

/**
 * The cables that could have left these tracks. Whole turns may hide between one point and the next, and half turns
 * between DC and the first point: an odd number of those means that open and short were swapped.
 */
export function candidatesOf(tracks: readonly Track[], search: Search): CableModel[] {
  const found = new Map<string, CableModel>();
  for (const track of tracks) {
    // Only the best guess of Z0 is worth the search for hidden turns.
    const mostTurns = track === tracks[0] ? MOST_HIDDEN_TURNS : 1;
    for (let turns = 0; turns <= mostTurns; turns++) {
      for (const model of withHiddenTurns(track, turns, search)) {
        const key = `${Math.round((4 * model.radians) / Math.PI)} ${Math.round(3 * Math.log(model.z0Ohms))} ${model.swapped}`;
        if (model.radians > 0 && !found.has(key)) found.set(key, model);
      }
    }
  }
  return [...found.values()].slice(0, MOST_CANDIDATES);
}

/**
 * The same cable with other counts of half turns from DC. They are worth trying where the sweep holds less than a
 * turn, or where a fit needs a skin phase unlike its skin loss.
 */
export function recountsOf(model: CableModel, spanHz: number): CableModel[] {
  const nepers = nepersOf(model);
  const stray = model.skinRadians - model.skin;
  const turns = (model.radians * spanHz) / (Math.PI * model.middleHz);
  if (Math.abs(stray) < SKIN_STRAY_RADIANS && turns > 1) return [];
  const likeliest = Math.round(-stray / Math.PI);
  return range(likeliest - 2, likeliest + 3).map((count) => ({
    ...model,
    radians: model.radians + model.skinRadians - nepers + (count * Math.PI) / 2,
    dc: 0,
    skin: nepers,
    skinRadians: nepers,
    dielectric: 0,
    swapped: model.swapped !== (count % 2 !== 0),
  }));
}

function withHiddenTurns(track: Track, turns: number, { startHz, middleHz, stepHz, lengthM }: Search): CableModel[] {
  const { z0Ohms, nepers, centreHz } = track;
  const hiddenPerHz = (2 * Math.PI * turns) / stepHz;
  const radiansPerHz = track.radiansPerHz + hiddenPerHz;
  const radians = track.radians + hiddenPerHz * (centreHz - startHz);
  const halfTurns = (radiansPerHz * centreHz - radians) / Math.PI;
  const modelWith = (count: number): CableModel => ({
    middleHz,
    z0Ohms,
    radians: ((radians + count * Math.PI) / 2) * (middleHz / centreHz),
    dc: 0,
    skin: nepers,
    skinRadians: nepers,
    dielectric: 0,
    reactanceShare: 1,
    swapped: count % 2 !== 0,
  });
  const both = [Math.floor(halfTurns), Math.floor(halfTurns) + 1];
  // A phase that seems to run backwards has turned by more than half a turn in each step.
  const plainTurns = track.radiansPerHz * stepHz < -BACKWARD_RADIANS ? 1 : 0;
  if (turns <= plainTurns) return turns === plainTurns ? both.map(modelWith) : [];

  const nearest = modelWith(Math.round(halfTurns));
  const delayS = (nearest.radians + nepers) / angularFrequency(middleHz);
  if (lengthM !== undefined) return suitsLength(delayS, lengthM) ? both.map(modelWith) : [];
  const reachesDc = Math.abs(halfTurns - Math.round(halfTurns)) * Math.PI < DC_MISS_RADIANS + nepers;
  return reachesDc && nepers >= leastNepers(delayS, middleHz) ? [nearest] : [];
}
