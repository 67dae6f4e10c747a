import { least, min } from "d3-array";
import { SPEED_OF_LIGHT, SYSTEM_OHMS } from "../../rf/constants";
import { centreOf, rangeOf } from "../../rf/sweep";
import { mostNepers } from "../plausible";
import { FASTEST, candidatesOf, recountsOf, suitsLength } from "./candidates";
import { type Fit, fitModel, isTied, plainestFit, withoutGlitches } from "./fit";
import { type CableModel, delayOf, nepersOf } from "./model";
import { type EndReadings, firstStepHz, sampleOf } from "./readings";
import { likelyTracks } from "./track";

/** The cable that explains the readings best. */
export interface CableFit extends Fit {
  /** The points that it was fitted to. */
  readonly sample: EndReadings;
  readonly stepHz: number;
  /** Whether the echo turns by more than a whole turn in each step. */
  readonly aliased: boolean;
  /** Other cables that explain the readings as well. */
  readonly rivals: readonly CableModel[];
  /** Whether the ends look swapped in a sweep too narrow to be sure of it. */
  readonly maybeSwapped: boolean;
}

const SCREENED_POINTS = 100;
const FITTED_POINTS = 600;
/** Below this, errors are rounding, and comparing them means nothing. */
const LEAST_NOISE = 2e-5;
/** Above this, what looks like noise may be a ripple that the step is too coarse to show. */
const MOST_NOISE = 0.008;
/** Swapping the ends tilts the phase by π·span/f across the sweep; a connector can fake less than this. */
const SURE_TILT = 0.05;
const FEEDLINE_OHMS = { least: 33, most: 750 };
/** Two fits whose phases differ by less than this are the same cable. */
const SAME_RADIANS = 0.5;
/** The noise is itself known only to this factor. */
const NOISE_DOUBT = 1.3;
/** To win, a fit that leaves a pattern needs a misfit so many times less; one that leaves noise, a cost so many σ² less. */
const LEAD = { misfit: 2.5, variances: 30 };

/** Undefined where no line at all comes near the readings. */
export function identifyCable(readings: EndReadings, lengthM?: number): CableFit | undefined {
  const range = rangeOf(readings);
  const middleHz = centreOf(range);
  const stepHz = firstStepHz(readings.frequencyHz);
  const few = sampleOf(readings, SCREENED_POINTS);
  const many = sampleOf(readings, FITTED_POINTS);
  const tracks = likelyTracks(sampleOf(readings, 3 * SCREENED_POINTS), middleHz);
  const noise = Math.max(LEAST_NOISE, min(tracks, (track) => track.noise) ?? 0);
  const fitsFrom = (starts: readonly CableModel[]): Fit[] =>
    starts
      .map((start) => fitModel(few, start, noise))
      .filter(({ cost, model }) => cost < Infinity && model.radians > 0);
  const firstFits = fitsFrom(candidatesOf(tracks, { startHz: range.startHz, middleHz, stepHz, lengthM }));
  const leader = bestOf(firstFits);
  const fits = [...firstFits, ...fitsFrom(leader ? recountsOf(leader.model, range.stopHz - range.startHz) : [])];

  const isAliased = ({ model }: Fit): boolean => 2 * delayOf(model) * stepHz > 1;
  const plain = fits.filter((fit) => !isAliased(fit));
  const folded = fits.filter(isAliased);
  const aliased = prefersFolded(bestOf(plain), bestOf(folded), readings, lengthM);
  const suiting = (aliased ? folded : plain).filter((fit) => !lengthM || suitsLength(delayOf(fit.model), lengthM));
  const pool = preferred(suiting, aliased ? folded : plain);

  const asTold = pool.filter(({ model }) => !model.swapped);
  const likeliest = preferred(asTold, pool);
  const isNarrow = (Math.PI * (range.stopHz - range.startHz)) / middleHz < SURE_TILT;
  const finalists = isNarrow && asTold.length > 0 ? asTold : likeliest;
  const best = bestOf(finalists);
  if (!best) return undefined;

  // Between aliases, a real cable's flaws count for more than its noise.
  const ties = finalists.filter((fit) => (aliased ? !beats(best, fit) : isTied(fit, best)));
  const chosen = aliased ? best : (least(ties, ({ model }) => Math.abs(model.z0Ohms - SYSTEM_OHMS)) ?? best);
  const sample = withoutGlitches(many, chosen.model);
  return {
    ...plainestFit(sample, chosen.model, Math.max(LEAST_NOISE, chosen.misfit)),
    sample,
    stepHz,
    aliased,
    rivals: ties
      .map(({ model }) => model)
      .filter((model) => Math.abs(model.radians - chosen.model.radians) > SAME_RADIANS),
    maybeSwapped: finalists !== likeliest && likeliest !== asTold,
  };
}

/**
 * An antenna is like an open or shorted line, but for a loss or a Z0 that no feedline has: just like one near a single
 * resonance, and roughly so over many.
 */
export function couldBeAntenna(model: CableModel, readings: EndReadings, fitsRoughly = false): boolean {
  const { startHz, stopHz } = rangeOf(readings);
  const isNarrow = 2 * delayOf(model) * (stopHz - startHz) < 2;
  const isOddZ0 = model.z0Ohms < FEEDLINE_OHMS.least || model.z0Ohms > FEEDLINE_OHMS.most;
  return readings.ends.length === 1 && (isNarrow ? isOddZ0 || isTooLossy(model) : isOddZ0 && fitsRoughly);
}

function isTooLossy(model: CableModel): boolean {
  return nepersOf(model) > mostNepers(delayOf(model), model.middleHz, model.z0Ohms);
}

/** The shortest cable is believed, unless a longer one fits far better or the length or the loss rules it out. */
function prefersFolded(
  plain: Fit | undefined,
  folded: Fit | undefined,
  readings: EndReadings,
  lengthM?: number,
): boolean {
  if (!plain || !folded) return folded !== undefined;
  if (beats(plain, folded)) return false;
  if (couldBeAntenna(plain.model, readings) && !leavesOnlyNoise(folded)) return false;
  if (lengthM !== undefined) return lengthM > FASTEST * delayOf(plain.model) * SPEED_OF_LIGHT;
  const explainsSwap = readings.ends.length === 2 && plain.model.swapped && !folded.model.swapped;
  return beats(folded, plain) || isTooLossy(plain.model) || explainsSwap;
}

/** The expected fits, unless one of all the others is far better. */
function preferred(expected: Fit[], all: Fit[]): Fit[] {
  const [ours, best] = [bestOf(expected), bestOf(all)];
  return ours && best && !beats(best, ours) ? expected : all;
}

export function leavesOnlyNoise({ misfit, noise }: Fit): boolean {
  return misfit < NOISE_DOUBT * Math.max(noise, LEAST_NOISE);
}

function bestOf(fits: readonly Fit[]): Fit | undefined {
  return least(fits, ({ cost }) => cost);
}

/** A fit that leaves only noise wins by a small margin; one that leaves a pattern may just be lucky. */
function beats(winner: Fit, loser: Fit): boolean {
  if (loser.misfit < 2 * LEAST_NOISE) return false;
  if (!leavesOnlyNoise(winner) || winner.misfit > MOST_NOISE) return loser.misfit > LEAD.misfit * winner.misfit;
  return loser.cost > winner.cost + LEAD.variances * winner.misfit ** 2;
}
