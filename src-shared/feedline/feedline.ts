import { type Complex, scale } from "../rf/complex";
import { SPEED_OF_LIGHT } from "../rf/constants";
import { type Units, formatLength, formatMoment, formatRange } from "../rf/format";
import { covers, sameGrid } from "../rf/grid";
import { Problem, type Warning } from "../rf/problem";
import { type Sweep, emptyColumn, pointAt, rangeOf } from "../rf/sweep";
import { type CableType, constantsOf } from "./cable-type";
import {
  type LosslessTwoPort,
  type TwoPort,
  deEmbeddingWarnings,
  losslessTwoPortOf,
  through,
  throughLossless,
  twoPortOf,
} from "./de-embed";
import { findCableType } from "./library";
import { type LineConstants, matchedLineLossDb, totalLineLossDb } from "./line";
import { type LineTable, type NearEnd, nearEndOn, tableOn } from "./table";

export const LONGEST_LINE_M = 10_000;

/** A length of a known type of cable. */
export interface TypedFeedline {
  readonly kind: "typed";
  readonly name: string;
  readonly type: CableType;
  readonly lengthM: number;
}

export interface MeasuredFeedline extends LineTable {
  readonly kind: "measured";
  readonly name: string;
  /** One way. */
  readonly delayS: number;
  /** Known where the length or the velocity factor was given. */
  readonly lengthM?: number;
  /** The plugs or leads that it was measured through, at each frequency of the table. */
  readonly nearEnd?: NearEnd;
  /** Of the loss, plus or minus, at each frequency of the table. */
  readonly uncertaintyDb?: Float64Array;
  /** ISO 8601. */
  readonly measuredAt?: string;
  /** The type of the library that it was judged against. */
  readonly typeName?: string;
}

export type Feedline = TypedFeedline | MeasuredFeedline;

export interface FeedlineUse {
  readonly feedline: Feedline;
  /** `subtract` moves a sweep to the cable's far end; `add` shows the load as it would be through the cable. */
  readonly mode: "off" | "subtract" | "add";
}

export function libraryFeedline(typeName: string, lengthM: number): TypedFeedline {
  return typedFeedline(findCableType(typeName), lengthM);
}

export function typedFeedline(type: CableType, lengthM: number, units?: Units): TypedFeedline {
  checkLength(lengthM);
  return { kind: "typed", name: `${formatLength(lengthM, units)} of ${type.name}`, type, lengthM };
}

/** "2026-05-17", or words for a cable that was saved without its date. */
export const measuredOn = ({ measuredAt }: MeasuredFeedline): string =>
  measuredAt ? formatMoment(measuredAt).slice(0, 10) : "an earlier day";

/** Where its figures come from. */
export function describeFeedline(feedline: Feedline): string {
  if (feedline.kind === "measured") {
    const date = feedline.measuredAt ? ` on ${measuredOn(feedline)}` : "";
    return `Measured${date} from ${formatRange(rangeOf(feedline))}`;
  }
  const { z0Ohms, velocityFactor } = feedline.type;
  return `Data sheet: ${z0Ohms} Ω, velocity factor ${velocityFactor}`;
}

export function checkLength(lengthM: number): void {
  if (lengthM > 0 && lengthM <= LONGEST_LINE_M) return;
  throw new Problem("bad-length", `A cable's length must be above zero and at most 10 km, not ${lengthM} m.`);
}

export function checkVelocityFactor(velocityFactor: number): void {
  if (velocityFactor > 0 && velocityFactor <= 1) return;
  throw new Problem(
    "bad-velocity-factor",
    `A velocity factor must be above 0 and at most 1, not ${velocityFactor}: no wave outruns light. ` +
      "Solid polyethylene is 0.66, foam about 0.85.",
  );
}

/** A measured cable of unknown length is given its electrical length; γl is right either way. */
export function feedlineAt(feedline: Feedline, frequencyHz: number): { line: LineConstants; lengthM: number } {
  if (feedline.kind === "typed") return { line: constantsOf(feedline.type, frequencyHz), lengthM: feedline.lengthM };
  const lengthM = feedline.lengthM ?? feedline.delayS * SPEED_OF_LIGHT;
  const { propagation, z0 } = tableOn(feedline, Float64Array.of(frequencyHz));
  return { line: { gamma: scale(pointAt(propagation, 0), 1 / lengthM), z0: pointAt(z0, 0) }, lengthM };
}

