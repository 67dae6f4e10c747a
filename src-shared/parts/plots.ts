import { quantile } from "d3-array";
import { frequencyAxis, logAxis } from "../plot/axes";
import type { Axis, LinePlot, Trace } from "../plot/plot";
import { bandAreas, sweepTrace } from "../plot/sweep-plots";
import { formatSi } from "../rf/format";
import { sampleIndices } from "../rf/phase";
import { pointAt, rangeOf, rhoAt } from "../rf/sweep";
import { impedancesOf } from "./fixtures";
import type { PartQuestion } from "./part";

/** A sweep over more than this ratio of frequencies is drawn on a logarithmic scale. */
const WIDE = 8;

export function plotOver({ sweep, bands }: PartQuestion, title: string, y: Axis, traces: readonly Trace[]): LinePlot {
  const range = rangeOf(sweep);
  const x = frequencyAxis({ ...range, logarithmic: range.startHz > 0 && range.stopHz > WIDE * range.startHz });
  return { title, x, y, traces, areas: bandAreas(bands, range) };
}

/** |Z|, R and |X| over whole decades, as a ferrite's data sheet has them. R is left out where it is less than its error. */
export function impedancePlot(question: PartQuestion): LinePlot {
  const { sweep } = question;
  const z = impedancesOf(question);
  const sizes = sampleIndices(z.re.length).map((i) => rhoAt(z, i));
  const decadeAt = (share: number): number => Math.log10(Math.min(1e6, Math.max(0.1, quantile(sizes, share) ?? 1)));
  const top = Math.ceil(decadeAt(1));
  const bottom = Math.min(top - 2, Math.floor(decadeAt(0)));
  const y = logAxis(
    "Ω",
    10 ** bottom,
    10 ** top,
    (ohms) => formatSi(ohms, "Ω"),
    (ohms) => formatSi(ohms, "", 1).replace(" ", ""),
  );
  return plotOver(question, "|Z|, R and X", y, [
    sweepTrace(sweep, { name: "|Z|", color: "green" }, (i) => rhoAt(z, i)),
    sweepTrace(sweep, { name: "R", color: "blue" }, (i) => (z.re[i] > z.errorOhms(pointAt(z, i)) ? z.re[i] : NaN)),
    sweepTrace(sweep, { name: "|X|", color: "orange", dashed: true }, (i) => Math.abs(z.im[i]) || NaN),
  ]);
}
