import { isOwnResonance } from "../antenna/feedpoint";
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
import { covers } from "../rf/grid";
import { figuresAt } from "../rf/interpolate";
import { nearestTo, resonanceNear, summarize } from "../rf/summary";
import { type Sweep, contains } from "../rf/sweep";
import type { View } from "./view";

// The four large figures of a sweep, in words.

interface HeadlineFigure {
  readonly label: string;
  readonly value: string;
  readonly note: string;
  readonly tone?: "good" | "warn" | "bad";
}

/** `atHz` is where it was read, if not at the target. */
type FigureText = Omit<HeadlineFigure, "label"> & { readonly atHz?: number };

const RAW: FigureText = { value: NO_VALUE, note: "raw: calibrate first" };
const OUTSIDE: FigureText = { value: NO_VALUE, note: "target not in this sweep" };

export function headlineOf(view: View | undefined, targetHz: number): HeadlineFigure[] {
  const read = (reading: (view: View, targetHz: number) => FigureText): FigureText => {
    if (!view) return { value: NO_VALUE, note: "sweeping" };
    if (view.sweep.origin.correctedBy === "none") return RAW;
    const { atHz = targetHz, ...shown } = reading(view, targetHz);
    const isDoubtful = view.doubtful.some((range) => contains(range, atHz));
    return isDoubtful ? { value: shown.value, note: "not calibrated here" } : shown;
  };
  return [
    { label: "SWR at target", ...read(swrAtTarget) },
    { label: "Resonance", ...read(resonance) },
    { label: "Impedance at target", ...read(impedanceAtTarget) },
    { label: "2:1 bandwidth", ...read(bandwidth) },
  ];
}

export const toneOfSwr = (swr: number): "good" | "warn" | "bad" => (swr <= 2 ? "good" : swr <= 3 ? "warn" : "bad");

const swrAt = (sweep: Sweep, frequencyHz: number): number => figuresAt(sweep, frequencyHz).swr;

function swrAtTarget({ sweep, shack, stale }: View, targetHz: number): FigureText {
  if (!covers(sweep.frequencyHz, targetHz)) return OUTSIDE;
  const swr = swrAt(sweep, targetHz);
  const { minSwr } = summarize(sweep);
  const least = minSwr
    ? `least ${formatSwr(minSwr.swr)} at ${formatFrequency(minSwr.frequencyHz)}`
    : "open or shorted?";
  const note = shack ? `${formatSwr(swrAt(shack, targetHz))} at the analyzer` : least;
  return { value: formatSwr(swr), note, tone: stale ? undefined : toneOfSwr(swr) };
}

function impedanceAtTarget({ sweep }: View, targetHz: number): FigureText {
  if (!covers(sweep.frequencyHz, targetHz)) return OUTSIDE;
  const { impedance, returnLossDb } = figuresAt(sweep, targetHz);
  return { value: formatImpedance(impedance), note: `return loss ${formatDb(returnLossDb, 1)}` };
}

function resonance({ sweep }: View, targetHz: number): FigureText {
  const found = resonanceNear(sweep, targetHz);
  if (!found) return { value: "None", note: "X is never 0 here" };
  // Only an end-fed is used at a parallel resonance, so this judges both kinds.
  const isOwn = isOwnResonance(sweep, found, "end-fed");
  const note = `R = ${formatOhms(found.resistanceOhms)}${isOwn ? "" : ", via a cable?"}`;
  return { value: formatFrequency(found.frequencyHz), note, atHz: found.frequencyHz };
}

function bandwidth({ sweep }: View, targetHz: number): FigureText {
  const { dips, minSwr } = summarize(sweep);
  const dip = nearestTo(dips, targetHz);
  if (!dip?.bandwidth) {
    const isBelow = ((dip ?? minSwr)?.swr ?? Infinity) < 2;
    return isBelow
      ? { value: NO_VALUE, note: "runs past the sweep" }
      : { value: "None", note: dip ? "nearest dip is above 2" : "SWR stays above 2" };
  }
  const { startHz, stopHz } = dip.bandwidth;
  const edges = `${formatFrequency(startHz).split(" ")[0]}–${formatFrequency(stopHz)}`;
  const note = dip.q ? `${edges}, Q ${formatNumber(dip.q, 2)}` : edges;
  return { value: formatSi(stopHz - startHz, "Hz"), note, atHz: dip.frequencyHz };
}
