import { checkVelocityFactor } from "../feedline/feedline";
import { mul, polar } from "../rf/complex";
import { SPEED_OF_LIGHT, SYSTEM_OHMS, angularFrequency } from "../rf/constants";
import { formatSi } from "../rf/format";
import { parseLength, parseNumber, parseSi } from "../rf/parse";
import { Problem } from "../rf/problem";
import { type ComplexColumn, type Sweep, columnOf, pointAt, renormalize } from "../rf/sweep";

/** About 200 m of coax. A line that long has loss, and is better subtracted as a feedline. */
export const LONGEST_EXTENSION_S = 1e-6;

export function checkedExtension(delayS: number): number {
  if (Math.abs(delayS) <= LONGEST_EXTENSION_S) return delayS;
  throw new Problem("bad-value", `A port extension is at most 1 µs either way, not ${formatSi(delayS, "s")}.`);
}

export function delayOfLength(lengthM: number, velocityFactor: number): number {
  checkVelocityFactor(velocityFactor);
  return lengthM / (velocityFactor * SPEED_OF_LIGHT);
}

export function lengthOfDelay(delayS: number, velocityFactor: number): number {
  return delayS * velocityFactor * SPEED_OF_LIGHT;
}

/** Moves the reference plane outwards along a lossless 50 Ω line: Γ·e^(2jωτ), S21 and S12 times e^(jωτ). τ is one way. */
export function extendPort(sweep: Sweep, delayS: number): Sweep {
  const atPort = renormalize(sweep, SYSTEM_OHMS);
  const { frequencyHz, s21, s12 } = atPort;
  const advanced = (column: ComplexColumn, byS: number): ComplexColumn =>
    columnOf(frequencyHz.length, (i) => mul(pointAt(column, i), polar(1, angularFrequency(frequencyHz[i]) * byS)));
  return {
    ...atPort,
    ...advanced(atPort, 2 * delayS),
    ...(s21 && { s21: advanced(s21, delayS) }),
    ...(s12 && { s12: advanced(s12, delayS) }),
  };
}

/** A delay, `1.2ns`, or a length and its velocity factor, `25cm@0.7`. */
export function parseExtension(text: string): number {
  const [length, velocityFactor] = text.split("@");
  if (velocityFactor) return checkedExtension(delayOfLength(parseLength(length), parseNumber(velocityFactor)));
  if (/s\s*$/i.test(text)) return checkedExtension(parseSi(text, "s"));
  throw new Problem(
    "bad-value",
    `"${text}" is not a port extension. Write it like 1.2ns, or like 25cm@0.7 with the velocity factor.`,
  );
}
