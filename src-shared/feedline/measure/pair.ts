import { quantile } from "d3-array";
import { type Complex, abs, add, scale, sub } from "../../rf/complex";
import { formatRange } from "../../rf/format";
import { covers, sameGrid } from "../../rf/grid";
import { interpolate } from "../../rf/interpolate";
import { Problem, type Warning } from "../../rf/problem";
import { type ComplexColumn, type Sweep, columnOf, pick, pointAt, rangeOf, rhoAt } from "../../rf/sweep";
import { identifyCable } from "./identify";
import { atAnalyzer, echoOf, lineAt, mismatchOf } from "./model";
import { type EndReadings, FEWEST_POINTS, type FarEnd, endReadingsOf, sampleOf } from "./readings";

/** An open and a short that differ by less than this share of their size are the same thing twice. */
const LEAST_DIFFERENCE = 0.03;

/** Both ends on one grid: where they differ, the coarser one's points in the range that both cover. */
export function pairOf(open: Sweep, short: Sweep): { readings: EndReadings; warnings: Warning[] } {
  if (sameGrid(open.frequencyHz, short.frequencyHz)) return { readings: checked(open, open, short), warnings: [] };

  const [openPart, shortPart] = [overlapOf(open, short), overlapOf(short, open)];
  const openIsCoarser = openPart.frequencyHz.length <= shortPart.frequencyHz.length;
  const coarser = openIsCoarser ? openPart : shortPart;
  if (coarser.frequencyHz.length < FEWEST_POINTS) {
    throw new Problem(
      "no-overlap",
      `The open (${formatRange(rangeOf(open))}) and the short (${formatRange(rangeOf(short))}) ` +
        `${coarser.frequencyHz.length === 0 ? "do not" : "hardly"} overlap. Sweep both over the same range.`,
    );
  }
  const readings = openIsCoarser
    ? checked(coarser, coarser, resampled(short, "short", coarser.frequencyHz))
    : checked(coarser, resampled(open, "open", coarser.frequencyHz), coarser);
  const message = `The two sweeps have different points; they were compared from ${formatRange(rangeOf(coarser))}.`;
  return { readings, warnings: [{ code: "interpolated", message }] };
}

function overlapOf(sweep: Sweep, other: Sweep): Sweep {
  const indices = [...sweep.frequencyHz.keys()];
  return pick(
    sweep,
    indices.filter((i) => covers(other.frequencyHz, sweep.frequencyHz[i])),
  );
}

/** A cable's Γ turns too quickly to be interpolated as it is; what a fitted line leaves of it can be. */
function resampled(sweep: Sweep, end: FarEnd, onto: Float64Array): ComplexColumn {
  const readings = endReadingsOf(sweep, end);
  const model = identifyCable(readings)?.model;
  if (!model) return columnOf(onto.length, (i) => interpolate(sweep.frequencyHz, sweep, onto[i]));
  const expectedAt = (frequencyHz: number): Complex => {
    const line = lineAt(model, frequencyHz);
    return atAnalyzer(scale(echoOf(line, model.swapped), readings.ends[0].sign), mismatchOf(line.z0));
  };
  const rest = columnOf(sweep.re.length, (i) => sub(pointAt(sweep, i), expectedAt(sweep.frequencyHz[i])));
  return columnOf(onto.length, (i) => add(expectedAt(onto[i]), interpolate(sweep.frequencyHz, rest, onto[i])));
}

function checked({ frequencyHz }: Sweep, open: ComplexColumn, short: ComplexColumn): EndReadings {
  const readings: EndReadings = {
    frequencyHz,
    ends: [
      { re: open.re, im: open.im, sign: 1 },
      { re: short.re, im: short.im, sign: -1 },
    ],
  };
  const [a, b] = sampleOf(readings, 200).ends;
  const nearlyLargest = (sizeAt: (i: number) => number): number => quantile(a.re, 0.9, (_, i) => sizeAt(i)) ?? 0;
  const difference = nearlyLargest((i) => abs(sub(pointAt(a, i), pointAt(b, i))));
  if (difference > LEAST_DIFFERENCE * nearlyLargest((i) => rhoAt(a, i))) return readings;
  throw new Problem(
    "same-sweep",
    "The open and the short are the same: one file was given twice, the far end was not changed between the sweeps, " +
      "or the cable is broken before its end. Sweep once with the far end open and once with it shorted.",
  );
}
