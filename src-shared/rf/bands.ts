import { least, pairs, sort } from "d3-array";
import { formatFrequency } from "./format";
import { Problem } from "./problem";
import { type FrequencyRange, centreOf, contains } from "./sweep";

/** IARU region: 1 Europe, Africa and northern Asia; 2 the Americas; 3 the rest of Asia and the Pacific. */
export type Region = 1 | 2 | 3;

/** A band's outer edges, for drawing and for presets. National rules differ: this is no permission to transmit. */
export interface Band extends FrequencyRange {
  readonly name: string;
}

type EdgesKhz = readonly [start: number, stop: number] | null;

/** Name, then the edges in regions 1, 2 and 3. A single pair holds in all three. */
const EDGES: readonly (readonly [string, ...EdgesKhz[]])[] = [
  ["2200 m", [135.7, 137.8]],
  ["630 m", [472, 479]],
  ["160 m", [1810, 2000], [1800, 2000], [1800, 2000]],
  ["80 m", [3500, 3800], [3500, 4000], [3500, 3900]],
  ["60 m", [5351.5, 5366.5]],
  ["40 m", [7000, 7200], [7000, 7300], [7000, 7200]],
  ["30 m", [10_100, 10_150]],
  ["20 m", [14_000, 14_350]],
  ["17 m", [18_068, 18_168]],
  ["15 m", [21_000, 21_450]],
  ["12 m", [24_890, 24_990]],
  ["10 m", [28_000, 29_700]],
  ["6 m", [50_000, 52_000], [50_000, 54_000], [50_000, 54_000]],
  ["4 m", [70_000, 70_500], null, null],
  ["2 m", [144_000, 146_000], [144_000, 148_000], [144_000, 148_000]],
  ["1.25 m", null, [220_000, 225_000], null],
  ["70 cm", [430_000, 440_000], [420_000, 450_000], [430_000, 440_000]],
  ["33 cm", null, [902_000, 928_000], null],
  ["23 cm", [1_240_000, 1_300_000]],
  ["13 cm", [2_300_000, 2_450_000]],
];

/** 160 m to 10 m. */
export const HF: FrequencyRange = { startHz: 1.7e6, stopHz: 30e6 };

/** A new antenna is often a few percent off, and its dip must still be in sight. */
const SWEEP_MARGIN = 0.06;

/** "40 m", "40M" and "40m" are one name. */
const keyOf = (name: string): string => name.toLowerCase().replace(/\s/g, "").replace(",", ".");

export const isSameBandName = (a: string, b: string): boolean => keyOf(a) === keyOf(b);

/** The amateur bands of a region and the user's own, rising. An own band replaces the region's of the same name. */
export function bandsOf(region: Region, ownBands: readonly Band[] = []): Band[] {
  const amateur = EDGES.flatMap(([name, ...regions]) => {
    const edges = regions[regions.length === 1 ? 0 : region - 1];
    return edges ? { name, startHz: Math.round(edges[0] * 1e3), stopHz: Math.round(edges[1] * 1e3) } : [];
  });
  return [...ownBands, ...amateur]
    .filter((band, i, all) => all.findIndex(({ name }) => isSameBandName(name, band.name)) === i)
    .sort((a, b) => a.startHz - b.startHz);
}

/** Where bands overlap, a frequency belongs to the narrowest: 433.92 MHz to an own "ISM", and not to 70 cm. */
export function bandAt(bands: readonly Band[], frequencyHz: number): Band | undefined {
  return least(
    bands.filter((band) => contains(band, frequencyHz)),
    ({ startHz, stopHz }) => stopHz - startHz,
  );
}

export const belongsTo = (band: Band, frequencyHz: number, bands: readonly Band[]): boolean =>
  bandAt(bands, frequencyHz)?.name === band.name;

/** "40 m", or the frequency itself where it lies in no band. */
export const bandNameAt = (bands: readonly Band[], frequencyHz: number): string =>
  bandAt(bands, frequencyHz)?.name ?? formatFrequency(frequencyHz);

export function bandsWithin(bands: readonly Band[], range: FrequencyRange): Band[] {
  return bands.filter((band) => band.stopHz > range.startHz && band.startHz < range.stopHz);
}

/** Finds `40m`, `40 M`, `40` or `70cm`. */
export function findBand(bands: readonly Band[], name: string): Band {
  const [band] = [name, `${name}m`].flatMap((text) => bands.filter((other) => isSameBandName(other.name, text)));
  if (band) return band;
  const known = bands.map((candidate) => keyOf(candidate.name)).join(", ");
  throw new Problem("unknown-band", `"${name}" is not a band in this region. The bands are ${known}.`);
}

/** What to sweep when tuning for a band: the band and a margin, out to round frequencies. */
export function surroundings(band: FrequencyRange): FrequencyRange {
  const round = 10 ** Math.floor(Math.log10(band.startHz / 50));
  return {
    startHz: Math.floor((band.startHz * (1 - SWEEP_MARGIN)) / round) * round,
    stopHz: Math.ceil((band.stopHz * (1 + SWEEP_MARGIN)) / round) * round,
  };
}

/** An antenna that is this far off is still being tuned to its target, even if the sweep has left the target behind. */
const NEAR = 0.08;

/** The target, if it is near one of the ranges; or else the middle of their band that is nearest to `hintHz`. */
export function targetNear(
  ranges: readonly FrequencyRange[],
  targetHz: number,
  bands: readonly Band[],
  hintHz = centreOf(ranges[0]),
): number {
  if (ranges.some(({ startHz, stopHz }) => targetHz > startHz * (1 - NEAR) && targetHz < stopHz * (1 + NEAR))) {
    return targetHz;
  }
  const middles = ranges.flatMap((range) =>
    bandsWithin(bands, range)
      .map((band) => defaultTargetOf(band, bands))
      .filter((middleHz) => contains(range, middleHz)),
  );
  return least(middles, (middleHz) => Math.abs(middleHz - hintHz)) ?? Math.round(hintHz);
}

/** To the kilohertz, where the band is wide enough for that. */
export function middleOf(band: FrequencyRange): number {
  const roundedHz = Math.round(centreOf(band) / 1000) * 1000;
  return contains(band, roundedHz) ? roundedHz : centreOf(band);
}

/** The middle of a band or, where that belongs to a narrower one, of the widest stretch that is its own. */
export function defaultTargetOf(band: Band, bands: readonly Band[]): number {
  const edgesHz = sort(bands.flatMap(({ startHz, stopHz }) => [startHz, stopHz]));
  const stretches = pairs(edgesHz, (startHz, stopHz) => ({ startHz, stopHz }));
  const widestFirst = [band, ...sort(stretches, ({ startHz, stopHz }) => startHz - stopHz)];
  return widestFirst.map(middleOf).find((hz) => belongsTo(band, hz, bands)) ?? middleOf(band);
}
