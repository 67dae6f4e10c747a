import { bisectLeft, sum } from "d3-array";
import { type Complex, abs, add, div, inverse, mul, polar, scale, sub } from "../rf/complex";
import { gapFollows, nearestIndex } from "../rf/grid";
import { type PhaseCurve, TURN, phaseOf } from "../rf/phase";
import { type ComplexColumn, columnOf, pointAt, rhoAt } from "../rf/sweep";
import { fitter, resampled } from "./resample";
import { type ErrorBox, type ErrorTerms, termsOf } from "./sol";
import type { WaveFit } from "./wave-fit";

/** A change from one point to the next of this size, and this many times its neighbours', is a jump. */
const LEAST_JUMP = 0.01;
const JUMP_RATIO = 5;

/**
 * The error box as a matrix of determinant 1: reading = (aΓ + b)/(cΓ + d). Behind a cable the error terms ripple with
 * every multiple of its delay, but each of these four is only two waves, at plus and minus the one-way delay.
 */
export interface CascadeMatrix {
  readonly terms: ErrorTerms;
  readonly matrix: Readonly<Record<"a" | "b" | "c" | "d", ComplexColumn>>;
  /** Of the tracking. */
  readonly phase: PhaseCurve;
  readonly radiansPerHz: number;
  /** Of the tracking, in nepers for each √Hz. */
  readonly skinLoss: number;
  /** Whether the error box jumps after this point, as it does where an analyzer changes to a harmonic. */
  readonly jumpsAfter: (index: number) => boolean;
  readonly breaksAfter: (index: number) => boolean;
}

export function cascadeMatrixOf(terms: ErrorTerms): CascadeMatrix {
  const { frequencyHz, directivity, sourceMatch, tracking } = terms;
  const column = (valueAt: (index: number) => Complex): ComplexColumn => columnOf(frequencyHz.length, valueAt);
  const phase = phaseOf({ frequencyHz, ...tracking });
  const d = column((i) => polar(1 / Math.sqrt(abs(pointAt(tracking, i))), -phase.radians[i] / 2));
  const b = column((i) => mul(pointAt(directivity, i), pointAt(d, i)));
  const c = column((i) => scale(mul(pointAt(sourceMatch, i), pointAt(d, i)), -1));
  const a = column((i) => sub(inverse(pointAt(d, i)), mul(pointAt(sourceMatch, i), pointAt(b, i))));

  const changes = Float64Array.from({ length: frequencyHz.length - 1 }, (_, i) => changeAfter([a, b, c, d], i));
  const jumpsAfter = (i: number): boolean =>
    changes[i] > Math.max(LEAST_JUMP, JUMP_RATIO * changes[i - 1], JUMP_RATIO * changes[i + 1]);
  return {
    terms,
    matrix: { a, b, c, d },
    phase,
    radiansPerHz: Math.PI * phase.delayS,
    skinLoss: skinLossOf(terms),
    jumpsAfter,
    breaksAfter: (i) => jumpsAfter(i) || gapFollows(frequencyHz, i),
  };
}

/** How far the columns move to the next point, as a part of their size. */
function changeAfter(columns: readonly ComplexColumn[], i: number): number {
  const moved = sum(columns, (column) => abs(sub(pointAt(column, i + 1), pointAt(column, i))));
  return moved / sum(columns, (column) => rhoAt(column, i));
}

/** From the low end, where a cable's loss grows fastest and an analyzer is flattest. */
function skinLossOf({ frequencyHz, tracking }: ErrorTerms): number {
  const rootHz = (i: number): number => Math.sqrt(frequencyHz[i]);
  const slopeOver = (part: number): number => {
    const end = bisectLeft(frequencyHz, ((1 - part) * rootHz(0) + part * rootHz(frequencyHz.length - 1)) ** 2);
    return Math.log(rhoAt(tracking, 0) / rhoAt(tracking, end)) / (rootHz(end) - rootHz(0));
  };
  return Math.min(slopeOver(0.2), slopeOver(0.5));
}

/** e00 = b/d, e11 = −c/d, t = (ad − bc)/d² */
export function fittedBox({ matrix }: CascadeMatrix, fit: WaveFit): ErrorBox {
  const d = fit.read(matrix.d);
  const b = fit.read(matrix.b);
  const sourceMatch = scale(div(fit.read(matrix.c), d), -1);
  const tracking = div(add(fit.read(matrix.a), mul(b, sourceMatch)), d);
  return { directivity: div(b, d), sourceMatch, tracking };
}

/** The error terms on another grid. Where nothing was measured the nearest point holds, and only its delay runs on. */
export function termsOn(chain: CascadeMatrix, grid: Float64Array): ErrorTerms {
  const { frequencyHz, directivity, sourceMatch, tracking, transmission } = chain.terms;
  const fitAt = fitter(frequencyHz, chain.radiansPerHz, chain.breaksAfter);
  const terms = termsOf(grid, (i) => {
    const fit = fitAt(grid[i]);
    if (fit) return fittedBox(chain, fit);
    const nearest = nearestIndex(frequencyHz, grid[i]);
    const turn = polar(1, -TURN * chain.phase.delayS * (grid[i] - frequencyHz[nearest]));
    return {
      directivity: pointAt(directivity, nearest),
      sourceMatch: pointAt(sourceMatch, nearest),
      tracking: mul(pointAt(tracking, nearest), turn),
    };
  });
  const onGrid = (column: ComplexColumn): ComplexColumn => resampled({ ...column, frequencyHz }, grid);
  return {
    ...terms,
    transmission: transmission && {
      tracking: onGrid(transmission.tracking),
      isolation: onGrid(transmission.isolation),
    },
  };
}
