import { type Band, bandAt } from "../rf/bands";
import {
  NO_VALUE,
  formatDb,
  formatFrequency,
  formatImpedance,
  formatNumber,
  formatOhms,
  formatSi,
  formatSwr,
} from "../rf/format";
import { contains } from "../rf/sweep";
import type { Assessment, BandAssessment, BandState, TargetFigures } from "./assessment";
import type { View } from "./view";

// The assessment's figures in words: the four large ones, and a row for each band.

interface HeadlineFigure {
  readonly label: string;
  readonly value: string;
  readonly note: string;
  readonly tone?: "good" | "warn" | "bad";
}

/** `atHz` is where it was read, if not at the target. */
type FigureText = Omit<HeadlineFigure, "label"> & { readonly atHz?: number };

type Shown = Pick<View, "sweep" | "stale" | "doubtful">;

/** All four are of the band on show. */
export function headlineOf(view: Shown | undefined, assessment: Assessment | undefined): HeadlineFigure[] {
  const read = (textOf: (figures: TargetFigures) => FigureText): FigureText => {
    if (!view || !assessment) return { value: NO_VALUE, note: "sweeping" };
    if (view.sweep.origin.correctedBy === "none") return { value: NO_VALUE, note: "raw: calibrate first" };
    if (!assessment.shown) return { value: NO_VALUE, note: "target not in this sweep" };
    const { atHz = assessment.shown.frequencyHz, tone, value, note } = textOf(assessment.shown);
    if (view.doubtful.some((range) => contains(range, atHz))) return { value, note: "not calibrated here" };
    return { value, note, tone: view.stale ? undefined : tone };
  };
  return [
    { label: "SWR at target", ...read(swrText) },
    { label: "Resonance", ...read(resonanceText) },
    { label: "Impedance at target", ...read(impedanceText) },
    { label: "2:1 bandwidth", ...read(bandwidthText) },
  ];
}

export const toneOfSwr = (swr: number): "good" | "warn" | "bad" => (swr <= 2 ? "good" : swr <= 3 ? "warn" : "bad");

function swrText({ swr, shackSwr, dip }: TargetFigures): FigureText {
  const least = dip ? `dip ${formatSwr(dip.swr)} at ${formatFrequency(dip.frequencyHz)}` : "no dip near it";
  const note = shackSwr === undefined ? least : `${formatSwr(shackSwr)} at the analyzer`;
  return { value: formatSwr(swr), note, tone: toneOfSwr(swr) };
}

function impedanceText({ impedance, returnLossDb }: TargetFigures): FigureText {
  return { value: formatImpedance(impedance), note: `return loss ${formatDb(returnLossDb, 1)}` };
}

function resonanceText({ resonance }: TargetFigures): FigureText {
  if (!resonance) return { value: "None", note: "X is never 0 here" };
  const { frequencyHz, resistanceOhms, isOwn } = resonance;
  const note = `R = ${formatOhms(resistanceOhms)}${isOwn ? "" : ", via a cable?"}`;
  return { value: formatFrequency(frequencyHz), note, atHz: frequencyHz };
}

function bandwidthText({ dip, swr }: TargetFigures): FigureText {
  if (!dip?.bandwidth) {
    if ((dip?.swr ?? swr) < 2) return { value: NO_VALUE, note: "runs past the sweep" };
    return { value: "None", note: dip ? "nearest dip is above 2" : "SWR is above 2 here" };
  }
  const { startHz, stopHz } = dip.bandwidth;
  const edges = `${formatFrequency(startHz).split(" ")[0]}–${formatFrequency(stopHz)}`;
  const note = dip.q ? `${edges}, Q ${formatNumber(dip.q, 2)}` : edges;
  return { value: formatSi(stopHz - startHz, "Hz"), note, atHz: dip.frequencyHz };
}

export const NEEDS: Record<BandState["need"], string> = {
  "no-tuner-needed": "No tuner",
  "radio-tuner": "The radio's tuner",
  "tuner-matches": "Your tuner",
  "tuner-needed": "An outboard tuner",
  "out-of-reach": "Out of reach",
  unreadable: "No valid reading",
};

export const BAND_TABLE_HEADINGS = ["Band", "Target", "Dip", "SWR now", "Needs", "SWR after", "Then needs"];

export function bandTableCells({ targetHz, dipHz, now, after }: BandAssessment, bands: readonly Band[]): string[] {
  const cellsOf = (state?: BandState): string[] =>
    state ? [formatSwr(state.swr), NEEDS[state.need]] : [NO_VALUE, NO_VALUE];
  const where = [targetHz, dipHz ?? NaN].map((hz) => formatFrequency(hz));
  return [bandAt(bands, targetHz)?.name ?? NO_VALUE, ...where, ...cellsOf(now), ...cellsOf(after)];
}
