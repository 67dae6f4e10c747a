import { type Band, findBand } from "../rf/bands";
import { parseFrequency } from "../rf/parse";
import { Problem } from "../rf/problem";
import { centreOf } from "../rf/sweep";

export const BAND_PARTS = { cw: "CW", digital: "Digital", phone: "Phone" } as const;
type BandPart = keyof typeof BAND_PARTS;

type SpanKhz = readonly [start: number, stop: number];

/**
 * Where each mode is mostly heard: on HF near the IARU's segments, but with 40 m's digital part widened to hold FT8.
 * It is for aiming an antenna, and no band plan. The band's own edges clip it.
 */
const SPANS: Record<string, Partial<Record<BandPart, SpanKhz>>> = {
  "160 m": { cw: [1810, 1838], digital: [1838, 1843], phone: [1843, 2000] },
  "80 m": { cw: [3500, 3570], digital: [3570, 3600], phone: [3600, 4000] },
  "60 m": { cw: [5351.5, 5354], digital: [5356, 5360], phone: [5354, 5366] },
  "40 m": { cw: [7000, 7040], digital: [7040, 7100], phone: [7100, 7300] },
  "30 m": { cw: [10_100, 10_130], digital: [10_130, 10_150] },
  "20 m": { cw: [14_000, 14_070], digital: [14_070, 14_100], phone: [14_120, 14_350] },
  "17 m": { cw: [18_068, 18_095], digital: [18_095, 18_110], phone: [18_110, 18_168] },
  "15 m": { cw: [21_000, 21_070], digital: [21_070, 21_110], phone: [21_150, 21_450] },
  "12 m": { cw: [24_890, 24_915], digital: [24_915, 24_930], phone: [24_930, 24_990] },
  "10 m": { cw: [28_000, 28_070], digital: [28_070, 28_130], phone: [28_300, 28_700] },
  "6 m": { cw: [50_000, 50_100], digital: [50_300, 50_330], phone: [50_100, 50_300] },
  "2 m": { cw: [144_000, 144_150], digital: [144_150, 144_200], phone: [144_000, 148_000] },
  "70 cm": { cw: [432_000, 432_100], digital: [432_150, 432_200], phone: [430_000, 450_000] },
};

interface PartTarget {
  readonly part: BandPart;
  readonly frequencyHz: number;
}

/** The middle of each part that a band has, to the kilohertz. */
export function partsOf(band: Band): PartTarget[] {
  return (["cw", "digital", "phone"] as const).flatMap((part) => {
    const span = Object.hasOwn(SPANS, band.name) ? SPANS[band.name][part] : undefined;
    if (!span) return [];
    const range = { startHz: Math.max(band.startHz, span[0] * 1e3), stopHz: Math.min(band.stopHz, span[1] * 1e3) };
    return range.startHz < range.stopHz ? { part, frequencyHz: Math.round(centreOf(range) / 1e3) * 1e3 } : [];
  });
}

/** A frequency, or a part of a band: `40m-cw`, `20 m digital`, `2m:phone`. A bare `40m` is 40 MHz, as anywhere. */
export function parseTarget(text: string, bands: readonly Band[]): number {
  const [, name, word] = /^(.+?)[\s:/-]*(cw|digital|phone)$/i.exec(text.trim()) ?? [];
  if (name === undefined) return parseFrequency(text);
  const band = findBand(bands, name);
  const target = partsOf(band).find(({ part }) => part === word.toLowerCase());
  if (target) return target.frequencyHz;
  throw new Problem("bad-value", `No ${word} part is known on ${band.name}. Give the target as a frequency.`);
}
