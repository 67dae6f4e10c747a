// How each dip answers a change to each wire: J[i][j] = d ln fᵢ / d ln Lⱼ. The type gives a first J, with its σ,
// and every trial refines it by least squares.
import { greatest, pairs, sum } from "d3-array";
import { Matrix, inverse as invert } from "ml-matrix";
import { wavelengthM } from "../rf/constants";
import { formatFrequency } from "../rf/format";
import { TURN } from "../rf/phase";
import { Problem } from "../rf/problem";
import { ANTENNA_TYPES, type Antenna } from "./antenna";
import { type AntennaDip, earlierDipNear, hangsAlike } from "./dip";

/** One wire, and the dip that it serves. */
export interface Wire {
  readonly dip: AntennaDip;
  readonly lengthM: number;
  /** A length is `unlikely` where a plain antenna of the type has no such dip: a coil or a matching line shares in it. */
  readonly source: "given" | "assumed" | "unlikely";
}

/** One row of J. */
interface Row {
  readonly mean: Matrix;
  readonly covariance: Matrix;
}

export interface Sensitivity {
  readonly rows: readonly Row[];
  /** What the last trial did. A `surprising` one moved a dip far more or less than the type allows, and is followed. */
  readonly lesson?: "learned" | "surprising" | "too-small" | "not-found" | "hangs-differently";
}

/** Lengths are of all the wire that is trimmed. A change that shortens it is negative. */
export interface Cut {
  readonly lengthM: number;
  /** The best estimate of the right length, which lies within `uncertaintyM` of it. */
  readonly newLengthM: number;
  readonly uncertaintyM: number;
  /** The change to make now. It leaves the wire too long rather than too short. */
  readonly firstStepM: number;
}

type Estimate = readonly [k: number, sigma: number];

const PLAIN: Estimate = [-1, 0.035];
/** A whip over a coil resonates as 1/√L, while a short tip beyond a coil is three times as touchy as plain wire. */
const LOADED: Estimate = [-1, 0.34];
/** By this share an assumed length may be off, as σ. */
const ASSUMED_SIGMA = 0.03;

/** The uncertainty is this many σ. */
const SIGMAS = 3.2;
/** As a share of the frequency, σ of an antenna that is lowered and raised again. */
const REHANGING = 3e-4;
/** σ of a tape measure at the top of a ladder, as a share of the change. */
const TAPE = 0.01;
/** σ of |dk|/k² for each share of the length: k itself changes as the wire does, most of all beyond a coil. */
const BEND = { plain: 0.4, loaded: 1 };
/** A first cut takes this share of the estimate at the least, and at the most however sure that seems. */
const FIRST_SHARE = { least: 1 / 3, guessed: 0.8, learned: 0.9 };

function firstGuess({ type, radials }: Antenna, wires: readonly Wire[], i: number, j: number): Estimate {
  const { dip, lengthM, source } = wires[j];
  if (type === "trap") return ofTrapDipole(wires, i, j);
  if (i !== j) return [dip.frequencyHz < wires[i].dip.frequencyHz ? -0.033 : -0.013, 0.02];
  if (type === "loaded" || source === "unlikely") return LOADED;
  if (type === "fan") return [-0.98, 0.035];
  if (type === "whip") {
    const twoTheta = (2 * TURN * lengthM) / wavelengthM(dip.frequencyHz);
    return [-0.9 / (1 + Math.sin(twoTheta) / twoTheta), source === "given" ? 0.025 : 0.16];
  }
  if (type !== "vertical" || radials === 0) return PLAIN;
  // Raised radials are part of the resonator and stay as they are. They show in a steeper reactance.
  if (radials) return [-radials / (radials + 1), 0.04];
  const radiatorOhms = dip.frequencyHz > 50e6 ? 480 : 760;
  return [-clamp(radiatorOhms / (dip.feedpoint?.slopeOhms ?? 0), 2 / 3, 1), 0.075];
}

