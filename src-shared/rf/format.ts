import type { Complex } from "./complex";
import { METRES_PER_FOOT, METRES_PER_INCH } from "./constants";
import type { FrequencyRange } from "./sweep";

export type Units = "metric" | "imperial";

/** Stands where there is no value. */
export const NO_VALUE = "–";

const PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G"];
const UNPREFIXED = PREFIXES.indexOf("");

/** A fixed number of decimals, with a true minus sign, and never "NaN" or "−0". */
export function formatFixed(value: number, decimals: number): string {
  if (Number.isNaN(value)) return NO_VALUE;
  const digits = Math.abs(value) < 1e12 ? Math.abs(value).toFixed(decimals) : "∞";
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** About this many significant digits; whole numbers keep all of theirs. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value) || value === 0) return formatFixed(value, 0);
  const exponent = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(digits)))));
  return formatFixed(value, Math.min(9, Math.max(0, digits - 1 - exponent)));
}

/** 4.7e-6, "H" → "4.70 µH" */
export function formatSi(value: number, unit: string, digits = 3): string {
  if (Number.isNaN(value)) return NO_VALUE;
  const thousands = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(digits)))) / 3);
  const index = Number.isFinite(thousands)
    ? Math.min(PREFIXES.length - 1, Math.max(0, UNPREFIXED + thousands))
    : UNPREFIXED;
  return `${formatNumber(value / 1000 ** (index - UNPREFIXED), digits)} ${PREFIXES[index]}${unit}`;
}

/** To the kilohertz, as a dial shows it, or finer where `resolutionHz` asks for it. */
export function formatFrequency(frequencyHz: number, resolutionHz = 1000): string {
  if (Math.abs(frequencyHz) < 1e3) return `${formatFixed(frequencyHz, 0)} Hz`;
  if (Math.abs(frequencyHz) < 1e6) return `${formatFixed(frequencyHz / 1e3, resolutionHz < 100 ? 3 : 1)} kHz`;
  if (!Number.isFinite(frequencyHz)) return NO_VALUE;
  const decimals = Math.min(6, Math.max(0, Math.ceil(Math.log10(1e6 / resolutionHz))));
  return `${formatFixed(frequencyHz / 1e6, decimals)} MHz`;
}

export function formatRange({ startHz, stopHz }: FrequencyRange): string {
  return `${formatFrequency(startHz)} to ${formatFrequency(stopHz)}`;
}

export function formatSwr(swr: number): string {
  return swr >= 1e4 ? "∞" : formatNumber(swr, 3);
}

export function formatDb(decibels: number, decimals = Math.abs(decibels) < 10 ? 2 : 1): string {
  return Number.isNaN(decibels) ? NO_VALUE : `${formatFixed(decibels, decimals)} dB`;
}

export function formatOhms(ohms: number): string {
  return Number.isNaN(ohms) ? NO_VALUE : `${ohmDigits(ohms)} Ω`;
}

/** "48.2 − j12.5 Ω" */
export function formatImpedance({ re, im }: Complex): string {
  if (Number.isNaN(re + im)) return NO_VALUE;
  return `${ohmDigits(re)} ${im <= -0.05 ? "−" : "+"} j${ohmDigits(Math.abs(im))} Ω`;
}

function ohmDigits(ohms: number): string {
  return formatFixed(Math.abs(ohms) >= 1e7 ? ohms * Infinity : ohms, Math.abs(ohms) < 999.95 ? 1 : 0);
}

export function formatWatts(watts: number): string {
  return Number.isNaN(watts)
    ? NO_VALUE
    : `${formatFixed(watts, Math.abs(watts) < 1 ? 2 : Math.abs(watts) < 99.95 ? 1 : 0)} W`;
}

/** As finely as a tape measure is read: "20.18 m", "56 cm", "2.7 cm", "66 ft 2 in", "1.1 in". */
export function formatLength(lengthM: number, units: Units = "metric"): string {
  if (!Number.isFinite(lengthM)) return NO_VALUE;
  if (lengthM < 0) return `−${formatLength(-lengthM, units)}`;
  return units === "metric" ? metricLength(lengthM) : imperialLength(lengthM);
}

function metricLength(lengthM: number): string {
  if (lengthM >= 0.995) return `${lengthM.toFixed(lengthM < 100 ? 2 : 1)} m`;
  if (lengthM >= 0.00995) return `${(lengthM * 100).toFixed(lengthM < 0.0995 ? 1 : 0)} cm`;
  return `${(lengthM * 1000).toFixed(1)} mm`;
}

function imperialLength(lengthM: number): string {
  const inches = lengthM / METRES_PER_INCH;
  if (inches < 35.95) return `${inches.toFixed(inches < 0.995 ? 2 : 1)} in`;
  const wholeInches = Math.round(inches);
  if (wholeInches % 12 === 0 || lengthM > 300 * METRES_PER_FOOT) return `${Math.round(inches / 12)} ft`;
  return `${Math.floor(wholeInches / 12)} ft ${wholeInches % 12} in`;
}

/** 3, "sweep" → "3 sweeps" */
export function formatCount(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** An ISO 8601 time as the reader's clock has it: "2026-05-17 14:03". */
export function formatMoment(iso: string): string {
  const moment = new Date(iso);
  if (Number.isNaN(moment.getTime())) return NO_VALUE;
  const local = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace("T", " ");
}

/** A difference, with its sign either way. */
export function signed(value: number, format: (value: number) => string): string {
  return value > 0 ? `+${format(value)}` : format(value);
}

/** "13.900 → 14.200 MHz" */
export function formatMove(fromHz: number, toHz: number): string {
  const [from, to] = [fromHz, toHz].map((hertz) => formatFrequency(hertz));
  return `${from.slice(-4) === to.slice(-4) ? from.slice(0, -4) : from} → ${to}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "80 m, 40 m and 15 m" */
export const formatList = (names: readonly string[]): string =>
  [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
