import { sum } from "d3-array";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { emptyColumn } from "../../rf/sweep";
import { type CableModel, PARAMETERS, modelOf, predict } from "./model";
import { CALIBRATION_ERROR, narrowedTo, pullsOn, spreadsFor, spreadsToFit } from "./priors";
import type { EndSweep } from "./readings";

export interface Fit {
  readonly sweeps: readonly EndSweep[];
  readonly model: CableModel;
  /** The rms error on each part of Γ. */
  readonly misfit: number;
  /** −2·ln of how probable this cable is, but for a constant. It compares fits to the same points. */
  readonly cost: number;
  /** Worked out once, when first asked for. */
  readonly equations: () => NormalEquations;
}

/** JᵀJ (its lower half, by rows) and Jᵀr, each as the mean over a sweep's points, summed over the sweeps. */
interface NormalEquations {
  readonly curvature: Float64Array;
  readonly gradient: Float64Array;
}

/** A calibration's errors and a cable's flaws do not average out, so a sweep counts as only so many points. */
const INDEPENDENT_POINTS = 20;
/** No fit is trusted to be closer than this in Γ. */
const LEAST_ERROR = CALIBRATION_ERROR / 2;
const MOST_STEPS = 25;
const MOST_HALVINGS = 5;
/** A step that gains less cost than this has arrived. */
const SETTLED = 0.1;
const NARROWINGS = 4;

const SIZE = PARAMETERS.length;

/** Gauss-Newton with step halving, from a start that is within a fraction of a turn. */
export function fitFrom(start: Fit, spreads = spreadsToFit(start.model, start.sweeps.length)): Fit {
  let fit = { ...start, cost: costOf(start, spreads) };
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const { sweeps, model, cost } = fit;
    const { step, gain } = newtonStep(fit, spreads);
    for (let halvings = 0; gain > SETTLED && halvings <= MOST_HALVINGS && fit.cost === cost; halvings++) {
      const moved = modelOf(model.topHz, (name, k) => model[name] + step[k] / 2 ** halvings);
      const trial = assessed(sweeps, moved, spreads);
      if (trial.cost < cost) fit = trial;
    }
    if (!(fit.cost < cost - SETTLED)) break;
  }
  return fit;
}

/** The fit, with whatever the readings have no use for taken out of it. */
export function plainestFit(sweeps: readonly EndSweep[], start: CableModel): Fit {
  const spreads = spreadsToFit(start, sweeps.length);
  let fit = fitFrom(assessed(sweeps, start), spreads);
  for (let round = 0; round < NARROWINGS; round++) fit = fitFrom(fit, narrowedTo(fit.model, spreads));
  return fit;
}

/** Plus or minus, in 95 cases of 100, of any figure of the fitted cable. */
export type Doubt = (figureOf: (model: CableModel) => number) => number;

/** Two standard deviations, from the covariance. The spreads say what may hide on the cable's ends. */
export function doubtOf({ model, misfit, equations }: Fit, spreads = spreadsFor(model)): Doubt {
  const weight = weightAt(Math.hypot(misfit, CALIBRATION_ERROR));
  const precision = precisionOf(equations(), weight, pullsOn(spreads, spreads));
  const covariance = precision.solve(Matrix.eye(SIZE));
  const nudge = 1e-7;
  const nudged = PARAMETERS.map((name) => ({ ...model, [name]: model[name] + nudge }));
  return (figureOf) => {
    const figure = figureOf(model);
    const slopes = nudged.map((other) => (figureOf(other) - figure) / nudge);
    return 2 * Math.sqrt(sum(slopes, (slope, i) => slope * sum(slopes, (other, k) => other * covariance.get(i, k))));
  };
}

const varianceAt = (misfit: number): number => misfit ** 2 + LEAST_ERROR ** 2;
const weightAt = (misfit: number): number => INDEPENDENT_POINTS / varianceAt(misfit);

/** How well a model fits as it stands. */
export function assessed(
  sweeps: readonly EndSweep[],
  model: CableModel,
  spreads = spreadsToFit(model, sweeps.length),
): Fit {
  let squares = 0;
  for (const { end, frequencyHz, re, im } of sweeps) {
    for (let i = 0; i < re.length; i++) {
      const { reflection } = predict(model, end, frequencyHz[i]);
      squares += ((re[i] - reflection.re) ** 2 + (im[i] - reflection.im) ** 2) / re.length;
    }
  }
  const misfit = Math.sqrt(squares / (2 * sweeps.length));
  let equations: NormalEquations | undefined;
  const fit = { sweeps, model, misfit, equations: () => (equations ??= normalEquations(sweeps, model)) };
  return { ...fit, cost: costOf(fit, spreads) };
}

/** The readings' error is not known beforehand, so the cost goes with the logarithm of the misfit. */
function costOf({ sweeps, model, misfit }: Omit<Fit, "cost">, spreads: CableModel): number {
  const pulled = sum(pullsOn(model, spreads), (pull, k) => pull * model[PARAMETERS[k]] ** 2);
  return 2 * sweeps.length * INDEPENDENT_POINTS * Math.log(varianceAt(misfit)) + pulled;
}

/** A parameter may be pulled harder on the other side of zero, so the step is solved again for where it lands. */
function newtonStep({ model, misfit, equations }: Fit, spreads: CableModel): { step: number[]; gain: number } {
  const weight = weightAt(misfit);
  let pulls = pullsOn(model, spreads);
  for (let round = 0; ; round++) {
    const downhill = PARAMETERS.map((name, k) => weight * equations().gradient[k] - pulls[k] * model[name]);
    const step = precisionOf(equations(), weight, pulls).solve(Matrix.columnVector(downhill)).to1DArray();
    const moved = modelOf(model.topHz, (name, k) => model[name] + step[k]);
    const landed = pullsOn(moved, spreads);
    if (round > 2 || landed.every((pull, k) => pull === pulls[k])) {
      return { step, gain: sum(step, (change, k) => change * downhill[k]) };
    }
    pulls = landed;
  }
}

function precisionOf({ curvature }: NormalEquations, weight: number, pulls: readonly number[]): CholeskyDecomposition {
  const matrix = Matrix.diag([...pulls]);
  for (let i = 0; i < SIZE; i++) {
    for (let k = 0; k <= i; k++) {
      const value = matrix.get(i, k) + weight * curvature[i * SIZE + k];
      matrix.set(i, k, value).set(k, i, value);
    }
  }
  return new CholeskyDecomposition(matrix);
}

function normalEquations(sweeps: readonly EndSweep[], model: CableModel): NormalEquations {
  const curvature = new Float64Array(SIZE * SIZE);
  const gradient = new Float64Array(SIZE);
  const slopes = emptyColumn(SIZE);
  const { re: slopeRe, im: slopeIm } = slopes;
  for (const { end, frequencyHz, re, im } of sweeps) {
    for (let point = 0; point < re.length; point++) {
      const { reflection } = predict(model, end, frequencyHz[point], slopes);
      for (let i = 0; i < SIZE; i++) {
        const a = slopeRe[i] / re.length;
        const b = slopeIm[i] / re.length;
        gradient[i] += a * (re[point] - reflection.re) + b * (im[point] - reflection.im);
        for (let k = 0; k <= i; k++) curvature[i * SIZE + k] += a * slopeRe[k] + b * slopeIm[k];
      }
    }
  }
  return { curvature, gradient };
}
