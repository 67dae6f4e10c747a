import { bisectRight, range } from "d3-array";
import type { Band } from "../rf/bands";
import { bisect } from "../rf/bisect";
import { type Complex, abs } from "../rf/complex";
import { formatRange, formatSi } from "../rf/format";
import { covers, gapFollows, stretchesOf } from "../rf/grid";
import { figuresAt, interpolate } from "../rf/interpolate";
import { impedanceOf, reflectionOf, rhoOfSwr, swrOf } from "../rf/reflection";
import { summarize } from "../rf/summary";
import { type FrequencyRange, type Sweep, columnOf, contains } from "../rf/sweep";
import { type Conditions, impedanceThrough } from "./circuit";
import type { Network } from "./element";
import { RADIO_SWR } from "./tuners/tuner";

const BANDWIDTH_SWR = 2;

/** The search for a band edge starts with this share of the frequency, and takes at least this many steps a sweep. */
const FIRST_STEP = 1e-4;
const FEWEST_STEPS = 100;
const HALVINGS = 12;

/** Where the SWR stays below 2, around the frequency that was matched. */
export interface MatchedBand extends FrequencyRange {
  /** False where the measurement ends first, so that the true band is wider. */
  readonly complete: boolean;
}

/** The measured antenna as the transmitter sees it through a network. Q is taken to be the same at all frequencies. */
function reflectionThrough(network: Network, sweep: Sweep, frequencyHz: number, conditions: Conditions): Complex {
  const { coilQ, capacitorQ } = conditions;
  const load = impedanceOf(interpolate(sweep.frequencyHz, sweep, frequencyHz), sweep.referenceOhms);
  return reflectionOf(impedanceThrough(network, load, { frequencyHz, coilQ, capacitorQ }), sweep.referenceOhms);
}

export function predictedSweep(network: Network, sweep: Sweep, conditions: Conditions): Sweep {
  const frequencyHz = refinedAround(sweep.frequencyHz, conditions.frequencyHz);
  const column = columnOf(frequencyHz.length, (i) => reflectionThrough(network, sweep, frequencyHz[i], conditions));
  return { frequencyHz, ...column, referenceOhms: sweep.referenceOhms, origin: sweep.origin };
}

/** A network's dip can be narrower than the sweep's step. */
function refinedAround(grid: Float64Array, targetHz: number): Float64Array {
  const below = bisectRight(grid, targetHz) - 1;
  const between = range(Math.max(0, below - 2), Math.min(grid.length - 1, below + 3))
    .filter((i) => !gapFollows(grid, i))
    .flatMap((i) => range(1, 8).map((eighths) => grid[i] + ((grid[i + 1] - grid[i]) * eighths) / 8));
  const added = [...new Set([...between, targetHz])].filter((hertz) => covers(grid, hertz) && !grid.includes(hertz));
  const refined = new Float64Array(grid.length + added.length);
  refined.set(grid);
  refined.set(added, grid.length);
  return refined.sort();
}

/** None where the SWR is above 2 even at the frequency itself, or too little was measured to tell. */
export function matchedBandOf(network: Network, sweep: Sweep, conditions: Conditions): MatchedBand | undefined {
  const { frequencyHz: grid } = sweep;
  const targetHz = conditions.frequencyHz;
  const isInside = (hertz: number): boolean =>
    abs(reflectionThrough(network, sweep, hertz, conditions)) <= rhoOfSwr(BANDWIDTH_SWR);
  const stretch = stretchesOf(grid).find(({ from, to }) => grid[from] <= targetHz && targetHz <= grid[to - 1]);
  if (!stretch || stretch.to - stretch.from < 2 || !isInside(targetHz)) return undefined;
  const ends = [grid[stretch.from], grid[stretch.to - 1]];
  const [startHz, stopHz] = ends.map((endHz) =>
    edgeTowards(endHz, targetHz, (ends[1] - ends[0]) / FEWEST_STEPS, isInside),
  );
  return { startHz, stopHz, complete: startHz > ends[0] && stopHz < ends[1] };
}

function edgeTowards(
  endHz: number,
  fromHz: number,
  longestStepHz: number,
  isInside: (hertz: number) => boolean,
): number {
  let [inside, outside] = [fromHz, fromHz];
  for (let stepHz = fromHz * FIRST_STEP; isInside(outside); stepHz *= 1.5) {
    if (outside === endHz) return endHz;
    inside = outside;
    const strideHz = Math.min(stepHz, longestStepHz);
    outside = Math.abs(endHz - inside) <= strideHz ? endHz : inside + Math.sign(endHz - inside) * strideHz;
  }
  return bisect(inside, outside, isInside, HALVINGS);
}

/** "312 kHz", or "over 1.20 MHz" where the sweep ends first. */
export function formatBandwidth({ startHz, stopHz, complete }: MatchedBand): string {
  return `${complete ? "" : "over "}${formatSi(stopHz - startHz, "Hz")}`;
}

export const describeBand = (band: MatchedBand): string =>
  `SWR below ${BANDWIDTH_SWR} from ${formatRange(band)}${band.complete ? "" : ", and beyond what was measured"}`;

/** The other bands that a radio can use now, at a target or at a dip, and could not through a network. */
export function spoiledBands(
  network: Network,
  sweep: Sweep,
  conditions: Conditions,
  targetsHz: readonly number[],
  bands: readonly Band[],
): string[] {
  const usedHz = [...targetsHz, ...summarize(sweep).dips.map(({ frequencyHz }) => frequencyHz)];
  const isSpoiled = (hz: number): boolean => {
    const now = covers(sweep.frequencyHz, hz) ? figuresAt(sweep, hz).swr : Infinity;
    return (
      now <= RADIO_SWR &&
      swrOf(abs(reflectionThrough(network, sweep, hz, conditions))) > Math.max(BANDWIDTH_SWR, 1.2 * now)
    );
  };
  return bands
    .filter(
      (band) => !contains(band, conditions.frequencyHz) && usedHz.some((hz) => contains(band, hz) && isSpoiled(hz)),
    )
    .map(({ name }) => name);
}
