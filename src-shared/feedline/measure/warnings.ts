import { max, median } from "d3-array";
import { DB_PER_NEPER, angularFrequency } from "../../rf/constants";
import { formatCount, formatDb, formatFixed, formatFrequency, formatLength, formatOhms } from "../../rf/format";
import { Problem, type Warning } from "../../rf/problem";
import { rangeOf, rhoAt } from "../../rf/sweep";
import { isLineImpedance } from "../plausible";
import { leverageOf } from "./fit";
import { type CableFit, couldBeAntenna, leavesOnlyNoise } from "./identify";
import type { CableMeasurement, Known, Uncertainty } from "./measurement";
import { type CableModel, delayOf, nepersOf } from "./model";
import { type EndReadings, sampleOf } from "./readings";
import { NO_LINE, hasDip, unexplainedShare } from "./residuals";

/** What a careful calibration still leaves in Γ. Unlike noise, it does not average out. */
const CALIBRATION_ERROR = 0.002;
/** A sound cable leaves less than this share of its echo unexplained. */
const IRREGULAR = 0.08;
/** A load on the far end, or 10 dB of loss, sends back less than this. */
const FAINT_ECHO = 0.1;
/** Shares of Z0 and of the delay, within which one kind of cable can still be told from the next. */
const ROUGH = { z0: 0.07, delay: 0.05 };
/** Solid polyethylene, the slowest dielectric in use, gives 0.66. */
const SLOWEST_DRY = 0.55;

export function checkIsLine(readings: EndReadings, identity: CableFit | undefined): asserts identity is CableFit {
  if (identity && isLine(identity) && !hasDip(sampleOf(readings, 1000), identity.model)) return;
  const [first] = readings.ends;
  if ((median(first.re, (_, i) => rhoAt(first, i)) ?? 0) < FAINT_ECHO) {
    throw new Problem(
      "no-echo",
      "Hardly anything comes back from the far end: it has a load on it and is not open or shorted, or the cable " +
        "loses too much at these frequencies. Take off the load, or sweep lower.",
    );
  }
  throw new Problem(
    "not-a-line",
    readings.ends.length === 2
      ? "These sweeps are not an open and a short of one cable. An antenna may still be connected, they may be of " +
          "two cables, or the cable is badly damaged: look for the distance to a fault."
      : "This is not the sweep of an open or shorted cable: it looks like an antenna or another load. Disconnect the " +
          "far end. If it is free, the cable is badly damaged: look for the distance to a fault.",
  );
}

function isLine({ sample, model }: CableFit): boolean {
  const unexplained = unexplainedShare(sample, model);
  return (
    isLineImpedance(model.z0Ohms) && unexplained < NO_LINE && !couldBeAntenna(model, sample, unexplained > IRREGULAR)
  );
}

export function uncertaintyOf({ sample, model, misfit, noise, rivals, aliased }: CableFit): Uncertainty {
  // Flaws ripple, and so mostly average out over the sweep.
  const flaws = Math.sqrt(Math.max(0, misfit ** 2 - noise ** 2)) / 3;
  const error = Math.hypot(CALIBRATION_ERROR, flaws, (3 * noise) / Math.sqrt(sample.frequencyHz.length));
  const leverage = leverageOf(sample, model, error);
  const doubtIn = (figureOf: (model: CableModel) => number): number =>
    Math.max(leverage(figureOf), max(rivals, (rival) => Math.abs(figureOf(rival) - figureOf(model))) ?? 0);

  // The slope of the phase has to count the turns from DC; where it cannot, the delay is only as good as the slope.
  const { startHz, stopHz } = rangeOf(sample);
  const slopeDoubtS = (error * Math.exp(2 * nepersOf(model))) / (Math.PI * (stopHz - startHz));
  const countsTurns = slopeDoubtS < 1 / (4 * model.middleHz);
  return {
    lossDb: doubtIn(nepersOf) * DB_PER_NEPER,
    z0Ohms: doubtIn(({ z0Ohms }) => z0Ohms),
    delayS: Math.max(aliased ? leverage(delayOf) : doubtIn(delayOf), countsTurns ? 0 : slopeDoubtS),
  };
}

