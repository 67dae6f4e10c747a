import { headlineOf } from "../bench/headline";
import type { Stroke } from "../plot/plot";
import { linePlotSvg, smithPlotSvg } from "../plot/svg";
import { smithTrace, swrPlot, swrTrace } from "../plot/sweep-plots";
import { formatDb, formatFrequency, formatImpedance, formatSwr } from "../rf/format";
import { covers } from "../rf/grid";
import { figuresAt } from "../rf/interpolate";
import { rangeOf } from "../rf/sweep";
import { type Markup, html, table, terms } from "./html";
import type { Subject } from "./subject";

interface Mark {
  readonly label: string;
  readonly frequencyHz: number;
}

const CHART_SIZE = { width: 720, height: 300, smith: 300 };

export function keyFigures(subject: Subject): Markup {
  const figures = headlineOf(subject, subject.atHz);
  const named = (label: string): string => label.replace("target", formatFrequency(subject.atHz));
  return terms(
    "figures",
    figures.map(({ label, value, note }) => [named(label), html`${value}<small>${note}</small>`]),
  );
}

/** The SWR over the bands, then the Smith chart beside the figures at the target and the markers. */
export function charts(subject: Subject): Markup {
  const marks = subject.isRaw ? [] : marksOf(subject);
  const rows = marks.map(({ label, frequencyHz }) => {
    const { swr, impedance, returnLossDb } = figuresAt(subject.sweep, frequencyHz);
    return [label, formatFrequency(frequencyHz), formatSwr(swr), formatImpedance(impedance), formatDb(returnLossDb)];
  });
  return html`<figure>${{ markup: swrChart(subject, marks) }}</figure>
    <div class="beside">
      <figure>${{ markup: smithChart(subject, marks) }}</figure>
      <div>${rows.length > 0 && table(["Point", "Frequency", "SWR", "Impedance", "Return loss"], rows)}</div>
    </div>`;
}

function marksOf({ sweep, job, atHz }: Subject): Mark[] {
  const markers = (job?.markers ?? []).map((frequencyHz, i) => ({ label: `M${i + 1}`, frequencyHz }));
  return [
    { label: atHz === job?.targetHz ? "Target" : "Best", frequencyHz: atHz },
    ...markers.filter(({ frequencyHz }) => covers(sweep.frequencyHz, frequencyHz)),
  ];
}

function swrChart({ sweep, shack, kept, bands, doubtful, isRaw }: Subject, marks: readonly Mark[]): string {
  const isAdded = kept.correction.feedline?.mode === "add";
  const [shown, measured] = isAdded ? ["Through the feedline", "As measured"] : ["At the antenna", "At the analyzer"];
  const traces = [
    swrTrace(sweep, { name: shown, color: "blue" }),
    ...(shack ? [swrTrace(shack, { name: measured, color: "orange", dashed: true })] : []),
  ];
  const plot = swrPlot(traces, rangeOf(sweep), bands);
  const doubts = doubtful.map(({ startHz, stopHz }) => ({
    from: startHz,
    to: stopHz,
    label: "not calibrated",
    doubtful: true,
  }));
  const pins = marks.map(({ label, frequencyHz }) => ({ label, value: frequencyHz }));
  const y = isRaw ? { ...plot.y, label: "Raw readings, no SWR yet" } : plot.y;
  return linePlotSvg(
    { ...plot, y, areas: [...doubts, ...(plot.areas ?? [])], pins },
    CHART_SIZE.width,
    CHART_SIZE.height,
  );
}

function smithChart({ sweep, kept }: Subject, marks: readonly Mark[]): string {
  const stroke: Stroke = { name: kept.name, color: "blue" };
  return smithPlotSvg(
    {
      title: "Smith chart",
      referenceOhms: sweep.referenceOhms,
      traces: [smithTrace(sweep, stroke)],
      points: marks.map(({ label, frequencyHz }) => ({
        label,
        color: "purple",
        reflection: figuresAt(sweep, frequencyHz).reflection,
      })),
      swrCircle: 2,
    },
    CHART_SIZE.smith,
  );
}
