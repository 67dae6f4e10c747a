import { median } from "d3-array";
import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { Matrix, pseudoInverse } from "ml-matrix";
import { scale } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { noiseOf } from "../../rf/noise";
import { type CableModel, atAnalyzer, echoOf, lineAt, mismatchOf, nepersOf } from "./model";
import { type EndReadings, pickPoints } from "./readings";

export interface Fit {
  readonly model: CableModel;
  /** The sum of squared errors. */
  readonly cost: number;
  /** The rms error on each part of Γ, and how much of that changes from point to point as noise does. */
  readonly misfit: number;
  readonly noise: number;
}

/** How firmly a fit is held to the textbook cable: no DC loss, equal skin phase and loss, and all of Z0's reactance. */
interface Grip {
  readonly conductor: number;
  readonly reactance: number;
}

interface Prior extends Grip {
  readonly nepers: number;
  readonly noise: number;
}

const LOOSE: Grip = { conductor: 1, reactance: 5 };
const TEXTBOOK: Grip = { conductor: 100, reactance: 1000 };
/** Z0's reactance is loss over phase, and so tells a long cable from the short one that it aliases to. */
const COMPARING: Grip = { conductor: 1, reactance: 1000 };

const NUDGE = 1e-7;
const MOST_ROUNDS = 10;
/** A point this many times further off than most is a glitch of the analyzer's. */
const GLITCH_RATIO = 8;

/** Least squares on the complex readings, from a start that is within a fraction of a turn. */
export function fitModel(readings: EndReadings, start: CableModel, noise: number, grip = COMPARING): Fit {
  const prior = { nepers: nepersOf(start), noise, ...grip };
  const errorsAt = (values: readonly number[]): Float64Array => errorsOf(readings, modelOf(start, values), prior);
  let values = valuesOf(start);
  let errors = errorsAt(values);
  const data = { x: errors.map((_, i) => i), y: new Float64Array(errors.length) };
  const curve = (trial: number[]): ((i: number) => number) => {
    const column = errorsAt(trial);
    return (i) => column[i];
  };

  // The library neither stops when it has converged nor takes back a bad step, so it is run in short rounds.
  for (let round = 0, damping = 1e-9; round < MOST_ROUNDS; round++) {
    const before = sumOfSquares(errors);
    const options = { initialValues: values, damping, gradientDifference: NUDGE, maxIterations: 2, errorTolerance: 0 };
    values = levenbergMarquardt(data, curve, options).parameterValues;
    errors = errorsAt(values);
    const gain = 1 - sumOfSquares(errors) / before;
    if (gain <= 0 && damping < 1) damping *= 1e3;
    else if (gain > 0.01) damping = Math.max(1e-9, damping / 30);
    else break;
  }

  const points = readings.frequencyHz.length;
  const cost = sumOfSquares(errors);
  return {
    model: modelOf(start, values),
    cost,
    misfit: Math.sqrt(cost / (2 * points * readings.ends.length)),
    noise: noiseOf({ re: errors.subarray(0, points), im: errors.subarray(points, 2 * points) }),
  };
}

/** Fewer unknowns gather less noise, so the textbook cable is preferred wherever the readings do not object. */
export function plainestFit(readings: EndReadings, start: CableModel, noise: number): Fit {
  const free = fitModel(readings, start, noise, LOOSE);
  const textbook = fitModel(readings, start, noise, TEXTBOOK);
  return isTied(textbook, free) ? textbook : free;
}

/** Within three standard deviations of the best. */
export function isTied(fit: Fit, best: Fit): boolean {
  return fit.cost <= best.cost + 9 * best.misfit ** 2;
}

export function withoutGlitches(readings: EndReadings, model: CableModel): EndReadings {
  const errors = errorsOf(readings, model, { nepers: 1, noise: 0, ...LOOSE });
  const points = readings.frequencyHz.length;
  const sizes = Array.from({ length: points }, (_, i) =>
    readings.ends.reduce(
      (sum, _end, k) => sum + Math.hypot(errors[2 * k * points + i], errors[(2 * k + 1) * points + i]),
      0,
    ),
  );
  const limit = GLITCH_RATIO * (median(sizes) ?? 0);
  return pickPoints(
    readings,
    sizes.flatMap((size, i) => (size <= limit ? i : [])),
  );
}

/** How far each figure moves, at worst, when the readings are out by an rms of `error`. */
export function leverageOf(
  readings: EndReadings,
  model: CableModel,
  error: number,
): (figureOf: (model: CableModel) => number) => number {
  const values = valuesOf(model);
  const nudged = values.map((value, i) => modelOf(model, values.with(i, value + NUDGE)));
  const weight = error * Math.sqrt(readings.frequencyHz.length * readings.ends.length);
  const prior = { nepers: nepersOf(model), noise: weight, ...LOOSE };
  const errors = errorsOf(readings, model, prior);
  const jacobian = new Matrix(
    nudged.map((other) => errorsOf(readings, other, prior).map((value, i) => (value - errors[i]) / NUDGE)),
  );
  const covariance = pseudoInverse(jacobian.mmul(jacobian.transpose()));
  return (figureOf) => {
    const slopes = Matrix.rowVector(nudged.map((other) => (figureOf(other) - figureOf(model)) / NUDGE));
    return weight * Math.sqrt(Math.abs(slopes.mmul(covariance).dot(slopes)));
  };
}

/** Each end's real and then imaginary errors, followed by how far the model strays from an ordinary cable. */
function errorsOf({ frequencyHz, ends }: EndReadings, model: CableModel, prior: Prior): Float64Array {
  const points = frequencyHz.length;
  const strays = straysOf(model, prior);
  const errors = new Float64Array(2 * points * ends.length + strays.length);
  for (let i = 0; i < points; i++) {
    const line = lineAt(model, frequencyHz[i]);
    const echo = echoOf(line, model.swapped);
    const mismatch = mismatchOf(line.z0);
    for (let k = 0; k < ends.length; k++) {
      const reflection = atAnalyzer(scale(echo, ends[k].sign), mismatch);
      errors[2 * k * points + i] = reflection.re - ends[k].re[i];
      errors[(2 * k + 1) * points + i] = reflection.im - ends[k].im[i];
    }
  }
  strays.forEach((stray, i) => (errors[2 * points * ends.length + i] = stray * prior.noise));
  return errors;
}

/** Each weighs as much as one reading, so they settle only what a narrow sweep leaves open. */
function straysOf({ z0Ohms, dc, skin, skinRadians, dielectric, reactanceShare }: CableModel, prior: Prior): number[] {
  const usual = (Math.abs(prior.nepers) + 0.005) / 3;
  return [
    Math.log(z0Ohms / SYSTEM_OHMS),
    dielectric / (2 * usual),
    (prior.conductor * dc) / usual,
    (prior.conductor * (skinRadians - skin)) / usual,
    prior.reactance * (reactanceShare - 1),
  ];
}

function valuesOf({ z0Ohms, radians, dc, skin, skinRadians, dielectric, reactanceShare }: CableModel): number[] {
  return [Math.log(z0Ohms), radians, dc, skin, skinRadians, dielectric, reactanceShare];
}

function modelOf({ middleHz, swapped }: CableModel, values: readonly number[]): CableModel {
  const [logOhms, radians, dc, skin, skinRadians, dielectric, reactanceShare] = values;
  return { middleHz, z0Ohms: Math.exp(logOhms), radians, dc, skin, skinRadians, dielectric, reactanceShare, swapped };
}

function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return sum;
}
