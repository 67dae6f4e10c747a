import { max } from "d3-array";
import { SPEED_OF_LIGHT } from "../rf/constants";
import { formatDb, formatFixed, formatFrequency, formatOhms } from "../rf/format";
import { centreOf, rangeOf } from "../rf/sweep";
import { type CableType, constantsOf } from "./cable-type";
import { matchedLineLossDb, velocityFactorOf } from "./line";
import type { CableMeasurement } from "./measure/measurement";

export interface CableCondition {
  readonly grade: "good" | "unsure" | "worn" | "bad" | "other-type";
  /** Follows what the cable loses: "That is as good as new RG-213." */
  readonly summary: string;
  /** "Worn: 1.90 dB at 14.000 MHz; new RG-213 would lose 0.70 dB. …" */
  readonly text: string;
}

/** Makers differ by 10 to 20 %, and two connectors add their own. */
const GOOD_RATIO = 1.25;
const WORN_RATIO = 2;
const CONNECTORS_DB = 0.1;
/** A loss that nobody would notice on the air. */
const LITTLE_DB = 0.5;
/** The share of the loss that a method may be out by, where it states no uncertainty. */
export const ROUGH_LOSS_SHARE = 0.1;
/** ln of the ratio of two Z0: halfway from 50 to 75 Ω. */
const OTHER_Z0 = 0.2;
/** Water slows a cable to less than this share of its speed when new. */
const WET_SLOWING = 0.98;
/** Round figures for the top of a sweep. */
export const SWEEP_TOPS_HZ = [30e6, 60e6, 150e6, 300e6, 450e6, 600e6, 900e6, 1500e6];

/** Without a length, the delay gives one. */
const lengthAs = (type: CableType, { lengthM, delayS }: CableMeasurement): number | undefined =>
  lengthM ?? (delayS && delayS * SPEED_OF_LIGHT * type.velocityFactor);

/** What the same length of a type loses when new. */
export function newLossDb(measurement: CableMeasurement, type: CableType, frequencyHz: number): number | undefined {
  const lengthM = lengthAs(type, measurement);
  return lengthM && matchedLineLossDb(constantsOf(type, frequencyHz), lengthM);
}

/** How high to sweep, so that the cable's loss stands clear of its connectors'. Undefined for a very short cable. */
export function tellingHz(type: CableType, lengthM: number): number | undefined {
  return SWEEP_TOPS_HZ.find((atHz) => matchedLineLossDb(constantsOf(type, atHz), lengthM) > 2.5 * CONNECTORS_DB);
}

/** Of rows that rise in frequency: the top one, unless the echo drowns there and a lower one tells clearly more. */
export function mostTelling<Row>(rows: readonly Row[], meritOf: (row: Row) => number): Row {
  const best = max(rows, meritOf) ?? 0;
  return rows.findLast((row) => meritOf(row) >= 0.7 * best) ?? rows[0];
}

/** Undefined where the measurement has no loss, or no length to compare it over. */
export function conditionOf(measurement: CableMeasurement, type: CableType): CableCondition | undefined {
  const { loss, z0Ohms, uncertainty } = measurement;
  const lengthM = lengthAs(type, measurement);
  if (!loss || !lengthM) return undefined;

  const rows = Array.from(loss.frequencyHz, (frequencyHz, i) => ({
    frequencyHz,
    lossDb: Math.max(0, loss.lossDb[i]),
    doubtDb: uncertainty?.lossDb[i] ?? ROUGH_LOSS_SHARE * loss.lossDb[i],
    newDb: matchedLineLossDb(constantsOf(type, frequencyHz), lengthM),
  }));
  const { frequencyHz, lossDb, doubtDb, newDb } = mostTelling(rows, (row) => row.newDb / (CONNECTORS_DB + row.doubtDb));
  const figures = `${formatDb(lossDb)} at ${formatFrequency(frequencyHz)}; new ${type.name} would lose ${formatDb(newDb)}.`;

  if (z0Ohms !== undefined && isOtherZ0(z0Ohms, type, uncertainty?.z0Ohms)) {
    const summary = `This is not ${type.name}: its Z0 is ${formatOhms(z0Ohms)}, not ${formatOhms(type.z0Ohms)}.`;
    return { grade: "other-type", summary, text: `${summary} It loses ${figures}` };
  }

  const times = timesOf(lossDb / newDb);
  const little = `It loses little, but ${times} what it should.`;
  const leastDb = lossDb - CONNECTORS_DB - doubtDb;
  if (leastDb > GOOD_RATIO * newDb) {
    const summary = lossDb < LITTLE_DB ? little : `It loses up to ${times} as much as new ${type.name}.`;
    const facts = `${figures}${waterIn(measurement, type, centreOf(rangeOf(loss)))}`;
    return leastDb > WORN_RATIO * newDb
      ? { grade: "bad", summary, text: `Bad: ${facts} Look for a fault, or replace it.` }
      : { grade: "worn", summary, text: `Worn: ${facts} Check the connectors, and measure again next year.` };
  }
  if (lossDb + CONNECTORS_DB + doubtDb < WORN_RATIO * newDb) {
    return { grade: "good", summary: `That is as good as new ${type.name}.`, text: `Good: ${figures}` };
  }
  const summary =
    lossDb - doubtDb > WORN_RATIO * newDb
      ? little
      : `This sweep cannot tell whether it is as good as new ${type.name}, or worn.`;
  const remedy = remedyFor(tellingHz(type, lengthM), rangeOf(loss).stopHz);
  return { grade: "unsure", summary, text: `Unsure: ${figures} ${remedy}` };
}

function isOtherZ0(z0Ohms: number, type: CableType, doubtOhms = 0): boolean {
  return Math.abs(Math.log(z0Ohms / type.z0Ohms)) > OTHER_Z0 && Math.abs(z0Ohms - type.z0Ohms) > doubtOhms;
}

function timesOf(ratio: number): string {
  const whole = Math.round(ratio);
  if (Math.abs(ratio - whole) > 0.1 * whole || whole < 2) return `${formatFixed(ratio, 1)} times`;
  return ["twice", "three times", "four times", "five times"].at(whole - 2) ?? `${whole} times`;
}

function waterIn({ delayS, velocityFactor, uncertainty }: CableMeasurement, type: CableType, middleHz: number): string {
  if (!delayS || !velocityFactor) return "";
  const fastest = velocityFactor * (1 + (uncertainty?.delayS ?? 0) / delayS);
  return fastest < WET_SLOWING * velocityFactorOf(constantsOf(type, middleHz), middleHz)
    ? ` Its velocity factor is low too (${formatFixed(velocityFactor, 3)}), which points at water inside.`
    : "";
}

function remedyFor(neededHz: number | undefined, stopHz: number): string {
  if (neededHz === undefined) return "At this length the plugs lose as much as the cable, however high you sweep.";
  const higherHz = SWEEP_TOPS_HZ.find((atHz) => atHz >= neededHz && atHz > 1.2 * stopHz);
  return higherHz === undefined
    ? "The measurement is too rough to judge by: calibrate afresh, and measure both open and short."
    : `Loss in the plugs and errors of calibration may be as large as the cable's loss. To judge it, sweep up to ${higherHz / 1e6} MHz.`;
}
