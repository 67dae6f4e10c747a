import { type Complex, ONE, ZERO, add, div, mul, sub } from "../rf/complex";
import { formatFrequency } from "../rf/format";
import { Problem } from "../rf/problem";
import { type ComplexColumn, type Curve, columnOf, emptyColumn, pointAt, setPoint } from "../rf/sweep";
import type { Standards } from "./calibration";

/** The error box at one frequency. It turns a true Γ into the reading e00 + t·Γ/(1 − e11·Γ). */
export interface ErrorBox<T = Complex> {
  /** e00 */
  readonly directivity: T;
  /** e11 */
  readonly sourceMatch: T;
  /** t */
  readonly tracking: T;
}

export interface ErrorTerms extends ErrorBox<ComplexColumn> {
  readonly frequencyHz: Float64Array;
  /** A true S21 reads isolation + tracking·S21/(1 − e11·Γ). */
  readonly transmission?: { readonly tracking: ComplexColumn; readonly isolation: ComplexColumn };
}

/** Readings that differ by less than this part of their size are equal but for rounding. */
const ROUNDING = 1e-9;

export function termsOf(frequencyHz: Float64Array, boxAtPoint: (index: number) => ErrorBox): ErrorTerms {
  const [directivity, sourceMatch, tracking] = [0, 1, 2].map(() => emptyColumn(frequencyHz.length));
  for (let i = 0; i < frequencyHz.length; i++) {
    const box = boxAtPoint(i);
    setPoint(directivity, i, box.directivity);
    setPoint(sourceMatch, i, box.sourceMatch);
    setPoint(tracking, i, box.tracking);
  }
  return { frequencyHz, directivity, sourceMatch, tracking };
}

/**
 * For ideal standards on one grid. With a = open − load and b = short − load:
 * e00 = load, e11 = (a + b)/(a − b), t = −2ab/(a − b) = a·(1 − e11).
 */
export function solveSol(readings: Standards): ErrorTerms {
  const { short, open, load } = readings;
  const { frequencyHz } = load;
  refuseEqual({ short, open });
  refuseEqual({ short, load });
  refuseEqual({ open, load });
  const sourceMatch = emptyColumn(frequencyHz.length);
  const tracking = emptyColumn(frequencyHz.length);
  for (let i = 0; i < frequencyHz.length; i++) {
    const a = sub(pointAt(open, i), pointAt(load, i));
    const b = sub(pointAt(short, i), pointAt(load, i));
    const e11 = div(add(a, b), sub(a, b));
    setPoint(sourceMatch, i, e11);
    setPoint(tracking, i, mul(a, sub(ONE, e11)));
  }
  const terms = { frequencyHz, directivity: load, sourceMatch, tracking };
  return { ...terms, transmission: solveTransmission(readings, terms) };
}

/** The through shows port 2's own reflection, where that was read; otherwise port 2 is taken to be matched. */
function solveTransmission(readings: Standards, terms: ErrorTerms): ErrorTerms["transmission"] {
  const { through, throughReflection } = readings;
  if (!through) return undefined;
  const isolation = readings.isolation ?? { ...through, ...emptyColumn(through.re.length) };
  refuseEqual({ through, isolation });
  const portTwo = throughReflection && correctReflection(throughReflection, terms);
  const tracking = columnOf(through.re.length, (i) => {
    const echo = portTwo ? mul(pointAt(terms.sourceMatch, i), pointAt(portTwo, i)) : ZERO;
    return mul(sub(pointAt(through, i), pointAt(isolation, i)), sub(ONE, echo));
  });
  return { tracking, isolation };
}

function refuseEqual(pair: Record<string, Curve>): void {
  const [[name, a], [otherName, b]] = Object.entries(pair);
  for (let i = 0; i < a.re.length; i++) {
    const distance = Math.abs(a.re[i] - b.re[i]) + Math.abs(a.im[i] - b.im[i]);
    if (distance > ROUNDING * (Math.abs(a.re[i]) + Math.abs(a.im[i]))) continue;
    throw new Problem(
      "singular-calibration",
      `The calibration cannot be solved: the ${name} and the ${otherName} read exactly the same at ` +
        `${formatFrequency(a.frequencyHz[i])}, which makes its equations singular. Measure both again.`,
    );
  }
}

/** m = e00 + t·Γ/(1 − e11·Γ) */
export function rawReflectionOf(
  reflection: ComplexColumn,
  { directivity, sourceMatch, tracking }: ErrorTerms,
): ComplexColumn {
  return columnOf(reflection.re.length, (i) => {
    const gamma = pointAt(reflection, i);
    const echo = div(gamma, sub(ONE, mul(pointAt(sourceMatch, i), gamma)));
    return add(pointAt(directivity, i), mul(pointAt(tracking, i), echo));
  });
}

/** Γ = (m − e00)/(t + e11·(m − e00)), written out on the columns: this runs for every point of every live sweep. */
export function correctReflection(read: ComplexColumn, terms: ErrorTerms): ComplexColumn {
  const { directivity, sourceMatch, tracking } = terms;
  const corrected = emptyColumn(read.re.length);
  for (let i = 0; i < read.re.length; i++) {
    const echoRe = read.re[i] - directivity.re[i];
    const echoIm = read.im[i] - directivity.im[i];
    const gainRe = tracking.re[i] + sourceMatch.re[i] * echoRe - sourceMatch.im[i] * echoIm;
    const gainIm = tracking.im[i] + sourceMatch.re[i] * echoIm + sourceMatch.im[i] * echoRe;
    const norm = gainRe * gainRe + gainIm * gainIm || Number.MIN_VALUE;
    corrected.re[i] = (echoRe * gainRe + echoIm * gainIm) / norm;
    corrected.im[i] = (echoIm * gainRe - echoRe * gainIm) / norm;
  }
  return corrected;
}

/** S21 = (m − isolation)·(1 − e11·Γ)/tracking. What port 2 reflects back stays in it: that needs a reversed sweep. */
export function correctTransmission(read: ComplexColumn, reflection: ComplexColumn, terms: ErrorTerms): ComplexColumn {
  const { transmission, sourceMatch } = terms;
  if (!transmission) return read;
  return columnOf(read.re.length, (i) => {
    const passed = sub(pointAt(read, i), pointAt(transmission.isolation, i));
    const mismatch = sub(ONE, mul(pointAt(sourceMatch, i), pointAt(reflection, i)));
    return div(mul(passed, mismatch), pointAt(transmission.tracking, i));
  });
}