type Result = Pick<CableMeasurement, "delayS" | "lengthM" | "velocityFactor"> &
  Required<Pick<CableMeasurement, "loss" | "uncertainty">>;

export function measurementWarnings(identity: CableFit, result: Result, known: Known): Warning[] {
  const { model, sample } = identity;
  const { delayS, lengthM, velocityFactor, loss, uncertainty } = result;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });

  if (identity.aliased) warn("aliased", aliasedMessage(identity, delayS !== undefined));
  if (model.swapped) warn("swapped", `${swapOf(sample)}, and the result allows for that.`);
  if (identity.maybeSwapped) {
    warn("swapped", `${swapOf(sample)}, it seems, but the sweep is too narrow to be sure. Check, or sweep wider.`);
  }
  if (unexplainedShare(sample, model) > IRREGULAR && !leavesOnlyNoise(identity)) {
    warn(
      "irregular",
      "The cable is not uniform: a connector, an adapter or a fault reflects too. The figures are averages.",
    );
  } else if (uncertainty.z0Ohms > ROUGH.z0 * model.z0Ohms || uncertainty.delayS > ROUGH.delay * delayOf(model)) {
    const remedy =
      sample.ends.length === 1 ? "Sweep a wider range, or measure both open and short." : "Sweep a wider range.";
    warn("uncertain", `This sweep tells the cable only roughly (Z0 ± ${formatOhms(uncertainty.z0Ohms)}). ${remedy}`);
  }
  const lowestDb = loss.lossDb.reduce((lowest, lossDb) => Math.min(lowest, lossDb));
  const showsGain = lowestDb < -Math.max(0.01, uncertainty.lossDb);
  if (showsGain || nepersOf(model) * DB_PER_NEPER < uncertainty.lossDb) {
    warn(
      "loss-below-noise",
      `The loss is smaller than the calibration's error${showsGain ? `, and reads as low as ${formatDb(lowestDb)}` : ""}. ` +
        "No cable has gain, so nothing below 0 dB is shown. Calibrate afresh, or sweep higher.",
    );
  }
  if (known.lengthM !== undefined && delayS && velocityFactor && velocityFactor < SLOWEST_DRY) {
    warn(
      "slow-cable",
      `A velocity factor of ${formatFixed(velocityFactor, 2)} is below that of any dry feedline. Check the length and its unit.`,
    );
  }
  const fasterM = (lengthM ?? 0) * (model.radians / (delayOf(model) * angularFrequency(model.middleHz)));
  if (known.lengthM === undefined && lengthM && fasterM < 0.99 * lengthM) {
    warn(
      "dispersion",
      `At ${formatFrequency(model.middleHz)} skin effect slows this cable. If the velocity factor is a data sheet's, ` +
        `the length is nearer ${formatLength(fasterM, known.units)}; a sweep to higher frequencies settles it.`,
    );
  }
  return warnings;
}

function swapOf({ ends }: EndReadings): string {
  if (ends.length === 2) return "The open and the short were given the wrong way round";
  return ends[0].sign > 0 ? "The far end is shorted, not open" : "The far end is open, not shorted";
}

function aliasedMessage({ model, stepHz, sample }: CableFit, isResolved: boolean): string {
  const { startHz, stopHz } = rangeOf(sample);
  const points = Math.ceil((4 * delayOf(model) * (stopHz - startHz)) / 100) * 100 + 1;
  const outcome = isResolved
    ? "The given length settles the delay."
    : `It could be several lengths (perhaps ${formatFixed(delayOf(model) * 1e9, 0)} ns), so none is given.`;
  return (
    `The step of ${formatFrequency(stepHz)} is too coarse for this cable's length. ${outcome} Loss and Z0 hold. ` +
    `Sweep a narrower range, or at least ${formatCount(points, "point")}.`
  );
}
