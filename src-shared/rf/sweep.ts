import { bisectRight } from "d3-array";
import { type Complex, complex } from "./complex";
import { SYSTEM_OHMS } from "./constants";
import { acrossStep, impedanceOf, reflectionOf } from "./reflection";

export interface ComplexColumn {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** A complex quantity over frequency. */
export interface Curve extends ComplexColumn {
  readonly frequencyHz: Float64Array;
}

/** Who has corrected the readings: nobody, the analyzer, or Feedpoint. Most files do not say. */
export type CorrectedBy = "none" | "device" | "host" | "unknown";

export interface Origin {
  /** The analyzer's model or the file's name. */
  readonly name: string;
  readonly correctedBy: CorrectedBy;
  readonly simulated?: boolean;
  /** ISO 8601. */
  readonly takenAt?: string;
}

/** Γ over frequency. Frequencies rise strictly, in any steps, and every value is finite. Columns are never changed. */
export interface Sweep extends Curve {
  /** The rest of a two-port, as far as it was measured. In these, port 1 is 50 Ω whatever `referenceOhms` is. */
  readonly s21?: ComplexColumn;
  readonly s12?: ComplexColumn;
  readonly s22?: ComplexColumn;
  /** Port 2's reference, where a file that holds S22 has another than 50 Ω. */
  readonly port2Ohms?: number;
  readonly referenceOhms: number;
  readonly origin: Origin;
}

/** In Touchstone's order. */
export const TWO_PORT_PARAMETERS = ["s21", "s12", "s22"] as const;
export type TwoPortParameter = (typeof TWO_PORT_PARAMETERS)[number];

/** Those of S21, S12 and S22 that a sweep holds. */
export function twoPortColumnsOf(sweep: Pick<Sweep, TwoPortParameter>): [TwoPortParameter, ComplexColumn][] {
  return TWO_PORT_PARAMETERS.flatMap((name) => (sweep[name] ? [[name, sweep[name]]] : []));
}

export const hasReverse = ({ s12, s22 }: Sweep): boolean => Boolean(s12 ?? s22);

/** Without what was measured from port 2. */
export function forwardOnly({ s12: _s12, s22: _s22, port2Ohms: _ohms, ...forward }: Sweep): Sweep {
  return forward;
}

export interface FrequencyRange {
  readonly startHz: number;
  readonly stopHz: number;
}

/** The points from index `from` up to, and without, `to`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

const COMPUTED: Origin = { name: "computed", correctedBy: "unknown" };

export function emptyColumn(length: number): ComplexColumn {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** For filling a new column. */
export function setPoint(column: ComplexColumn, index: number, value: Complex): void {
  column.re[index] = value.re;
  column.im[index] = value.im;
}

export function columnOf(length: number, valueAt: (index: number) => Complex): ComplexColumn {
  const column = emptyColumn(length);
  for (let i = 0; i < length; i++) {
    const value = valueAt(i);
    column.re[i] = value.re;
    column.im[i] = value.im;
  }
  return column;
}

/** A 50 Ω sweep of a computed reflection. */
export function sweepOf(
  frequencyHz: Float64Array,
  reflectionAt: (frequencyHz: number, index: number) => Complex,
  origin: Origin = COMPUTED,
): Sweep {
  const column = columnOf(frequencyHz.length, (i) => reflectionAt(frequencyHz[i], i));
  return { frequencyHz, ...column, referenceOhms: SYSTEM_OHMS, origin };
}

export const pointAt = (column: ComplexColumn, index: number): Complex => complex(column.re[index], column.im[index]);

export const rhoAt = ({ re, im }: ComplexColumn, index: number): number =>
  Math.sqrt(re[index] * re[index] + im[index] * im[index]);

export const impedanceAtPoint = (sweep: Sweep, index: number): Complex =>
  impedanceOf(pointAt(sweep, index), sweep.referenceOhms);

export function rangeOf({ frequencyHz }: Pick<Sweep, "frequencyHz">): FrequencyRange {
  return { startHz: frequencyHz[0], stopHz: frequencyHz[frequencyHz.length - 1] };
}

export const contains = (range: FrequencyRange, frequencyHz: number): boolean =>
  frequencyHz >= range.startHz && frequencyHz <= range.stopHz;

export const centreOf = (range: FrequencyRange): number => (range.startHz + range.stopHz) / 2;

/** Rebuilds every column of a sweep in the same way. */
export function mapColumns(sweep: Sweep, map: (column: Float64Array) => Float64Array): Sweep {
  const mapParts = ({ re, im }: ComplexColumn): ComplexColumn => ({ re: map(re), im: map(im) });
  return {
    ...sweep,
    frequencyHz: map(sweep.frequencyHz),
    ...mapParts(sweep),
    ...Object.fromEntries(twoPortColumnsOf(sweep).map(([name, column]) => [name, mapParts(column)])),
  };
}

export function slice(sweep: Sweep, { from, to }: Stretch): Sweep {
  return mapColumns(sweep, (column) => column.slice(from, to));
}

/** The start of a new sweep, with an older one going on from where it ends. */
export function continued(start: Sweep, older: Sweep): Sweep {
  const from = bisectRight(older.frequencyHz, rangeOf(start).stopHz);
  const rest = mapColumns(older, (column) => column.subarray(from));
  return concatenated(start, rest);
}

/** The points of one sweep and then of another, with S21 if both have it. */
export function concatenated(first: Sweep, second: Sweep): Sweep {
  const join = (head: Float64Array, tail: Float64Array): Float64Array => {
    const column = new Float64Array(head.length + tail.length);
    column.set(head);
    column.set(tail, head.length);
    return column;
  };
  const joinParts = (head: ComplexColumn, tail: ComplexColumn): ComplexColumn => ({
    re: join(head.re, tail.re),
    im: join(head.im, tail.im),
  });
  const s21 = first.s21 && second.s21 && joinParts(first.s21, second.s21);
  return { ...first, frequencyHz: join(first.frequencyHz, second.frequencyHz), ...joinParts(first, second), s21 };
}

export function pick(sweep: Sweep, indices: ArrayLike<number>): Sweep {
  return mapColumns(sweep, (column) => Float64Array.from(indices, (index) => column[index]));
}

/** The same loads against another reference impedance. */
export function renormalize(sweep: Sweep, referenceOhms: number): Sweep {
  if (sweep.referenceOhms === referenceOhms) return sweep;
  const step = reflectionOf(complex(sweep.referenceOhms), referenceOhms);
  return { ...sweep, ...columnOf(sweep.re.length, (i) => acrossStep(pointAt(sweep, i), step)), referenceOhms };
}

export function indexNearestTo({ re, im }: ComplexColumn, value: Complex): number {
  let [nearest, least] = [0, Infinity];
  for (let i = 0; i < re.length; i++) {
    const squared = (re[i] - value.re) ** 2 + (im[i] - value.im) ** 2;
    if (squared >= least) continue;
    nearest = i;
    least = squared;
  }
  return nearest;
}
