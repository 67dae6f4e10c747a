import { axisRangeOf } from "../plot/axes";
import type { ComparedPart } from "../parts/compare";
import { COLORS, type LinePlot, type SmithPlot, type Stroke } from "../plot/plot";
import { smithTrace, swrPlot, swrTrace } from "../plot/sweep-plots";
import type { Band } from "../rf/bands";
import type { Complex } from "../rf/complex";
import { NO_VALUE, formatFixed, formatFrequency, formatOhms, formatSwr, signed } from "../rf/format";
import { covers } from "../rf/grid";
import { figuresAt } from "../rf/interpolate";
import { nearestTo, resonanceNear, summarize } from "../rf/summary";
import { type Sweep, rangeOf, renormalize } from "../rf/sweep";
import type { KeptSweep } from "./session";

/** Each colour twice: solid, then dashed. */
export const MOST_COMPARED = 2 * COLORS.length;

/** Sweeps that are set side by side: all of antennas, or all of one kind of part. */
export interface Comparison {
  readonly sweeps: readonly (Omit<ComparedPart, "part"> & Partial<ComparedPart>)[];
  /** The target when left out. */
  readonly atHz?: number;
}

/** A compared sweep's name, with what keeps it from being an ordinary measurement. */
export function withCaveat(name: string, { origin: { correctedBy, simulated } }: Sweep): string {
  return name + (correctedBy === "none" ? " (raw)" : simulated ? " (simulated)" : "");
}

/** A held trace against a sweep. None where they share no frequency, or are one and the same. */
export function comparisonWithHeld(held: Sweep, { name, sweep }: KeptSweep): Comparison | undefined {
  const [a, b] = [rangeOf(held), rangeOf(sweep)];
  if (a.stopHz <= b.startHz || a.startHz >= b.stopHz || held.re.every((re, i) => re === sweep.re[i])) return undefined;
  return {
    sweeps: [
      { name: withCaveat("Held", held), sweep: held },
      { name: withCaveat(name, sweep), sweep },
    ],
  };
}

/** What tells two sweeps of an antenna apart. What a sweep does not show is NaN, and so is any difference from it. */
export interface KeyFigures {
  /** X = 0, at the dip nearest to the frequency of interest. */
  readonly resonanceHz: number;
  /** Of that dip or, without a dip, the best point. */
  readonly leastSwr: number;
  readonly leastSwrHz: number;
  /** That dip's 2:1 bandwidth. */
  readonly bandwidthHz: number;
  /** At the frequency of interest. */
  readonly swr: number;
  readonly resistanceOhms: number;
  readonly reactanceOhms: number;
}

const UNKNOWN: Complex = { re: NaN, im: NaN };

/** The SWR of sweeps that were kept for different system impedances is comparable only against one of them. */
export function keyFiguresOf(kept: Sweep, atHz: number, referenceOhms: number): KeyFigures {
  const sweep = renormalize(kept, referenceOhms);
  const { dips, minSwr } = summarize(sweep);
  const dip = nearestTo(dips, atHz);
  const best = dip ?? minSwr;
  const { swr = NaN, impedance = UNKNOWN } = covers(sweep.frequencyHz, atHz) ? figuresAt(sweep, atHz) : {};
  return {
    resonanceHz: resonanceNear(sweep, atHz)?.frequencyHz ?? NaN,
    leastSwr: best?.swr ?? NaN,
    leastSwrHz: best?.frequencyHz ?? NaN,
    bandwidthHz: dip?.bandwidth ? dip.bandwidth.stopHz - dip.bandwidth.startHz : NaN,
    swr,
    resistanceOhms: impedance.re,
    reactanceOhms: impedance.im,
  };
}

/** The target where the sweep reaches it; otherwise where the antenna works best, which is what the sweep is about. */
export function frequencyOfInterest(sweep: Sweep, targetHz: number | undefined): number {
  if (targetHz !== undefined && covers(sweep.frequencyHz, targetHz)) return targetHz;
  return summarize(sweep).minSwr?.frequencyHz ?? sweep.frequencyHz[0];
}

