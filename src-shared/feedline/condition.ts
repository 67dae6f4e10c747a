import { SPEED_OF_LIGHT } from "../rf/constants";
import { formatDb, formatFixed, formatFrequency, formatOhms } from "../rf/format";
import { centreOf, rangeOf } from "../rf/sweep";
import { type CableType, constantsOf } from "./cable-type";
import { matchedLineLossDb, velocityFactorOf } from "./line";
import { type CableMeasurement, lossDbAt } from "./measure/measurement";

interface CableCondition {
  readonly grade: "good" | "worn" | "bad" | "other-type";
  /** "Worn: 1.90 dB at 14.000 MHz; new RG-213 would lose 0.70 dB. …" */
  readonly text: string;
}

/** Makers differ by 10 to 20 %, and two connectors add their own. */
const GOOD_RATIO = 1.25;
const WORN_RATIO = 2;
const CONNECTORS_DB = 0.1;
/** ln of the ratio of two Z0: halfway from 50 to 75 Ω. */
const OTHER_Z0 = 0.2;
/** Water slows a cable to less than this share of its speed when new. */
const WET_SLOWING = 0.98;

/** What the same length of a type loses when new. Without a length, the delay gives one. */
export function newLossDb(
  { lengthM, delayS }: CableMeasurement,
  type: CableType,
  frequencyHz: number,
): number | undefined {
  const metres = lengthM ?? (delayS && delayS * SPEED_OF_LIGHT * type.velocityFactor);
  return metres && matchedLineLossDb(constantsOf(type, frequencyHz), metres);
}

/** Undefined where the measurement has no loss, or no length to compare it over. */
export function conditionOf(measurement: CableMeasurement, type: CableType, atHz?: number): CableCondition | undefined {
  const { loss, z0Ohms, velocityFactor, delayS, uncertainty } = measurement;
  if (!loss) return undefined;
  const middleHz = centreOf(rangeOf(loss));
  const frequencyHz = atHz ?? middleHz;
  const newDb = newLossDb(measurement, type, frequencyHz);
  if (newDb === undefined) return undefined;

  const lossDb = lossDbAt(loss, frequencyHz);
  const figures = `${formatDb(lossDb)} at ${formatFrequency(frequencyHz)}; new ${type.name} would lose ${formatDb(newDb)}.`;
  if (z0Ohms !== undefined && Math.abs(Math.log(z0Ohms / type.z0Ohms)) > OTHER_Z0) {
    const text = `This is not ${type.name}: its Z0 is ${formatOhms(z0Ohms)}, not ${formatOhms(type.z0Ohms)}. It loses ${figures}`;
    return { grade: "other-type", text };
  }
  const surelyDb = lossDb - CONNECTORS_DB - (uncertainty?.lossDb ?? 0.1 * lossDb);
  if (surelyDb <= GOOD_RATIO * newDb) return { grade: "good", text: `Good: ${figures}` };

  const newFactor = velocityFactorOf(constantsOf(type, middleHz), middleHz);
  const water =
    delayS && velocityFactor && velocityFactor < WET_SLOWING * newFactor
      ? ` Its velocity factor is low too (${formatFixed(velocityFactor, 3)}), which points at water inside.`
      : "";
  return surelyDb <= WORN_RATIO * newDb
    ? { grade: "worn", text: `Worn: ${figures}${water} Check the connectors, and measure again next year.` }
    : { grade: "bad", text: `Bad: ${figures}${water} Look for a fault, or replace it.` };
}
