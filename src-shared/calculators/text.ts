import { HUNDRED } from "../feedline/loss-table";
import { type Complex, abs } from "../rf/complex";
import { METRES_PER_FOOT, METRES_PER_INCH, angularFrequency } from "../rf/constants";
import { NO_VALUE, type Units, formatFixed, formatNumber, formatSi } from "../rf/format";

// A calculation is exact where a measurement is not, so it shows four digits where rf/format.ts shows fewer.

export const UNIT_LENGTHS = { metric: { name: "m", metres: 1 }, imperial: { name: "ft", metres: METRES_PER_FOOT } };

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
  const { name, metres } = HUNDRED[units];
  return `${formatNumber(dbPerMetre * metres)} dB/${name}`;
}

export const percent = (fraction: number): string => `${formatFixed(100 * fraction, fraction < 0.1 ? 2 : 1)} %`;

/** An impedance as the JSON of every command has it. */
export function impedanceFields({ re, im }: Complex): object {
  return { resistanceOhms: re, reactanceOhms: im };
}
