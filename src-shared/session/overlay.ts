import { COLORS, type LinePlot, type SmithPlot, type Stroke } from "../plot/plot";
import { smithTrace, swrPlot, swrTrace } from "../plot/sweep-plots";
import type { Band } from "../rf/bands";
import { summarize } from "../rf/summary";
import { type Sweep, rangeOf, renormalize } from "../rf/sweep";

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
  };
  const top = Math.max(5, ...sweeps.map((sweep) => 2 * (summarize(sweep).minSwr?.swr ?? 1)));
  const swrTraces = sweeps.map((sweep, i) => swrTrace(sweep, strokes[i]));
  const smithTraces = sweeps.map((sweep, i) => smithTrace(sweep, strokes[i]));
  return {
    swr: swrPlot(swrTraces, range, bands, top),
    smith: { title: "Smith chart", referenceOhms, traces: smithTraces, swrCircle: 2 },
  };
}
