import { greatest, least, median, quantile } from "d3-array";
import { roundedAxis } from "../../plot/axes";
import type { LinePlot } from "../../plot/plot";
import { sweepTrace } from "../../plot/sweep-plots";
import { type Complex, ONE, abs, absSquared, add, div, scale, sub } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { formatDb, formatFixed, formatSwr } from "../../rf/format";
import { reflectionAt } from "../../rf/interpolate";
import { parseNumber } from "../../rf/parse";
import { sampleIndices } from "../../rf/phase";
import { Problem, type Warning } from "../../rf/problem";
import { decibelsOf, powerRatioOf, swrOf, swrOfImpedance } from "../../rf/reflection";
import { pointAt } from "../../rf/sweep";
import type { PartAnswer, PartKind, PartQuestion, PartSetup } from "../part";
import { plotOver } from "../plots";
import { LEAST_LOSS_DB, s21Of, transmissionAt } from "../transmission";
import { type TableSpot, bandSpotsOf, orNoValue, spotAt, unresolvedAt, whereOnTheDial } from "../wording";

export const TRANSFORMER: PartKind = {
  name: "Transformer",
  tells: "How much of your power a 49:1 or a 9:1 turns into heat",
  fixtures: ["series"],
  isTwoPort: true,
  settings: ["method", "ratio", "resistorOhms", "atHz"],
  usual: { ratio: 49, method: "series-resistor" },
  range: () => ({ startHz: 1.5e6, stopHz: 32e6 }),
  wiring: (setup) =>
    setup.method === "back-to-back"
      ? "Join the high sides of two identical transformers, and their grounds. One low side goes to each port."
      : `The low side goes to port 1. From the high side, a resistor of ${resistorOf(setup) ?? "50·(ratio − 1)"} Ω with short leads goes to the pin of port 2. Join the grounds.`,
  measure: measureTransformer,
  plot: lossPlot,
};

/** With more than this coming back, the error in Γ outweighs what goes in. */
const MOST_RHO = 0.95;
/** A band with a higher SWR is not one that the transformer was made for. */
const USABLE_SWR = 3;
/** No usable transformer loses this much everywhere. */
const IMPLAUSIBLE_DB = 4;

/** `49`, `49:1` or `1:49`. */
export function parseRatio(text: string): number {
  const [a, b = 1, ...rest] = text.split(":").map(parseNumber);
  const ratio = text.includes(":") ? Math.max(a / b, b / a) : a;
  if (ratio >= 1 && ratio < Infinity && rest.length === 0) return ratio;
  throw new Problem("bad-value", `"${text}" is not a ratio of impedances, high side to low. Write it like 49 or 49:1.`);
}

/** The resistor that makes the nominal load together with port 2. */
export function resistorOf({ resistorOhms, ratio }: PartSetup): number | undefined {
  return resistorOhms ?? (ratio === undefined ? undefined : SYSTEM_OHMS * (ratio - 1));
}

type Reading = (s11: Complex, s21: Complex) => number;

/** The heat in one transformer, from P = −10·log(|S21|²/(1 − |S11|²)), which leaves the mismatch out. NaN if unresolved. */
function heatReading(setup: PartSetup): Reading {
  const totalDb: Reading = (s11, s21) =>
    abs(s11) < MOST_RHO ? decibelsOf((1 - absSquared(s11)) / absSquared(s21)) : NaN;
  if (setup.method === "back-to-back") return (s11, s21) => totalDb(s11, s21) / 2;
  const resistorOhms = resistorOf(setup);
  if (!setup.method || resistorOhms === undefined) {
    const what = setup.method ? "ratio, such as 49, or the resistor" : "method: back-to-back or series-resistor";
    throw new Problem("missing-value", `To work out the transformer's loss, give the ${what}.`);
  }
  const resistorDb = decibelsOf(1 + resistorOhms / SYSTEM_OHMS);
  return (s11, s21) => totalDb(s11, s21) - resistorDb;
}

/**
 * Of a pair, one half is taken as symmetric apart from its ratio. Bartlett's bisection then gives its input impedance
 * into the nominal load: Z0·(1 + Γeven)/(1 − Γodd), with Γ = S11 ± S21.
 */
function swrReading({ method, sweep }: PartQuestion): Reading {
  if (method !== "back-to-back") return (s11) => swrOf(abs(s11));
  const polarity = s21Of(sweep).re[0] < 0 ? -1 : 1;
  return (s11, s21) => {
    const through = scale(s21, polarity);
    return swrOfImpedance(div(add(ONE, add(s11, through)), sub(ONE, sub(s11, through))), 1);
  };
}

interface Row extends TableSpot {
  readonly lossDb?: number;
  readonly swr: number;
}

