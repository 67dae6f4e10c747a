import { median } from "d3-array";
import { abs, add, div, sub } from "../rf/complex";
import { phaseAtDc, phaseOf, rotationOf, sampleIndices, usualStepHz } from "../rf/phase";
import type { Warning } from "../rf/problem";
import { type Curve, columnOf, pointAt, rhoAt } from "../rf/sweep";
import type { Standards } from "./calibration";

// A raw analyzer, or the end of a lossy cable, may put the three readings anywhere and at any scale. So the checks
// judge the shape of the triangle that they make, and not where it lies.

export interface Finding extends Warning {
  /** No analyzer and no cable could explain it. */
  readonly certain: boolean;
}

/** How short each side may be, as a part of the longest. Behind 450 Ω line a 50 Ω load is nearly a short: 0.012. */
const SIDES = [
  { name: "open", otherName: "short", shortest: 0.05 },
  { name: "load", otherName: "open", shortest: 0.05 },
  { name: "load", otherName: "short", shortest: 0.004 },
] as const;

/** Readings drift by about this part of their size. */
const DRIFT = 0.003;

const FEWEST_POINTS_TO_TELL_NOISE = 16;

/** What is wrong with the standards read so far, worst first. The readings share one grid. */
export function checkStandards(readings: Partial<Standards>): Finding[] {
  const finding = findRepeat(readings) ?? findMisplacedLoad(readings) ?? findSwap(readings);
  return [finding, findBrokenThrough(readings)].filter((found) => found !== undefined);
}

function findRepeat(readings: Partial<Standards>): Finding | undefined {
  const sides = SIDES.flatMap((side) => {
    const [a, b] = [readings[side.name], readings[side.otherName]];
    return a && b ? [{ ...side, a, b, length: distance(a, b) }] : [];
  });
  const longest = Math.max(...sides.map(({ length }) => length));

  const repeats = sides.filter(({ a, b, length, shortest }) => {
    const size = typical(a, (i) => rhoAt(a, i));
    // A reading this large is an echo and no leak, so another standard would move it.
    const scale = Math.max(longest, size > 0.5 ? size : 0);
    return length <= shortest * scale || length <= DRIFT * size || (length < shortest / 2 && isNoise(difference(a, b)));
  });
  if (repeats.length === 0) return undefined;
  const [{ name, otherName }] = repeats;
  const message =
    repeats.length > 1
      ? "The short, the open and the load all read the same, so the calibration cannot be solved. " +
        "Connect each in turn, and take a fresh sweep of it."
      : `The ${name} reads the same as the ${otherName}: one standard was measured twice, or made no contact. ` +
        `Check the ${name} and the ${otherName}, and measure again.`;
  return { code: "same-standard", message, certain: true };
}

/** e11 = (open + short − 2·load)/(open − short) is below 1 for anything passive. A load in the wrong place gives 3. */
function findMisplacedLoad({ short, open, load }: Partial<Standards>): Finding | undefined {
  if (!short || !open || !load) return undefined;
  const sourceMatch = typical(load, (i) => {
    const [s, o, l] = [pointAt(short, i), pointAt(open, i), pointAt(load, i)];
    return abs(div(add(sub(o, l), sub(s, l)), sub(o, s)));
  });
  if (sourceMatch < 0.9) return undefined;
  const message =
    "The load does not read between the open and the short, as 50 Ω must. One of the three is faulty, " +
    "or was not the one asked for. Only behind window line is this normal.";
  return { code: "doubtful-load", message, certain: sourceMatch > 2 };
}

/** Followed down to 0 Hz, where no cable has any length, open minus short is positive. */
function findSwap({ short, open }: Partial<Standards>): Finding | undefined {
  if (!short || !open) return undefined;
  const swing = difference(open, short);
  const tracking = rhoAt(swing, 0) / 2;
  // Readings this small come from a bridge with a gain and a sign of its own.
  if (tracking < 0.2) return undefined;
  const phase = phaseOf(swing);
  const { radians, uncertainty } = phaseAtDc(phase);
  if (Math.PI - Math.abs(radians) + uncertainty > 0.7) return undefined;

  const isDense = Math.abs(phase.delayS) * usualStepHz(swing.frequencyHz) < 0.1;
  const certain = isDense && [open, short].every((reading) => Math.abs(rhoAt(reading, 0) - 1) < 0.05);
  const message = certain
    ? "The open reads like a short, and the short like an open: they are swapped. Measure them the other way round."
    : "The open and the short look swapped: check which was which. " +
      "A raw analyzer of the opposite sign, or too few points for a long cable, gives the same picture.";
  return { code: "swapped-standards", message, certain };
}

function findBrokenThrough({ short, open, through, isolation }: Partial<Standards>): Finding | undefined {
  if (!short || !open || !through) return undefined;
  const passed = isolation ? distance(through, isolation) : typical(through, (i) => rhoAt(through, i));
  if (passed > 0.01 * distance(open, short)) return undefined;
  const message = isolation
    ? "The through reads the same as the isolation. Join the ports for the through, and part them for the isolation."
    : "Next to nothing passes the through. Join the two ports with a cable, and measure it again.";
  return { code: "broken-through", message, certain: true };
}

function typical({ frequencyHz }: Curve, valueAt: (index: number) => number): number {
  return median(sampleIndices(frequencyHz.length), valueAt) ?? 0;
}

function distance(a: Curve, b: Curve): number {
  return typical(a, (i) => abs(sub(pointAt(a, i), pointAt(b, i))));
}

function difference(a: Curve, b: Curve): Curve {
  return { frequencyHz: a.frequencyHz, ...columnOf(a.re.length, (i) => sub(pointAt(a, i), pointAt(b, i))) };
}

function isNoise(curve: Curve): boolean {
  return curve.re.length >= FEWEST_POINTS_TO_TELL_NOISE && rotationOf(curve).steadiness < 0.5;
}