/** The tails do not move the upper band, and the trap's stored energy makes the inner wire move it less than usual. */
function ofTrapDipole(wires: readonly Wire[], i: number, j: number): Estimate {
  const [lower, upper] = wires.toSorted((a, b) => a.dip.frequencyHz - b.dip.frequencyHz);
  if (wires[i].dip.frequencyHz > wires[j].dip.frequencyHz) return [0, 0.005];
  if (wires.length !== 2 || wires.some(({ source }) => source !== "given")) return [i === j ? -0.45 : -0.5, 0.15];
  if (wires[i] === upper) {
    const k = -clamp(1400 / (upper.dip.feedpoint?.slopeOhms ?? NaN), 0.12, 0.8);
    return Number.isNaN(k) ? [-0.35, 0.12] : [k, -0.09 * k];
  }
  const [inner, tail] = [upper, lower].map(
    ({ lengthM }) => (Math.PI * lengthM) / (0.955 * wavelengthM(lower.dip.frequencyHz)),
  );
  const r = lower.dip.frequencyHz / (0.985 * upper.dip.frequencyHz);
  const [a, b] = [inner / Math.cos(inner) ** 2, tail / Math.sin(tail) ** 2];
  const d = a + b + ((1 / Math.tan(tail) - Math.tan(inner)) * (1 + r * r)) / (1 - r * r);
  const k = i === j ? (-0.96 * b) / d : (-1.07 * a) / d;
  return k < 0 && k > -1.5 ? [k, i === j ? 0.02 : 0.03] : [-0.5, 0.15];
}

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** The antenna at one set of lengths. */
interface State {
  readonly lengthsM: readonly number[];
  readonly dips: readonly (AntennaDip | undefined)[];
}

/** Throws a Problem for a last trial that cannot be true. */
export function sensitivityOf(antenna: Antenna, wires: readonly Wire[]): Sensitivity {
  let rows = wires.map((_, i): Row => {
    const guesses = wires.map((_, j) => firstGuess(antenna, wires, i, j));
    const variances = guesses.map(
      ([k, sigma], j) => sigma ** 2 + (wires[j].source === "assumed" ? (k * ASSUMED_SIGMA) ** 2 : 0),
    );
    return { mean: Matrix.columnVector(guesses.map(([k]) => k)), covariance: Matrix.diag(variances) };
  });
  const states = statesOf(antenna, wires);
  const lessons: Sensitivity["lesson"][] = [];
  for (const [before, after] of pairs(states)) {
    const stretch = Matrix.columnVector(after.lengthsM.map((lengthM, j) => Math.log(lengthM / before.lengthsM[j])));
    const moves = rows.map((row, i) => moveOf(row, stretch, before.dips[i], after.dips[i]));
    const main = greatest(
      moves.flatMap((move) => move ?? []),
      ({ expected }) => Math.abs(expected),
    );
    if (main && after === states.at(-1)) refuseNonsense(main, stretch);
    if (!main?.isAlike) {
      lessons.push(main ? "hangs-differently" : "not-found");
      continue;
    }
    lessons.push(lessonOf(main));
    rows = rows.map((row, i) => drifted(moves[i]?.isAlike ? updated(row, stretch, moves[i]) : row, stretch, antenna));
  }
  const last = lessons.at(-1);
  return { rows, lesson: last === "too-small" && lessons.includes("learned") ? "learned" : last };
}

/** Oldest first, ending with the present. */
function statesOf({ trials, type }: Antenna, wires: readonly Wire[]): State[] {
  const states: State[] = [{ lengthsM: wires.map(({ lengthM }) => lengthM), dips: wires.map(({ dip }) => dip) }];
  for (const { changesM, before } of trials.toReversed()) {
    const [later] = states;
    const lengthsM = later.lengthsM.map((lengthM, j) => lengthM - changesM[j]);
    if (lengthsM.some((lengthM) => !(lengthM > 0))) break;
    const dips = wires.map(({ dip, lengthM }, i) => {
      const nearHz = type === "trap" ? dip.frequencyHz : (dip.frequencyHz * lengthM) / lengthsM[i];
      return earlierDipNear(before, nearHz);
    });
    states.unshift({ lengthsM, dips });
  }
  return states;
}

/** What one trial did to one dip, as shares of its frequency. */
interface Move {
  readonly fromHz: number;
  readonly toHz: number;
  readonly shift: number;
  readonly error: number;
  readonly expected: number;
  readonly expectedError: number;
  readonly isAlike: boolean;
}

function moveOf(
  { mean, covariance }: Row,
  stretch: Matrix,
  from: AntennaDip | undefined,
  to: AntennaDip | undefined,
): Move | undefined {
  if (!from || !to) return undefined;
  const shift = Math.log(to.frequencyHz / from.frequencyHz);
  return {
    fromHz: from.frequencyHz,
    toHz: to.frequencyHz,
    shift,
    error: Math.hypot(from.error, to.error, REHANGING, TAPE * shift),
    expected: mean.dot(stretch),
    expectedError: Math.sqrt(stretch.dot(covariance.mmul(stretch))),
    isAlike: hangsAlike(from, to),
  };
}

