import { median } from "d3-array";
import type { LinePlot } from "../../plot/plot";
import { abs, arg, conj, mul } from "../../rf/complex";
import { METRES_PER_INCH, SYSTEM_OHMS, wavelengthM } from "../../rf/constants";
import { type Units, formatFixed, formatFrequency, formatLength, formatRange } from "../../rf/format";
import { gapFollows, stretchWithin } from "../../rf/grid";
import { interpolate } from "../../rf/interpolate";
import { sampleIndices } from "../../rf/phase";
import { Problem, type Warning } from "../../rf/problem";
import { reflectionOf } from "../../rf/reflection";
import { type Curve, type FrequencyRange, columnOf, contains, pointAt, rangeOf, rhoAt } from "../../rf/sweep";
import { impedancesOf } from "../fixtures";
import type { PartAnswer, PartKind, PartQuestion, PartSetup } from "../part";
import { impedancePlot } from "../plots";

export const STUB: PartKind = {
  name: "Stub",
  tells: "How much coax to cut for a quarter or a half wave",
  fixtures: ["reflect", "shunt"],
  settings: ["wave", "targetHz", "lengthM"],
  usual: { wave: "quarter" },
  range: rangeFor,
  wiring: () =>
    "Leave the far end open or shorted, as it will be used. Adapters add to the stub's length, so use only those that will stay on it.",
  measure: measureStub,
  plot: stubPlot,
};

/** Of any cable, with a little room for a tape measure's error. */
const [SLOWEST, FASTEST] = [0.55, 1.01];
/** No coax is faster. A half wave that seems so may be three quarters of a slow one. */
const FASTEST_COAX = 0.93;
const ON_TARGET = 0.002;
const FIRST_SHARE = 0.75;
/** A stub reflects nearly all; an antenna or a load does not. */
const LEAST_RHO = 0.6;
/** Γ turns Z0/50 times as fast as on 50 Ω cable, or as slowly, and no line is above 600 Ω. */
const MOST_MISMATCH = 15;

const QUARTERS = { quarter: 1, half: 2 };

/** Where a stub of this length can be resonant, whatever its cable. */
function windowOf(lengthM: number, quarters: number): FrequencyRange {
  const inAirHz = (quarters * wavelengthM(1)) / (4 * lengthM);
  return { startHz: SLOWEST * inAirHz, stopHz: FASTEST * inAirHz };
}

function rangeFor({ targetHz, lengthM, wave = "quarter" }: PartSetup): FrequencyRange {
  if (!targetHz) return { startHz: 1e6, stopHz: 60e6 };
  const { startHz, stopHz } = lengthM ? windowOf(lengthM, QUARTERS[wave]) : { startHz: targetHz, stopHz: targetHz };
  return { startHz: Math.min(startHz, targetHz / 2), stopHz: Math.max(stopHz, 1.7 * targetHz) };
}

function measureStub(question: PartQuestion): PartAnswer {
  const { targetHz, lengthM, wave, units } = question;
  if (!targetHz || !lengthM || !wave) {
    const missing = [
      targetHz ? [] : "its target frequency",
      lengthM ? [] : "its length now",
      wave ? [] : "its wave, quarter or half",
    ];
    throw new Problem("missing-value", `To say what to cut off the stub, give ${missing.flat().join(" and ")}.`);
  }
  const quarters = QUARTERS[wave];
  const resonanceHz = resonanceOf(reflectionsOf(question), lengthM, quarters);
  const velocityFactor = (4 * lengthM) / (quarters * wavelengthM(resonanceHz));
  const newLengthM = (lengthM * resonanceHz) / targetHz;
  const { sentence, firstCutM } = adviceOn(lengthM, newLengthM, units);
  const length = (metres: number): string => formatLength(metres, units);
  return {
    fields: { newLengthM, resonanceHz, velocityFactor },
    sentence,
    firstCutM,
    remarks: [
      `It is a ${wave} wave at ${formatFrequency(resonanceHz)}. For ${formatFrequency(targetHz)} it must be ${length(newLengthM)} long.`,
      `Its velocity factor comes out as ${formatFixed(velocityFactor, 2)}. If that is not the cable's, check the length before you cut.`,
    ],
    figures: [
      { label: "Resonance", value: resonanceHz, format: formatFrequency },
      { label: "Length", value: lengthM, format: length },
      { label: "Length for the target", value: newLengthM, format: length },
    ],
    marksHz: [resonanceHz],
    warnings: wave === "half" && velocityFactor > FASTEST_COAX ? [TOO_FAST] : [],
  };
}

