import { max, maxIndex, minIndex, pairs } from "d3-array";
import { roundedAxis } from "../../plot/axes";
import type { LinePlot } from "../../plot/plot";
import { sweepTrace } from "../../plot/sweep-plots";
import { middleOf } from "../../rf/bands";
import { bisect } from "../../rf/bisect";
import { abs } from "../../rf/complex";
import { capitalised, formatDb, formatRange } from "../../rf/format";
import { covers, gapFollows } from "../../rf/grid";
import { interpolate } from "../../rf/interpolate";
import { Problem, type Warning } from "../../rf/problem";
import { returnLossDb } from "../../rf/reflection";
import { type Stretch, type Sweep, rangeOf, rhoAt } from "../../rf/sweep";
import { spreadIndices } from "../fitting";
import type { PartAnswer, PartKind, PartQuestion } from "../part";
import { plotOver } from "../plots";
import { LEAST_LOSS_DB, type Transmission, noiseFloorWarnings, s21Of, transmissionAt } from "../transmission";
import { bandSpotsOf, roughFrequency, spotAt } from "../wording";

export const FILTER: PartKind = {
  name: "Filter",
  tells: "Its loss, its edges, and how far down a harmonic is",
  fixtures: ["series"],
  isTwoPort: true,
  settings: ["targetHz", "atHz"],
  range: ({ targetHz }) =>
    targetHz ? { startHz: targetHz / 4, stopHz: 3.5 * targetHz } : { startHz: 0.5e6, stopHz: 60e6 },
  wiring: () => "Connect the filter between the ports, with the same two cables that the through was calibrated with.",
  measure: measureFilter,
  plot: responsePlot,
};

type Shape = "low-pass" | "high-pass" | "band-pass" | "notch";

const EDGE_DB = 3;
/** A shallower valley between two passbands is ripple, unless the filter has nothing deeper. */
const STOPBAND_DB = 10;
/** A notch spans less than this ratio of frequencies, or the filter recovers from it fully and for long. */
const WIDEST_NOTCH = 4;
const RECOVERY = { withinDb: 1, leastRatio: 1.5 };
const FEWEST_IN_A_PASSBAND = 5;

function measureFilter(question: PartQuestion): PartAnswer {
  const { sweep, atHz } = question;
  const lossesDb = lossesOf(sweep);
  const leastDb = lossesDb[minIndex(lossesDb)];
  if (leastDb < LEAST_LOSS_DB) {
    throw new Problem(
      "negative-loss",
      `The least loss comes out as ${formatDb(leastDb, 1)}, and no passive filter has gain. Calibrate with a through, on the same cables.`,
    );
  }
  const passbands = passbandsOf(lossesDb, leastDb);
  const shape = shapeOf(sweep, passbands, lossesDb, leastDb);
  const [first] = passbands;
  const lastPointsBefore = {
    "low-pass": [first.to - 1],
    "high-pass": [first.from - 1],
    "band-pass": [first.from - 1, first.to - 1],
    notch: [first.to - 1, passbands[1]?.from - 1],
  }[shape];
  const edgesHz = lastPointsBefore.map((i) => edgeAfter(sweep, i, leastDb + EDGE_DB));
  const insertionLossDb = Math.max(0, leastDb);

  const asked = atHz.map((frequencyHz) => transmissionAt(sweep, frequencyHz));
  const refusedHz =
    shape === "notch" ? deepestHz(sweep, lossesDb, first.to, passbands[1].from) : harmonicHz(question, shape, edgesHz);
  const rejection =
    asked.find(({ lossDb = Infinity }) => lossDb > leastDb + EDGE_DB) ??
    (refusedHz === undefined ? undefined : transmissionAt(sweep, refusedHz));
  const rows = [...bandSpotsOf(question), ...atHz.map(spotAt)].map(({ label, frequencyHz }) => ({
    label,
    ...transmissionAt(sweep, frequencyHz),
  }));
  const isHarmonic = shape !== "notch" && rejection !== undefined && rejection.frequencyHz === refusedHz;
  return {
    fields: {
      shape,
      edgesHz,
      insertionLossDb,
      at: asked.map(({ frequencyHz, lossDb }) => ({ frequencyHz, lossDb: lossDb && Math.max(0, lossDb) })),
    },
    sentence:
      `${capitalised(shape)}, ${formatDb(insertionLossDb, 1)} loss, ${EDGE_DB} dB at ${edgesHz.map(roughFrequency).join(" and ")}` +
      (rejection ? `; ${describeLoss(rejection)} down at ${roughFrequency(rejection.frequencyHz)}` : ""),
    remarks: isHarmonic ? ["That is the second harmonic of the highest band that it passes."] : [],
    table: { head: ["Band", "Loss"], rows: rows.map((row) => [row.label, describeLoss(row)]) },
    figures: [
      { label: "Least loss", value: insertionLossDb, format: formatDb },
      ...edgesHz.map((value, i) => ({
        label: edgesHz.length > 1 ? ["Lower edge", "Upper edge"][i] : "Edge",
        value,
        format: roughFrequency,
      })),
      ...rows.map(({ label, lossDb }) => ({ label: `Loss, ${label}`, value: lossDb, format: formatDb })),
    ],
    marksHz: rejection ? [...edgesHz, rejection.frequencyHz] : edgesHz,
    warnings: [
      ...shapeWarnings(sweep, shape, passbands),
      ...(asked.some(({ lossDb }) => lossDb === undefined) ? noiseFloorWarnings(asked) : stopbandWarnings(sweep)),
    ],
  };
}

