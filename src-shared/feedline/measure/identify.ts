import { least, quantile, sum } from "d3-array";
import { type Complex, abs, absSquared, sub } from "../../rf/complex";
import { type FrequencyRange, centreOf, pointAt } from "../../rf/sweep";
import { leastNepers, mostNepers } from "../plausible";
import { type Fit, fitFrom, plainestFit } from "./fit";
import { type CableModel, cableAt, delayAt, echoIn, nearReflectionAt, nominalOhms, predict } from "./model";
import { CALIBRATION_ERROR } from "./priors";
import { type EndSweep, exchanged, firstStepHz, pickPoints, rangeOfAll, thinned } from "./readings";
import { startsOf, suitsLength } from "./starts";
import { fittedTracks, tracksOf } from "./track";

/** The cable that explains the sweeps best. Its `sweeps` are the points that it was fitted to, with their true ends. */
export interface CableFit extends Fit {
  /** The share of the echo that the model does not explain. */
  readonly unexplained: number;
  readonly range: FrequencyRange;
  /** Where Z0 and the delay are given. */
  readonly middleHz: number;
  readonly stepHz: number;
  /** Whether the echo turns by more than a whole turn in each step. */
  readonly aliased: boolean;
  /** Whether the open was in truth the short, and the short the open. */
  readonly swapped: boolean;
  /** Whether they would fit better the other way round, in a sweep too narrow to be sure of it. */
  readonly maybeSwapped: boolean;
  /** Cables of other lengths that explain the sweeps about as well. */
  readonly rivals: readonly CableModel[];
}

const SCREENED_POINTS = 60;
const FITTED_POINTS = 420;
/** The cost of believing something unlikely: swapped ends, a step too coarse, or a length that was not the one given. */
const SURPRISE = 20;
/** Three standard deviations. */
const TIED = 9;
/** A point this many times further off than nine in ten is a glitch of the analyzer's. */
const GLITCH_RATIO = 5;

/** Undefined where no line at all comes near the sweeps. */
export function identifyCable(told: readonly EndSweep[], lengthM?: number): CableFit | undefined {
  const range = rangeOfAll(told);
  const middleHz = centreOf(range);
  const stepHz = firstStepHz(told[0]);
  const few = told.map((sweep) => thinned(sweep, SCREENED_POINTS));
  const isSwapped = ({ sweeps }: Fit): boolean => sweeps[0].end !== told[0].end;
  const isAliased = ({ model }: Fit): boolean => 2 * delayAt(model, middleHz) * stepHz > 1;
  const rankOf = (fit: Fit): number => {
    const misfitsLength = lengthM !== undefined && !suitsLength(delayAt(fit.model, middleHz), lengthM);
    const isLengthOdd = lengthM === undefined ? isAliased(fit) : misfitsLength;
    return fit.cost + SURPRISE * (Number(isSwapped(fit)) + Number(isLengthOdd));
  };

  const tried: Fit[] = [];
  const fits: Fit[] = [];
  const tryStarts = (starts: readonly Fit[]): void => {
    for (const start of starts.filter(({ cost }) => Number.isFinite(cost)).sort((a, b) => a.cost - b.cost)) {
      if (tried.some((other) => isAlike(start, other))) continue;
      const fit = fitFrom(start);
      tried.push(start);
      if (fit.model.radians > 0 && !isTooGood(fit.model, middleHz)) fits.push(fit);
    }
  };

  tryStarts(tracksOf(told, range.stopHz).flatMap((tracks) => startsOf(few, tracks, stepHz, lengthM)));
  // In less than an octave, the count of turns rests on the slope alone, which a first look gets only roughly.
  const leader = least(fits, ({ cost }) => cost);
  if (leader && range.startHz > range.stopHz / 2)
    tryStarts(startsOf(few, fittedTracks(leader, middleHz), stepHz, lengthM));
  const likeliest = least(fits, rankOf);
  if (!likeliest) return undefined;
  // A long cable that the step folds to a short one keeps its loss, which is then more than a short one can have.
  const alias = isTooLossy(likeliest.model, middleHz) ? least(fits.filter(isAliased), rankOf) : undefined;
  const best = alias && rankOf(alias) < rankOf(likeliest) + 2 * SURPRISE ? alias : likeliest;

  const sweeps = (isSwapped(best) ? exchanged(told) : told).map((sweep) =>
    withoutGlitches(thinned(sweep, FITTED_POINTS), best.model),
  );
  const rivals = fits.filter((fit) => !isAlike(fit, best) && rankOf(fit) < rankOf(best) + TIED);
  const final = plainestFit(sweeps, best.model);
  return {
    ...final,
    unexplained: unexplainedShare(final),
    range,
    middleHz,
    stepHz,
    aliased: isAliased(best),
    swapped: isSwapped(best),
    maybeSwapped: !isSwapped(best) && fits.some((fit) => isSwapped(fit) && rankOf(fit) < rankOf(best) + SURPRISE - 1),
    rivals: rivals.map(({ model }) => model),
  };
}

/** A line so long cannot lose so little. */
function isTooGood(model: CableModel, frequencyHz: number): boolean {
  const nepers = Math.abs(cableAt(model, frequencyHz).gamma.re) + CALIBRATION_ERROR;
  return leastNepers(delayAt(model, frequencyHz), frequencyHz) > 2 * nepers;
}

export function isTooLossy(model: CableModel, frequencyHz: number): boolean {
  return (
    cableAt(model, frequencyHz).gamma.re > mostNepers(delayAt(model, frequencyHz), frequencyHz, nominalOhms(model))
  );
}

/** Two fits that are less than an eighth of a turn apart, and alike in Z0, end up as the same cable. */
function isAlike(a: Fit, b: Fit): boolean {
  const apart = Math.hypot(a.model.radians - b.model.radians, 3 * (a.model.logOhms - b.model.logOhms));
  return a.sweeps[0].end === b.sweeps[0].end && apart < Math.PI / 4;
}

function withoutGlitches(sweep: EndSweep, model: CableModel): EndSweep {
  const errors = sweep.frequencyHz.map((atHz, i) =>
    abs(sub(pointAt(sweep, i), predict(model, sweep.end, atHz).reflection)),
  );
  const limit = GLITCH_RATIO * (quantile(errors, 0.9) ?? Infinity);
  return pickPoints(
    sweep,
    [...errors.keys()].filter((i) => errors[i] <= limit),
  );
}

/** Weighted by the echo, so that the drowned part of a long cable's sweep has no say. */
function unexplainedShare({ sweeps, model }: Fit): number {
  const echoes = sweeps.flatMap((sweep) => echoesOf(sweep, model));
  const unexplained = sum(echoes, ({ seen, fitted }) => abs(fitted) * abs(sub(seen, fitted)));
  return unexplained / sum(echoes, ({ fitted }) => absSquared(fitted));
}

/** Each point's echo behind the near end. */
export function echoesOf(sweep: EndSweep, model: CableModel): { seen: Complex; fitted: Complex }[] {
  return Array.from(sweep.frequencyHz, (atHz, i) => {
    const near = nearReflectionAt(model, atHz);
    return { seen: echoIn(pointAt(sweep, i), near), fitted: echoIn(predict(model, sweep.end, atHz).reflection, near) };
  });
}