interface DifferenceRow {
  readonly label: string;
  /** One for each sweep. `change` is from the first, and is left out where either figure is unknown. */
  readonly cells: readonly { readonly value: string; readonly change?: string }[];
}

/** How a kind of figure is shown. Changes count in the `step` of its last digit, so the table adds up as it is read. */
interface Notation {
  readonly step: number;
  readonly value: (value: number) => string;
  readonly change: (change: number) => string;
}

const kilohertz = (hertz: number, decimals = 1): string =>
  Number.isNaN(hertz) ? NO_VALUE : `${formatFixed(hertz / 1e3, decimals)} kHz`;

const FREQUENCY: Notation = { step: 1000, value: formatFrequency, change: (hertz) => kilohertz(hertz, 0) };
const WIDTH: Notation = { step: 100, value: kilohertz, change: kilohertz };
const SWR: Notation = { step: 0.01, value: formatSwr, change: (change) => formatFixed(change, 2) };
const OHMS: Notation = { step: 0.1, value: formatOhms, change: formatOhms };

/** The table that compares sweeps with the first of them, against its reference impedance. */
export function differencesOf(sweeps: readonly Sweep[], atHz: number): DifferenceRow[] {
  const figures = sweeps.map((sweep) => keyFiguresOf(sweep, atHz, sweeps[0].referenceOhms));
  function row(label: string, key: keyof KeyFigures, { step, value, change }: Notation): DifferenceRow {
    const steps = figures.map((figure) => Math.round(figure[key] / step));
    const cells = steps.map((count, i) => {
      const difference = (count - steps[0]) * step;
      const words = difference === 0 ? "same" : signed(difference, change);
      return { value: value(count * step), change: i > 0 && Number.isFinite(difference) ? words : undefined };
    });
    return { label, cells };
  }
  const at = formatFrequency(atHz);
  return [
    row("Resonance", "resonanceHz", FREQUENCY),
    row("Least SWR", "leastSwr", SWR),
    row("Least SWR at", "leastSwrHz", FREQUENCY),
    row("2:1 bandwidth", "bandwidthHz", WIDTH),
    row(`SWR at ${at}`, "swr", SWR),
    row(`R at ${at}`, "resistanceOhms", OHMS),
    row(`X at ${at}`, "reactanceOhms", OHMS),
  ];
}

/** Sweeps over one another, all against the reference impedance of the first, on a scale that shows every dip. */
export function overlayOf(
  named: readonly { readonly name: string; readonly sweep: Sweep }[],
  bands: readonly Band[],
): { swr: LinePlot; smith: SmithPlot } {
  const { referenceOhms } = named[0].sweep;
  const sweeps = named.map(({ sweep }) => renormalize(sweep, referenceOhms));
  const strokes = named.map(({ name }, i): Stroke => ({
    name,
    color: COLORS[i % COLORS.length],
    dashed: i >= COLORS.length,
  }));
  const range = {
    startHz: Math.min(...sweeps.map((sweep) => rangeOf(sweep).startHz)),
    stopHz: Math.max(...sweeps.map((sweep) => rangeOf(sweep).stopHz)),
    logarithmic: sweeps.some((sweep) => axisRangeOf(sweep).logarithmic),
  };
  const top = Math.max(5, ...sweeps.map((sweep) => 2 * (summarize(sweep).minSwr?.swr ?? 1)));
  const swrTraces = sweeps.map((sweep, i) => swrTrace(sweep, strokes[i]));
  const smithTraces = sweeps.map((sweep, i) => smithTrace(sweep, strokes[i]));
  return {
    swr: swrPlot(swrTraces, range, bands, top),
    smith: { title: "Smith chart", referenceOhms, traces: smithTraces, swrCircle: 2 },
  };
}