function lossesOf(sweep: Sweep): Float64Array {
  const s21 = s21Of(sweep);
  return s21.re.map((_, i) => returnLossDb(rhoAt(s21, i)));
}

/** The runs of points within 3 dB of the least loss, joined across ripple. */
function passbandsOf(lossesDb: Float64Array, leastDb: number): Stretch[] {
  const runs: { from: number; to: number }[] = [];
  lossesDb.forEach((lossDb, i) => {
    if (lossDb > leastDb + EDGE_DB) return;
    const last = runs.at(-1);
    if (last?.to === i) last.to++;
    else runs.push({ from: i, to: i + 1 });
  });
  const stopbandDb = Math.min(leastDb + STOPBAND_DB, max(lossesDb) ?? Infinity);
  const passbands = [runs[0]];
  for (const [before, run] of pairs(runs)) {
    if (lossesDb.subarray(before.to, run.from).some((lossDb) => lossDb >= stopbandDb)) passbands.push(run);
    else passbands[passbands.length - 1].to = run.to;
  }
  return passbands;
}

function shapeOf(sweep: Sweep, passbands: readonly Stretch[], lossesDb: Float64Array, leastDb: number): Shape {
  const { frequencyHz } = sweep;
  const [first, second] = [passbands[0], passbands.at(1)];
  const reachesTop = first.to === frequencyHz.length;
  if (first.from > 0) return reachesTop ? "high-pass" : "band-pass";
  if (reachesTop) {
    throw new Problem(
      "no-edge",
      `Everything from ${formatRange(rangeOf(sweep))} passes equally, with ${formatDb(Math.max(0, leastDb), 1)} of loss. ` +
        "Sweep wider, to take in the filter's edge, and check that the filter is connected.",
    );
  }
  if (!second) return "low-pass";
  const isNarrow = frequencyHz[second.from] < WIDEST_NOTCH * frequencyHz[first.to - 1];
  const isBroadAgain = frequencyHz[second.to - 1] > RECOVERY.leastRatio * frequencyHz[second.from];
  const recovers = lossesDb.subarray(second.from, second.to).some((lossDb) => lossDb < leastDb + RECOVERY.withinDb);
  return (isNarrow && second.to === frequencyHz.length) || (isBroadAgain && recovers) ? "notch" : "low-pass";
}

