import { least } from "d3-array";
import { headlineOf } from "../bench/headline";
import { axisRangeOf } from "../plot/axes";
import type { Stroke, Trace } from "../plot/plot";
import { linePlotSvg, smithPlotSvg } from "../plot/svg";
import { smithTrace, swrPlot, swrTrace } from "../plot/sweep-plots";
import {
  NO_VALUE,
  formatCount,
  formatDb,
  formatFrequency,
  formatImpedance,
  formatMoment,
  formatRange,
  formatSi,
  formatSwr,
} from "../rf/format";
import { covers } from "../rf/grid";
import { figuresAt } from "../rf/interpolate";
import { figuresByBand, summarize } from "../rf/summary";
import { type CorrectedBy, contains, rangeOf } from "../rf/sweep";
import { isBeforeAStep } from "./antenna";
import { type Markup, html, paragraph, section, table, terms } from "./html";
import type { Subject } from "./subject";

interface Mark {
  readonly label: string;
  readonly frequencyHz: number;
}

const CHART_SIZE = { width: 520, height: 230, smith: 230 };

export function keyFigures(subject: Subject): Markup {
  const figures = headlineOf(subject, subject.assessment);
  const named = (label: string): string => label.replace("target", formatFrequency(subject.atHz));
  return terms(
    "figures",
    figures.map(({ label, value, note }) => [named(label), html`${value}<small>${note}</small>`]),
  );
}

export function charts(subject: Subject): Markup {
  const marks = marksOf(subject);
  return chartRow(swrChart(subject, marks), smithChart(subject, marks));
}

export function chartRow(swrSvg: string, smithSvg: string): Markup {
  return html`<div class="charts">
    <figure>${{ markup: swrSvg }}</figure>
    <figure>${{ markup: smithSvg }}</figure>
  </div>`;
}

export function markedPoints(subject: Subject): Markup {
  const rows = marksOf(subject).map(({ label, frequencyHz }) => {
    const { swr, impedance, returnLossDb } = figuresAt(subject.sweep, frequencyHz);
    return [label, formatFrequency(frequencyHz), formatSwr(swr), formatImpedance(impedance), formatDb(returnLossDb)];
  });
  const headings = ["Point", "Frequency", "SWR", "Impedance", "Return loss"];
  return rows.length > 0 && section("Target and markers", table(headings, rows));
}

function marksOf({ sweep, job, atHz, isRaw }: Subject): Mark[] {
  if (isRaw) return [];
  const markers = (job?.markers ?? []).map((frequencyHz, i) => ({ label: `M${i + 1}`, frequencyHz }));
  return [
    { label: atHz === job?.targetHz ? "Target" : "Best", frequencyHz: atHz },
    ...markers.filter(({ frequencyHz }) => covers(sweep.frequencyHz, frequencyHz)),
  ];
}

function swrChart(subject: Subject, marks: readonly Mark[]): string {
  const { sweep, shack, kept, bands, doubtful, isRaw } = subject;
  const predicted = isBeforeAStep(subject) ? undefined : subject.assessment.predicted;
  const isAdded = kept.correction.feedline?.mode === "add";
  const [shown, measured] = isAdded ? ["Through the feedline", "As measured"] : ["At the antenna", "At the analyzer"];
  const traces: Trace[] = [
    swrTrace(sweep, { name: shack ? shown : kept.name, color: "blue" }),
    ...(shack ? [swrTrace(shack, { name: measured, color: "orange", dashed: true })] : []),
    ...(predicted ? [{ name: "After the change", color: "green", dashed: true, ...predicted } as const] : []),
  ];
  const plot = swrPlot(traces, axisRangeOf(sweep), bands);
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

const WITHOUT_CALIBRATION: Record<CorrectedBy, string> = {
  none: "None: the readings are raw",
  device: "The analyzer's own",
  host: "Feedpoint's, applied before the file was saved",
  unknown: "Not known",
};

const FEEDLINE_MODES = {
  subtract: "subtracted: the figures are those at the antenna",
  add: "added: the figures are those at its input",
  off: "not subtracted: the figures are those at the analyzer",
};

/** When, with what and at which end of the cable the sweep was taken, and every reason to doubt it. */
export function conditions(subject: Subject): Markup {
  const { kept, sweep } = subject;
  const { feedline } = kept.correction;
  const points = formatCount(sweep.frequencyHz.length, "point");
  return [
    terms("facts", [
      ["Sweep", `${kept.name}, ${formatMoment(kept.takenAt)}`],
      ["Source", kept.raw.origin.name],
      ["Range", `${formatRange(rangeOf(sweep))}, ${points}`],
      ["Reference", `${sweep.referenceOhms} Ω`],
      ["Calibration", calibrationOf(subject)],
      ["Feedline", feedline ? `${feedline.feedline.name}, ${FEEDLINE_MODES[feedline.mode]}` : "None subtracted"],
    ]),
    cautionsOf(subject).map((caution) => paragraph(caution, "warning")),
  ];
}

function calibrationOf({ kept: { raw, correction }, calibrationName }: Subject): string {
  const { calibration, extensionS } = correction;
  const made = calibration?.takenAt ? `, made ${formatMoment(calibration.takenAt)}` : "";
  const inForce = calibrationName === undefined ? WITHOUT_CALIBRATION[raw.origin.correctedBy] : calibrationName + made;
  return extensionS ? `${inForce}; port extended by ${formatSi(extensionS, "s")}` : inForce;
}

function cautionsOf({ kept, sweep, warnings, job, atHz, part }: Subject): string[] {
  const cautions = [...warnings, ...(part ? [] : summarize(sweep).warnings)].map(({ message }) => message);
  if (kept.raw.origin.simulated)
    cautions.unshift(`This sweep is simulated. No ${part?.kind ?? "antenna"} was measured.`);
  if (job && !part && job.targetHz !== atHz)
    cautions.push(`The target, ${formatFrequency(job.targetHz)}, is outside this sweep.`);
  return cautions;
}

/** Noise puts the best point this far below its dip. */
const SAME_SWR = 1.02;

export function byBand({ sweep, bands, isRaw }: Subject): Markup {
  if (isRaw) return undefined;
  const figures = figuresByBand(sweep, bands);
  if (figures.length === 0) return section("By band", paragraph("The sweep reaches no amateur band."));
  // A dip lies between the measured points, and has its own figures elsewhere on the page.
  const withDips = figures.map(({ band, best, ...rest }) => {
    const dip = least(
      summarize(sweep).dips.filter(({ frequencyHz }) => contains(band, frequencyHz)),
      ({ swr }) => swr,
    );
    return { ...rest, band, best: dip && dip.swr < SAME_SWR * best.swr ? dip : best };
  });
  const rows = withDips.map(({ band, best, worst, whole }) => [
    whole ? band.name : `${band.name} *`,
    formatRange(band).replace(/ (.Hz) to (.*\1)$/, "–$2"),
    formatSwr(best.swr),
    Number.isFinite(best.swr) ? formatFrequency(best.frequencyHz) : NO_VALUE,
    formatSwr(worst.swr),
  ]);
  return section(
    "By band",
    table(["Band", "Edges", "Least SWR", "At", "Worst SWR"], rows),
    figures.some(({ whole }) => !whole) && paragraph("* Only a part of the band was measured.", "aside"),
  );
}
