import { linearAxis } from "../plot/axes";
import type { Axis } from "../plot/plot";
import { type Complex, abs } from "../rf/complex";
import { METRES_PER_FOOT, METRES_PER_INCH, angularFrequency } from "../rf/constants";
import { NO_VALUE, type Units, formatFixed, formatNumber, formatSi } from "../rf/format";
import type { Dimension } from "./picture";

// A calculation is exact where a measurement is not, so it shows four digits where rf/format.ts shows fewer.

export const UNIT_LENGTHS = { metric: { name: "m", metres: 1 }, imperial: { name: "ft", metres: METRES_PER_FOOT } };

const AXIS_UNITS: Record<Units, readonly (readonly [name: string, metres: number])[]> = {
  metric: [
    ["µm", 1e-6],
    ["mm", 1e-3],
    ["m", 1],
  ],
  imperial: [
    ["mil", METRES_PER_INCH / 1000],
    ["in", METRES_PER_INCH],
    ["ft", METRES_PER_FOOT],
  ],
};

export const fine = (value: number, unit: string): string => formatSi(Math.abs(value) < 1e-15 ? 0 : value, unit, 4);

/** "3.484 m", "213.0 mm", "11 ft 5.2 in", "0.1160 in", "2.602 mil" */
export function fineLength(lengthM: number, units: Units): string {
  if (units === "metric")
    return lengthM >= 1e-4 && lengthM < 1e-3 ? `${formatNumber(lengthM * 1000, 4)} mm` : fine(lengthM, "m");
  const inches = lengthM / METRES_PER_INCH;
  if (inches > 0 && inches < 0.01) return `${formatNumber(inches * 1000, 4)} mil`;
  if (inches < 36) return `${formatNumber(inches, 4)} in`;
  if (inches >= 1200) return `${formatNumber(inches / 12, 4)} ft`;
  const tenths = Math.round(inches * 10);
  if (tenths % 120 === 0) return `${tenths / 120} ft`;
  return `${Math.floor(tenths / 120)} ft ${formatFixed((tenths % 120) / 10, 1)} in`;
}

/** A size on a drawing, without trailing zeros. */
export function dimension(name: string, metres: number, units: Units): Dimension {
  return { metres, label: `${name} = ${fineLength(metres, units).replace(/\.0+(?= )|(?<=\.\d*[1-9])0+(?= )/, "")}` };
}

/** "7.295 − j0.275 Ω": both parts to the fourth digit of the magnitude. */
export function fineImpedance(impedance: Complex): string {
  const size = abs(impedance);
  if (!(size < 1e9)) return "∞ Ω";
  const decimals = Math.max(0, Math.min(3, 3 - Math.floor(Math.log10(size))));
  const reactance = formatFixed(impedance.im, decimals).replace(/^−?/, (minus) => (minus ? "− j" : "+ j"));
  return `${formatFixed(impedance.re, decimals)} ${reactance} Ω`;
}

/** The coil or the capacitor that has this reactance. */
export function partOf(reactanceOhms: number, frequencyHz: number): { henries?: number; farads?: number } {
  if (!(Math.abs(reactanceOhms) > 1e-6 && Math.abs(reactanceOhms) < 1e9)) return {};
  const omega = angularFrequency(frequencyHz);
  return reactanceOhms > 0 ? { henries: reactanceOhms / omega } : { farads: -1 / (omega * reactanceOhms) };
}

export function partText(reactanceOhms: number, frequencyHz: number): string {
  const { henries, farads } = partOf(reactanceOhms, frequencyHz);
  return henries ? fine(henries, "H") : farads ? fine(farads, "F") : NO_VALUE;
}

/** "101.0 pF/m", "30.78 pF/ft" */
export function perLength(perMetre: number, unit: string, units: Units): string {
  const { name, metres } = UNIT_LENGTHS[units];
  return `${fine(perMetre * metres, unit)}/${name}`;
}

export function lossPerLength(dbPerMetre: number, units: Units): string {
  const { name, metres } = UNIT_LENGTHS[units];
  return `${formatNumber(100 * dbPerMetre * metres)} dB/100 ${name}`;
}

export const percent = (fraction: number): string => `${formatFixed(100 * fraction, fraction < 0.1 ? 2 : 1)} %`;

/** An impedance as the JSON of every command has it. */
export function impedanceFields({ re, im }: Complex): object {
  return { resistanceOhms: re, reactanceOhms: im };
}

/** With values in metres, and ticks at round numbers of the user's unit. */
export function lengthAxis(fromM: number, toM: number, units: Units): Axis {
  const fitting = AXIS_UNITS[units].findLast(([, size]) => toM >= size);
  const [name, metres] = fitting ?? AXIS_UNITS[units][0];
  const ticks = linearAxis("", fromM / metres, toM / metres).ticks.map((tick) => ({
    ...tick,
    value: tick.value * metres,
  }));
  return { label: name, min: fromM, max: toM, ticks, format: (value) => fineLength(value, units) };
}

/** `count` even steps from zero to `end`, with both ends. */
export function stepsTo(end: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (end * i) / count);
}
