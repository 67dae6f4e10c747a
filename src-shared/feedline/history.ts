import { DB_PER_NEPER, angularFrequency } from "../rf/constants";
import { formatDb, formatFixed, formatFrequency, formatRange } from "../rf/format";
import { contains, rangeOf } from "../rf/sweep";
import type { CableType } from "./cable-type";
import { ROUGH_LOSS_SHARE, mostTelling } from "./condition";
import { type Feedline, type MeasuredFeedline, measuredOn } from "./feedline";
import { between } from "./table";

export interface CableChange {
  /** `unrelated`: another cable, or another range of frequencies. */
  readonly trend: "same" | "worse" | "better" | "unrelated";
  readonly text: string;
}

/** Plugs that are put on again, and a warmer day, change the loss by so much. */
const REPEATS = { db: 0.05, share: 0.04 };
/** Leads and warmth change the delay by so much. */
const STEADY = { delayS: 1e-9, share: 0.005 };
/** Water in a part of a cable slows it by less than this share. */
const WET_SHARE = 0.05;
/** Not even water changes a cable's delay, or its Z0, by this share. */
const OTHER_CABLE = 0.25;

/** A measurement as it is kept: named, and dated by its sweep or else by now. */
export function labelled(feedline: MeasuredFeedline, name: string, type?: CableType): MeasuredFeedline {
  return {
    ...feedline,
    name,
    measuredAt: feedline.measuredAt ?? new Date().toISOString(),
    ...(type && { typeName: type.name }),
  };
}

/** Oldest first. A cable without a date was saved before any with one. */
export const byDate = (a: Feedline, b: Feedline): number => timeOf(a) - timeOf(b);

const timeOf = (cable: Feedline): number =>
  cable.kind === "measured" && cable.measuredAt ? Date.parse(cable.measuredAt) : 0;

/** Whether two measurements could well be of one cable: of one type, and as long but for what water does. */
export function looksLikeSameCable(earlier: MeasuredFeedline, now: MeasuredFeedline): boolean {
  const isOtherType = earlier.typeName && now.typeName && earlier.typeName !== now.typeName;
  const isAsLong = Math.abs(now.delayS / earlier.delayS - 1) < WET_SHARE;
  return !isOtherType && isAsLong && changeSince(earlier, now).trend !== "unrelated";
}

/** The measurements worth comparing with: the last and, because water creeps in slowly, the first. */
export const firstAndLast = (earlier: readonly MeasuredFeedline[]): MeasuredFeedline[] =>
  earlier.toSorted(byDate).filter((_, i) => i === 0 || i === earlier.length - 1);

/** The latest comes first. */
export const changesSince = (earlier: readonly MeasuredFeedline[], now: MeasuredFeedline): CableChange[] =>
  firstAndLast(earlier)
    .map((one) => changeSince(one, now))
    .reverse();

/** Compared at the frequency where the two measurements tell most. */
export function changeSince(earlier: MeasuredFeedline, now: MeasuredFeedline): CableChange {
  const since = measuredOn(earlier);
  const rows = [...now.frequencyHz, ...earlier.frequencyHz]
    .sort((a, b) => a - b)
    .filter((atHz) => contains(rangeOf(earlier), atHz) && contains(rangeOf(now), atHz))
    .map((atHz) => {
      const [was, is] = [figuresOfRow(earlier, atHz), figuresOfRow(now, atHz)];
      return { atHz, was, is, doubtDb: Math.hypot(was.doubtDb, is.doubtDb, REPEATS.db) };
    });
  if (rows.length === 0) {
    const text = `Not compared with ${since}: that was measured from ${formatRange(rangeOf(earlier))}.`;
    return { trend: "unrelated", text };
  }

  const { atHz, was, is, doubtDb } = mostTelling(rows, (row) => Math.sqrt(row.atHz) / row.doubtDb);
  const slowing = is.delayS / was.delayS - 1;
  if (Math.abs(slowing) > OTHER_CABLE || Math.abs(is.z0Ohms / was.z0Ohms - 1) > OTHER_CABLE) {
    const text = `Not compared with ${since}: its length or impedance differs, so that looks like another cable.`;
    return { trend: "unrelated", text };
  }

  const figures = `at ${formatFrequency(atHz)} it lost ${formatDb(was.lossDb)}, and now ${formatDb(is.lossDb)}.`;
  const hasMoved = Math.abs(slowing) > STEADY.share + STEADY.delayS / was.delayS;
  const moved = `${formatFixed(100 * Math.abs(slowing), 1)} % ${slowing > 0 ? "longer" : "shorter"}`;
  const riseDb = is.lossDb - was.lossDb * Math.max(1, 1 + slowing);
  const marginDb = doubtDb + REPEATS.share * was.lossDb;
  if (riseDb > marginDb) {
    const cause =
      hasMoved && slowing > 0
        ? `Its delay is ${moved} too, which points at water getting in.`
        : "Look for water or corrosion at the connectors.";
    return { trend: "worse", text: `Worse than on ${since}: ${figures} ${cause}` };
  }
  const delay = hasMoved ? ` Its delay is ${moved}.` : "";
  return is.lossDb < was.lossDb - marginDb
    ? { trend: "better", text: `Better than on ${since}: ${figures}${delay}` }
    : { trend: "same", text: `The same loss as on ${since}: ${figures}${delay}` };
}

function figuresOfRow(
  { frequencyHz: grid, z0, propagation, uncertaintyDb }: MeasuredFeedline,
  atHz: number,
): { lossDb: number; doubtDb: number; delayS: number; z0Ohms: number } {
  const lossDb = Math.max(0, between(grid, propagation.re, atHz) * DB_PER_NEPER);
  return {
    lossDb,
    doubtDb: uncertaintyDb ? between(grid, uncertaintyDb, atHz) : ROUGH_LOSS_SHARE * lossDb,
    delayS: between(grid, propagation.im, atHz) / angularFrequency(atHz),
    z0Ohms: between(grid, z0.re, atHz),
  };
}