/** One way, over the whole length, into the cable's own Z0. */
export function matchedLossDb(feedline: Feedline, frequencyHz: number): number {
  const { line, lengthM } = feedlineAt(feedline, frequencyHz);
  return Math.max(0, matchedLineLossDb(line, lengthM));
}

/** Power into the cable over power into the antenna. */
export function totalLossDb(feedline: Feedline, frequencyHz: number, antennaImpedance: Complex): number {
  const { line, lengthM } = feedlineAt(feedline, frequencyHz);
  return Math.max(0, totalLineLossDb(antennaImpedance, line, lengthM));
}

/** Moves a sweep to the other end of a feedline. S21 is left as it was measured. */
export function applyFeedline(sweep: Sweep, { feedline, mode }: FeedlineUse): { sweep: Sweep; warnings: Warning[] } {
  if (mode === "off") return { sweep, warnings: [] };
  const { line, nearEnd, warnings } = prepared(feedline, sweep);
  const pastNearEnd = (given: Sweep): Sweep => (nearEnd ? throughLossless(nearEnd, given, mode) : given);
  if (mode === "add") return { sweep: pastNearEnd(through(line, sweep, mode)), warnings: [...warnings] };
  const antenna = through(line, pastNearEnd(sweep), mode);
  return { sweep: antenna, warnings: [...warnings, ...deEmbeddingWarnings(antenna, sweep, line)] };
}

interface Prepared {
  readonly line: TwoPort;
  readonly nearEnd?: LosslessTwoPort;
  readonly warnings: readonly Warning[];
}

/** A live sweep comes again and again on one grid. */
const lastPrepared = new WeakMap<Feedline, Prepared>();

function prepared(feedline: Feedline, { frequencyHz, referenceOhms }: Sweep): Prepared {
  const last = lastPrepared.get(feedline);
  if (last?.line.referenceOhms === referenceOhms && sameGrid(last.line.frequencyHz, frequencyHz)) return last;
  const fresh: Prepared =
    feedline.kind === "typed"
      ? { warnings: [], line: twoPortOf(tableOfType(feedline, frequencyHz), referenceOhms) }
      : {
          warnings: checkCoverage(feedline, frequencyHz),
          line: twoPortOf(tableOn(feedline, frequencyHz), referenceOhms),
          nearEnd:
            feedline.nearEnd && losslessTwoPortOf(nearEndOn(feedline.frequencyHz, feedline.nearEnd, frequencyHz)),
        };
  lastPrepared.set(feedline, fresh);
  return fresh;
}

function tableOfType({ type, lengthM }: TypedFeedline, frequencyHz: Float64Array): LineTable {
  const z0 = emptyColumn(frequencyHz.length);
  const propagation = emptyColumn(frequencyHz.length);
  for (let i = 0; i < frequencyHz.length; i++) {
    // At DC a line has no Z0, but it acts there as it does at 1 Hz.
    const line = constantsOf(type, Math.max(1, frequencyHz[i]));
    z0.re[i] = line.z0.re;
    z0.im[i] = line.z0.im;
    propagation.re[i] = line.gamma.re * lengthM;
    propagation.im[i] = line.gamma.im * lengthM;
  }
  return { frequencyHz, z0, propagation };
}

function checkCoverage(feedline: MeasuredFeedline, frequencyHz: Float64Array): Warning[] {
  const [known, wanted] = [rangeOf(feedline), rangeOf({ frequencyHz })];
  const measured = `The feedline "${feedline.name}" was measured from ${formatRange(known)}`;
  if (wanted.startHz > known.stopHz || wanted.stopHz < known.startHz) {
    throw new Problem(
      "outside-feedline",
      `${measured}, which does not overlap this sweep (${formatRange(wanted)}). Measure the cable over this range.`,
    );
  }
  if (covers(feedline.frequencyHz, wanted.startHz) && covers(feedline.frequencyHz, wanted.stopHz)) return [];
  const message = `${measured}. Outside that range its loss and delay are extrapolated, and the figures less sure.`;
  return [{ code: "feedline-extrapolated", message }];
}