const TOO_FAST: Warning = {
  code: "doubtful-resonance",
  message:
    "Only open-wire line has so high a velocity factor. If this is coax, the sweep shows its three-quarter-wave resonance: sweep lower before you cut.",
};

/** Γ of the stub by itself. */
function reflectionsOf(question: PartQuestion): Curve {
  if (question.fixture === "reflect") return question.sweep;
  const z = impedancesOf(question);
  return { frequencyHz: z.frequencyHz, ...columnOf(z.re.length, (i) => reflectionOf(pointAt(z, i), SYSTEM_OHMS)) };
}

/** Γ is real at every quarter wave, whatever the cable's Z0 and its far end. The length tells which of them is meant. */
function resonanceOf(reflections: Curve, lengthM: number, quarters: number): number {
  const { frequencyHz, im } = reflections;
  const notAStub = new Problem(
    "wrong-kind",
    "This absorbs power, which a stub does not. Leave the cable's far end open or shorted, with no antenna on it.",
  );
  if ((median(sampleIndices(im.length), (i) => rhoAt(reflections, i)) ?? 0) < LEAST_RHO) throw notAStub;

  const window = windowOf(lengthM, quarters);
  const { from, to } = stretchWithin(frequencyHz, window);
  for (let i = Math.max(0, from - 1); i < Math.min(to, im.length - 1); i++) {
    if (im[i] > 0 === im[i + 1] > 0 || gapFollows(frequencyHz, i)) continue;
    const [before, after] = [i, i + 1].map((k) => Math.abs(Math.atan(im[k] / reflections.re[k])));
    const crossingHz = frequencyHz[i] + ((frequencyHz[i + 1] - frequencyHz[i]) * before) / (before + after);
    if (!contains(window, crossingHz) || !turnsLikeALine(reflections, crossingHz, quarters)) continue;
    if (abs(interpolate(frequencyHz, reflections, crossingHz)) < LEAST_RHO) throw notAStub;
    return crossingHz;
  }
  throw new Problem(
    "no-resonance",
    `A stub of this length is resonant somewhere from ${formatRange(window)}, and the sweep (${formatRange(rangeOf(reflections))}) ` +
      "shows no resonance there. Sweep that range, and check the length and the connection.",
  );
}

/** Noise on an open port makes Γ real too, but does not turn it clockwise by π for each quarter wave. */
function turnsLikeALine(reflections: Curve, crossingHz: number, quarters: number): boolean {
  const { startHz, stopHz } = rangeOf(reflections);
  const [lowHz, highHz] = [Math.max(startHz, 0.96 * crossingHz), Math.min(stopHz, 1.04 * crossingHz)];
  const [low, high] = [lowHz, highHz].map((hz) => interpolate(reflections.frequencyHz, reflections, hz));
  return arg(mul(low, conj(high))) > (quarters * Math.PI * (highHz - lowHz)) / (crossingHz * MOST_MISMATCH);
}

/** Cut cable cannot be put back, so all but a last sliver goes in two steps. */
function adviceOn(lengthM: number, newLengthM: number, units: Units): Pick<PartAnswer, "sentence" | "firstCutM"> {
  const cutM = lengthM - newLengthM;
  const toleranceM = ON_TARGET * newLengthM;
  const length = (metres: number): string => formatLength(Math.abs(metres), units);
  if (Math.abs(cutM) <= toleranceM) return { sentence: "On target: cut no more" };
  if (cutM < 0) return { sentence: `Too short by ${length(cutM)}: do not cut` };
  if ((1 - FIRST_SHARE) * cutM <= toleranceM) return { sentence: `Cut ${length(cutM)}`, firstCutM: cutM };
  const firstCutM = roundedDown(FIRST_SHARE * cutM, units === "metric" ? 0.01 : METRES_PER_INCH);
  return { sentence: `Cut ${length(cutM)}; take ${length(firstCutM)} first`, firstCutM };
}

/** To whole centimetres or inches, or to tenths of them where there are few. */
function roundedDown(lengthM: number, unitM: number): number {
  const stepM = lengthM < 3 * unitM ? unitM / 10 : unitM;
  return Math.floor(lengthM / stepM) * stepM || lengthM;
}

function stubPlot(question: PartQuestion): LinePlot {
  const plot = impedancePlot(question);
  const { targetHz } = question;
  return {
    ...plot,
    title: "|Z|",
    traces: plot.traces.slice(0, 1),
    pins: targetHz ? [{ value: targetHz, label: "Target" }] : [],
  };
}