/** Where the loss crosses `edgeDb` between a point and the next. */
function edgeAfter(sweep: Sweep, index: number, edgeDb: number): number {
  const { frequencyHz } = sweep;
  const [startHz, stopHz] = frequencyHz.subarray(index, index + 2);
  if (gapFollows(frequencyHz, index)) {
    throw new Problem(
      "no-edge",
      `An edge of the filter lies from ${formatRange({ startHz, stopHz })}, where nothing was measured. Sweep one whole range.`,
    );
  }
  const passes = (hz: number): boolean => returnLossDb(abs(interpolate(frequencyHz, s21Of(sweep), hz))) <= edgeDb;
  return bisect(startHz, stopHz, (hz) => passes(hz) === passes(startHz), 20);
}

function deepestHz({ frequencyHz }: Sweep, lossesDb: Float64Array, from: number, to: number): number {
  return frequencyHz[from + maxIndex(lossesDb.subarray(from, to))];
}

/** Twice the middle of the highest band that passes, where that was swept and is stopped. */
function harmonicHz({ sweep, bands }: PartQuestion, shape: Shape, edgesHz: readonly number[]): number | undefined {
  if (shape === "high-pass") return undefined;
  const [lowHz, highHz] = shape === "low-pass" ? [0, edgesHz[0]] : edgesHz;
  const bandHz = bands.map(middleOf).findLast((hz) => hz > Math.max(lowHz, highHz / 2) && hz < highHz);
  return bandHz && covers(sweep.frequencyHz, 2 * bandHz) ? 2 * bandHz : undefined;
}

function describeLoss({ lossDb, floorDb }: Transmission): string {
  if (lossDb === undefined)
    return Number.isFinite(floorDb) ? `over ${formatDb(Math.floor(floorDb - EDGE_DB), 0)}` : "too far to measure";
  return formatDb(Math.max(0, lossDb), lossDb < 10 ? 1 : 0);
}

function shapeWarnings({ frequencyHz }: Sweep, shape: Shape, passbands: readonly Stretch[]): Warning[] {
  const warnings: Warning[] = [];
  const [first, second] = [passbands[0], passbands.at(1)];
  if (second && shape !== "notch") {
    const message = `It passes again at ${roughFrequency(frequencyHz[second.from])}. Long leads and poor shielding do that.`;
    warnings.push({ code: "filter-leak", message });
  }
  const points = second && shape === "notch" ? second.from - first.to : first.to - first.from;
  if (points < FEWEST_IN_A_PASSBAND) {
    const message = `Too few points lie in the ${shape === "notch" ? "notch" : "passband"} for exact figures. Sweep more narrowly around it.`;
    warnings.push({ code: "coarse-sweep", message });
  }
  return warnings;
}

const FLOOR_SAMPLES = 40;

/** Says where the curve shows the analyzer, and not the filter. One such point is only a null of the filter's. */
function stopbandWarnings(sweep: Sweep): Warning[] {
  const buried = spreadIndices({ from: 0, to: sweep.re.length }, FLOOR_SAMPLES)
    .map((i) => transmissionAt(sweep, sweep.frequencyHz[i]))
    .filter(({ lossDb }) => lossDb === undefined);
  if (buried.length < 3) return [];
  const [low, high] = [buried[0], buried[buried.length - 1]];
  const message =
    `Between ${roughFrequency(low.frequencyHz)} and ${roughFrequency(high.frequencyHz)} the curve sinks into the analyzer's noise. ` +
    `Where it does, the loss is ${describeLoss(buried[buried.length >> 1])}.`;
  return [{ code: "noise-floor", message }];
}

function responsePlot(question: PartQuestion): LinePlot {
  const { sweep } = question;
  const lossesDb = lossesOf(sweep);
  const depthDb = Math.min(100, 20 * Math.ceil(Math.max(1, max(lossesDb) ?? 0) / 20));
  const trace = sweepTrace(sweep, { name: "S21", color: "blue" }, (i) => -lossesDb[i]);
  const y = roundedAxis("dB", -depthDb, 0, formatDb);
  // A little room above 0 dB, or the passband would lie on the frame.
  return plotOver(question, "S21", { ...y, max: depthDb / 20 }, [trace]);
}
