import { min } from "d3-array";
import { sub } from "../../rf/complex";
import { angularFrequency } from "../../rf/constants";
import { formatCount, formatDb, formatFixed, formatFrequency, formatLength, formatOhms } from "../../rf/format";
import { noiseOf } from "../../rf/noise";
import type { Warning } from "../../rf/problem";
import { columnOf, pointAt } from "../../rf/sweep";
import { doubtOf } from "./fit";
import type { CableFit } from "./identify";
import type { CableMeasurement, Known } from "./measurement";
import { type CableModel, delayAt, lumpedNearEnd, predict } from "./model";
import { narrowedTo, spreadsFor } from "./priors";
import { type EndSweep, exchanged } from "./readings";
import { IRREGULAR } from "./refusals";

/** Within this share of its Z0 and of its delay, one kind of cable can still be told from the next. */
const ROUGH_SHARE = 0.07;
/** Solid polyethylene, the slowest dielectric in use, gives 0.66. */
const SLOWEST_DRY = 0.55;

type Result = Pick<CableMeasurement, "delayS" | "lengthM" | "velocityFactor"> &
  Required<Pick<CableMeasurement, "loss" | "uncertainty">>;

export function measurementWarnings(fit: CableFit, result: Result, known: Known): Warning[] {
  const { model, sweeps, middleHz } = fit;
  const { delayS, lengthM, velocityFactor, loss, uncertainty } = result;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });

  if (fit.aliased) warn("aliased", aliasedMessage(fit, delayS !== undefined));
  if (fit.swapped) warn("swapped", `${swapOf(sweeps)}, and the result allows for that.`);
  if (fit.unexplained > IRREGULAR && !isNoisy(fit)) {
    warn("irregular", "The cable is not uniform: a joint or a fault along it reflects too. The figures are averages.");
  } else if (isRough(fit)) {
    warn(
      "uncertain",
      `This sweep is too narrow to tell the cable from its plugs, or an open from a short. Z0 (± ${formatOhms(uncertainty.z0Ohms)}) ` +
        `and the delay are rough. Sweep a wider range${sweeps.length === 1 ? ", or measure both open and short" : ""}.`,
    );
  } else if (fit.maybeSwapped) {
    const swap = swapOf(exchanged(sweeps));
    warn("swapped", `${swap}, it seems, but the sweep is too narrow to be sure. Check, or sweep wider.`);
  }
  const showsGain = loss.lossDb.some((lossDb, i) => lossDb < -uncertainty.lossDb[i]);
  if (showsGain || loss.lossDb.every((lossDb, i) => lossDb < uncertainty.lossDb[i])) {
    warn(
      "loss-below-noise",
      `The loss is smaller than the calibration's error${showsGain ? `, and reads as low as ${formatDb(min(loss.lossDb) ?? 0)}` : ""}. ` +
        "No cable has gain, so nothing below 0 dB is shown. Calibrate afresh, or sweep higher.",
    );
  }
  if (known.lengthM !== undefined && delayS && velocityFactor && velocityFactor < SLOWEST_DRY) {
    warn(
      "slow-cable",
      `A velocity factor of ${formatFixed(velocityFactor, 2)} is below that of any dry feedline. Check the length and its unit.`,
    );
  }
  const losslessS = model.radians / angularFrequency(model.topHz) - lumpedNearEnd(model).delayS;
  const fasterM = ((lengthM ?? 0) * losslessS) / delayAt(model, middleHz);
  if (known.lengthM === undefined && lengthM && fasterM < 0.99 * lengthM) {
    warn(
      "dispersion",
      `At ${formatFrequency(middleHz)} skin effect slows this cable. If the velocity factor is a data sheet's, ` +
        `the length is nearer ${formatLength(fasterM, known.units)}; a sweep to higher frequencies settles it.`,
    );
  }
  return warnings;
}

/** By what the sweeps show of the ends: a narrow sweep with tidy ends tells its cable well enough. */
function isRough(fit: CableFit): boolean {
  const { model, middleHz, rivals, aliased } = fit;
  const doubt = doubtOf(fit, narrowedTo(model, spreadsFor(model)));
  const delayOf = (other: CableModel): number => delayAt(other, middleHz);
  const doubtsS = [
    doubt(delayOf),
    ...(aliased ? [] : rivals).map((rival) => Math.abs(delayOf(rival) - delayOf(model))),
  ];
  return doubt(({ logOhms }) => logOhms) > ROUGH_SHARE || Math.max(...doubtsS) > ROUGH_SHARE * delayOf(model);
}

/** Whether what the fit leaves changes from point to point as noise does, and is no pattern. */
function isNoisy({ sweeps: [sweep], model, misfit }: CableFit): boolean {
  const errors = columnOf(sweep.re.length, (i) =>
    sub(pointAt(sweep, i), predict(model, sweep.end, sweep.frequencyHz[i]).reflection),
  );
  return misfit < 1.3 * noiseOf(errors);
}

function swapOf(sweeps: readonly EndSweep[]): string {
  if (sweeps.length === 2) return "The open and the short were given the wrong way round";
  return sweeps[0].end === "short" ? "The far end is shorted, not open" : "The far end is open, not shorted";
}

function aliasedMessage({ model, stepHz, range, middleHz }: CableFit, isResolved: boolean): string {
  const delayS = delayAt(model, middleHz);
  const points = Math.ceil((4 * delayS * (range.stopHz - range.startHz)) / 100) * 100 + 1;
  const outcome = isResolved
    ? "The delay is taken from the length that you gave."
    : `It could be several lengths (perhaps ${formatFixed(delayS * 1e9, 0)} ns), so none is given.`;
  return (
    `The step of ${formatFrequency(stepHz)} is too coarse for this cable's length. ${outcome} Loss and Z0 are still right. ` +
    `Sweep a narrower range, or at least ${formatCount(points, "point")}.`
  );
}
