import { max } from "d3-array";
import { ONE, abs, absSquared, arg, complex, conj, div, mul, polar, sub } from "../../rf/complex";
import { DB_PER_NEPER, SYSTEM_OHMS, angularFrequency } from "../../rf/constants";
import { type FrequencyRange, columnOf, pointAt } from "../../rf/sweep";
import { type LineTable, type NearEnd, between } from "../table";
import type { Doubt } from "./fit";
import type { CableFit } from "./identify";
import type { Uncertainty } from "./measurement";
import { type CableModel, cableAt, delayAt, lumpedNearEnd, nearReflectionAt, nominalOhms, predict } from "./model";
import { CALIBRATION_ERROR } from "./priors";

/** Straight lines between a table's rows stay within 0.001 % of √f. */
const ROW_RATIO = 1.02;
/** The step at which the loss is mended and its uncertainty worked out. */
const KNOT_RATIO = 1.08;
/** The loss is mended from the points within this share of a frequency, or two turns of the echo if that is more. */
const NEARBY = 0.3;
/** Plugs and adapters that match the line cannot be told from a little more of it. */
const HIDDEN_DELAY_S = 0.4e-9;

/** The fitted cable and its near end over the whole sweep, with the loss mended where the cable leaves the law. */
export function tabulate(
  fit: CableFit,
  doubt: Doubt,
): { table: LineTable; nearEnd: NearEnd; uncertainty: Uncertainty } {
  const { model, range, middleHz, rivals, aliased } = fit;
  const [frequencyHz, knots] = [geometricGrid(range, ROW_RATIO), geometricGrid(range, KNOT_RATIO)];
  const excessNear = excessNepersOf(fit);
  const turnHz = 1 / (2 * delayAt(model, middleHz));
  const excess = knots.map((atHz) => excessNear(atHz, Math.max(NEARBY * atHz, 2 * turnHz)).sure);
  const lines = Array.from(frequencyHz, (atHz) => cableAt(model, atHz));
  const table = {
    frequencyHz,
    z0: columnOf(lines.length, (i) => lines[i].z0),
    propagation: columnOf(lines.length, (i) =>
      complex(lines[i].gamma.re + between(knots, excess, frequencyHz[i]), lines[i].gamma.im),
    ),
  };

  const doubtIn = (figureOf: (model: CableModel) => number, others = rivals): number =>
    Math.max(doubt(figureOf), max(others, (other) => Math.abs(figureOf(other) - figureOf(model))) ?? 0);
  const doubtNepers = knots.map((atHz) => {
    const calibration = CALIBRATION_ERROR / abs(predict(model, "open", atHz).echo);
    return Math.hypot(
      doubtIn((other) => cableAt(other, atHz).gamma.re),
      calibration,
      excessNear(atHz, Math.max(NEARBY * atHz, fit.stepHz)).mean,
    );
  });
  const uncertainty = {
    lossDb: frequencyHz.map((atHz) => between(knots, doubtNepers, atHz) * DB_PER_NEPER),
    // dZ0/da = (Z0 + 50)²/100
    z0Ohms:
      (CALIBRATION_ERROR * (nominalOhms(model) + SYSTEM_OHMS) ** 2) / (2 * SYSTEM_OHMS) +
      doubtIn((other) => cableAt(other, middleHz).z0.re),
    delayS: HIDDEN_DELAY_S + doubtIn((other) => delayAt(other, middleHz), aliased ? [] : rivals),
  };
  return { table, nearEnd: nearEndOf(model, frequencyHz), uncertainty };
}

interface Excess {
  readonly mean: number;
  /** The mean, as far as it stands three standard deviations out of the points' scatter. */
  readonly sure: number;
}

/** The nepers that the points near a frequency add to the model's, by least squares. */
function excessNepersOf({ sweeps, model }: CableFit): (frequencyHz: number, reachHz: number) => Excess {
  const points = sweeps.flatMap((sweep) =>
    Array.from(sweep.frequencyHz, (atHz, i) => {
      const { reflection, byEcho } = predict(model, sweep.end, atHz);
      const nepers = -div(sub(pointAt(sweep, i), reflection), byEcho).re / 2;
      return { atHz, nepers, weight: absSquared(byEcho) };
    }),
  );
  return (frequencyHz, reachHz) => {
    let [total, lost, scatter] = [0, 0, 0];
    for (const { atHz, nepers, weight } of points) {
      // Tapered, so that a joint's ripple averages out.
      const share = weight * (1 - Math.abs(atHz - frequencyHz) / reachHz);
      if (!(share > 0)) continue;
      total += share;
      lost += share * nepers;
      scatter += (share * nepers) ** 2;
    }
    if (lost === 0) return { mean: 0, sure: 0 };
    return { mean: lost / total, sure: (lost / total) * Math.max(0, 1 - ((9 * scatter) / lost ** 2) ** 2) };
  };
}

/**
 * The model's near end leads from 50 Ω into the line, and a saved one from 50 Ω to 50 Ω. With g for the step between
 * them and t for the leads' delay, b = (a − g·t)/d and its own t is (t − g·a)/d, where d = 1 − g·t·a*.
 */
function nearEndOf(model: CableModel, grid: Float64Array): NearEnd {
  const step = nearReflectionAt(model, 0).re;
  const { delayS } = lumpedNearEnd(model);
  const rows = Array.from(grid, (atHz) => {
    const near = nearReflectionAt(model, atHz);
    const radians = 2 * angularFrequency(atHz) * delayS;
    const turned = polar(step, -radians);
    const loop = sub(ONE, mul(turned, conj(near)));
    return { reflection: div(sub(near, turned), loop), radians: radians + 2 * arg(loop) };
  });
  return {
    reflection: columnOf(rows.length, (i) => rows[i].reflection),
    radians: Float64Array.from(rows, ({ radians }) => radians),
  };
}

function geometricGrid({ startHz, stopHz }: FrequencyRange, ratio: number): Float64Array {
  const steps = Math.max(4, Math.ceil(Math.log(stopHz / startHz) / Math.log(ratio)));
  return Float64Array.from({ length: steps + 1 }, (_, i) =>
    i === steps ? stopHz : startHz * (stopHz / startHz) ** (i / steps),
  );
}
