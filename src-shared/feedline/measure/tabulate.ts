import { isFiniteComplex } from "../../rf/complex";
import { type FrequencyRange, emptyColumn, rangeOf } from "../../rf/sweep";
import { type LineTable, between } from "../table";
import type { Fit } from "./fit";
import { lineAt } from "./model";
import type { EndReadings } from "./readings";
import { excessNepersNear, residualAt, smoothedZ0 } from "./residuals";

/** A smooth table's step: straight lines between its rows stay within 0.001 % of √f. */
const ROW_RATIO = 1.02;
/** The step at which the loss is mended. */
const KNOT_RATIO = 1.06;
/** A model that misses by this many times the noise leaves out something real: connectors, a dent. */
const FLAWED_RATIO = 3;

/** Only open and short together can tell a flaw from the line. */
export const showsFlaws = ({ ends }: EndReadings, { misfit, noise }: Fit): boolean =>
  ends.length === 2 && misfit > FLAWED_RATIO * noise;

/**
 * The fitted line, with the loss mended where the cable leaves the law. Where open and short show a flawed line,
 * Z0 and phase are kept point by point, so that subtracting it needs no model.
 */
export function tabulate(readings: EndReadings, fit: Fit): LineTable {
  const { model, misfit, noise } = fit;
  const range = rangeOf(readings);
  const isFlawed = showsFlaws(readings, fit);
  const frequencyHz = isFlawed ? readings.frequencyHz : geometricGrid(range, ROW_RATIO);
  const knots = geometricGrid(range, KNOT_RATIO);
  // Open and short cancel a connector's ripple; to one end alone it is as bad as noise.
  const scatter = readings.ends.length === 2 ? noise : misfit;
  const excess = knots.map((atHz) => excessNepersNear(readings, model, scatter, atHz));

  const z0 = emptyColumn(frequencyHz.length);
  const propagation = emptyColumn(frequencyHz.length);
  frequencyHz.forEach((atHz, i) => {
    const residual = isFlawed ? residualAt(readings, model, i) : undefined;
    const own = residual && isFiniteComplex(residual.propagation) ? residual : undefined;
    const line = residual?.expected ?? lineAt(model, atHz);
    ({ re: z0.re[i], im: z0.im[i] } = own ? smoothedZ0(own) : line.z0);
    propagation.re[i] = line.gamma.re + between(knots, excess, atHz);
    propagation.im[i] = line.gamma.im + (own?.propagation.im ?? 0);
  });
  return { frequencyHz, z0, propagation };
}

function geometricGrid({ startHz, stopHz }: FrequencyRange, ratio: number): Float64Array {
  const steps = Math.max(4, Math.ceil(Math.log(stopHz / startHz) / Math.log(ratio)));
  return Float64Array.from({ length: steps + 1 }, (_, i) =>
    i === steps ? stopHz : startHz * (stopHz / startHz) ** (i / steps),
  );
}