function measureTransformer(question: PartQuestion): PartAnswer {
  const { sweep, atHz, bands, method, ignoresS11 } = question;
  const [heatDb, swrAt] = [heatReading(question), swrReading(question)];
  if (ignoresS11) {
    throw new Problem(
      "no-s11",
      "This sweep has no S11, without which heat cannot be told from mismatch. Save S11 and S21 together.",
    );
  }
  const usualDb = median(sampleIndices(sweep.re.length), (i) => heatDb(pointAt(sweep, i), pointAt(s21Of(sweep), i)));
  if (usualDb === undefined) {
    throw new Problem(
      "wrong-wiring",
      "Nearly all the power comes back. Check that the low side is on port 1, and that the high side has its load.",
    );
  }
  refuseGain(usualDb, "", question);

  function rowAt(spot: TableSpot, isAsked: boolean): Row {
    const s11 = reflectionAt(sweep, spot.frequencyHz);
    const { s21, lossDb: totalDb } = transmissionAt(sweep, spot.frequencyHz);
    const lossDb = totalDb === undefined ? NaN : heatDb(s11, s21);
    if (isAsked) refuseGain(lossDb, ` at ${spot.label}`, question);
    return { ...spot, lossDb: lossDb >= LEAST_LOSS_DB ? Math.max(0, lossDb) : undefined, swr: swrAt(s11, s21) };
  }
  const asked = atHz.map((frequencyHz) => rowAt(spotAt(frequencyHz), true));
  const inBands = bandSpotsOf(question).map((spot) => rowAt(spot, false));
  const rows = [...inBands, ...asked];
  const usable = inBands.filter(({ swr }) => swr < USABLE_SWR);
  const middleHz = sweep.frequencyHz[sweep.re.length >> 1];
  const lead =
    asked.at(0) ??
    greatest(usable, ({ lossDb }) => lossDb && Math.round(10 * lossDb)) ??
    least(inBands, ({ swr }) => swr) ??
    rowAt(spotAt(middleHz), false);

  const where = whereOnTheDial(bands, lead.frequencyHz);
  const isWorst = asked.length === 0 && usable.length > 1;
  return {
    fields: { at: asked.map(({ frequencyHz, lossDb, swr }) => ({ frequencyHz, lossDb, swr })) },
    sentence:
      lead.lossDb === undefined
        ? `Its loss ${where} cannot be resolved`
        : `Loses ${formatDb(lead.lossDb, 1)} ${where}: ${heatOf(lead.lossDb)} of 100 become heat`,
    remarks: [
      `Its SWR there is ${formatSwr(lead.swr)}.${isWorst ? ` No band with an SWR below ${USABLE_SWR} loses more.` : ""}`,
      "The loss is good to about 0.3 dB, and holds for this load at low power.",
      ...(method === "back-to-back"
        ? ["The SWR of one transformer is estimated from the pair. A wrong ratio does not show back to back."]
        : []),
    ],
    table: {
      head: ["Band", "Loss", "Heat of 100 W", "SWR"],
      rows: rows.map(({ label, lossDb, swr }) => [
        label,
        orNoValue(lossDb, (db) => formatDb(db, 1)),
        orNoValue(lossDb, heatOf),
        formatSwr(swr),
      ]),
    },
    figures: rows.map(({ label, lossDb }) => ({ label: `Loss, ${label}`, value: lossDb, format: formatDb })),
    marksHz: [lead.frequencyHz],
    warnings: [
      ...(usualDb > IMPLAUSIBLE_DB ? [MUCH_LOSS] : []),
      ...unresolvedAt(
        rows.filter(({ lossDb }) => lossDb === undefined).map(({ frequencyHz }) => frequencyHz),
        "unresolved",
        "the loss cannot be resolved: too little goes into the transformer, or the signal leaks past it.",
      ),
    ],
  };
}

const MUCH_LOSS: Warning = {
  code: "doubtful-wiring",
  message:
    "This is more loss than a working transformer has. Check the method, the resistor and the through calibration.",
};

const heatOf = (lossDb: number): string => `${formatFixed(100 * (1 - powerRatioOf(-lossDb)), 0)} W`;

function refuseGain(lossDb: number, where: string, setup: PartSetup): void {
  if (!(lossDb < LEAST_LOSS_DB)) return;
  const suspects =
    setup.method === "back-to-back" ? "the through calibration" : `that the resistor is ${resistorOf(setup)} Ω`;
  throw new Problem(
    "negative-loss",
    `The loss comes out as ${formatDb(lossDb, 1)}${where}, and no transformer gives out more than it takes. Check the method, and ${suspects}.`,
  );
}

function lossPlot(question: PartQuestion): LinePlot {
  const { sweep } = question;
  const [heatDb, s21] = [heatReading(question), s21Of(sweep)];
  const loss = sweepTrace(sweep, { name: "Loss", color: "blue" }, (i) => heatDb(pointAt(sweep, i), pointAt(s21, i)));
  const samples = sampleIndices(sweep.re.length)
    .map((i) => loss.y[i])
    .filter(Number.isFinite);
  const [lowDb, highDb] = [0.05, 0.95].map((share) => Math.round(quantile(samples, share) ?? 0));
  return plotOver(question, "Loss as heat", roundedAxis("dB", Math.min(0, lowDb), highDb + 1, formatDb), [loss]);
}