/** In σ. */
const surpriseOf = ({ shift, expected, error, expectedError }: Move): number =>
  Math.abs(shift - expected) / Math.hypot(error, expectedError);

function lessonOf(move: Move): Sensitivity["lesson"] {
  if (surpriseOf(move) > 2 * SIGMAS) return "surprising";
  return Math.abs(move.expected) > 2 * SIGMAS * move.error ? "learned" : "too-small";
}

/** A Kalman update. A move that the guess cannot explain widens the guess first, so that the measurement prevails. */
function updated({ mean, covariance }: Row, stretch: Matrix, move: Move): Row {
  const widening = Math.max(1, surpriseOf(move) - 2) ** 2;
  const spread = covariance.mmul(stretch).mul(widening);
  const gain = Matrix.div(spread, widening * move.expectedError ** 2 + move.error ** 2);
  return {
    mean: Matrix.mul(gain, move.shift - move.expected).add(mean),
    covariance: Matrix.mul(covariance, widening).sub(gain.mmul(spread.transpose())),
  };
}

/** k was measured halfway along one change, and is needed halfway along the next: each adds half of itself. */
function drifted({ mean, covariance }: Row, stretch: Matrix, { type }: Antenna): Row {
  const bend = type && ANTENNA_TYPES[type].harmonics ? BEND.plain : BEND.loaded;
  const drifts = mean.to1DArray().map((k, j) => ((bend * k * k * stretch.get(j, 0)) / 2) ** 2);
  return { mean, covariance: Matrix.diag(drifts).add(covariance) };
}

function refuseNonsense({ fromHz, toHz, shift, error, expected, isAlike }: Move, stretch: Matrix): void {
  if (stretch.norm() < 1e-9) {
    throw new Problem(
      "same-length",
      "The earlier length is the same as the present one, so there is nothing to learn from it. Give the length from before the change.",
    );
  }
  const [change, effect] = expected > 0 ? ["shorter", "raises"] : ["longer", "lowers"];
  if (Math.abs(shift) <= 2 * error && Math.abs(expected) > 4 * SIGMAS * error && isAlike) {
    throw new Problem(
      "not-moved",
      `The wire should be ${change} now, but the dip has not moved. Make the change and measure again, or take that step back.`,
    );
  }
  if (Math.abs(shift) > SIGMAS * error && shift * expected < 0) {
    throw new Problem(
      "wrong-way",
      `The dip moved the wrong way: a ${change} wire ${effect} it, but it went from ${formatFrequency(fromHz)} to ` +
        `${formatFrequency(toHz)}. Check which way the length changed, and that the antenna hangs as it did before.`,
    );
  }
}

/** Solves J·Δln L = shifts. `errors` are the σ of the shifts that are wanted. */
export function cutsFor(
  antenna: Antenna,
  wires: readonly Wire[],
  { rows, lesson }: Sensitivity,
  shifts: readonly number[],
  errors: readonly number[],
): Cut[] {
  const backwards = invert(new Matrix(rows.map(({ mean }) => mean.to1DArray())), true);
  const stretch = backwards.mmul(Matrix.columnVector([...shifts]));
  const covariances = rows.map((row) => drifted(row, stretch, antenna).covariance);
  const misses = covariances.map((covariance, i) => stretch.dot(covariance.mmul(stretch)) + errors[i] ** 2);
  return wires.map(({ lengthM }, j) => {
    // k errs by factors, not by differences, which matters once it is hardly known.
    const spread = (SIGMAS * Math.sqrt(covariances[j].get(j, j))) / Math.abs(rows[j].mean.get(j, 0));
    const sigma = Math.sqrt(sum(misses, (miss, i) => backwards.get(j, i) ** 2 * miss));
    const uncertaintyM = (lengthM * SIGMAS * sigma * Math.expm1(spread)) / spread;
    const changeM = lengthM * Math.expm1(stretch.get(j, 0));
    const doubt = uncertaintyM / Math.abs(changeM) || 0;
    const boldest = lesson === "learned" ? FIRST_SHARE.learned : FIRST_SHARE.guessed;
    const share = changeM < 0 ? clamp(1 - doubt, FIRST_SHARE.least, boldest) : 1 + Math.min(1, doubt);
    return { lengthM, newLengthM: lengthM + changeM, uncertaintyM, firstStepM: share * changeM };
  });
}
