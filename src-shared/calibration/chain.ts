import { type Complex, abs, add, div, inverse, mul, polar, scale, sub } from "../rf/complex";
import { gapFollows, nearestIndex } from "../rf/grid";
import { type ComplexColumn, columnOf, pointAt } from "../rf/sweep";
import { type ErrorBox, type ErrorTerms, termsOf } from "./error-terms";
import { type PhaseCurve, TURN, phaseOf } from "./phase";
import { fitter, resampled } from "./resample";
import type { WaveFit } from "./wave-fit";

/** A change from one point to the next of this size, and this many times its neighbours', is a jump. */
const LEAST_JUMP = 0.02;
const JUMP_RATIO = 5;

/**
 * The error box as a matrix of determinant 1: reading = (aΓ + b)/(cΓ + d). Behind a cable the error terms ripple with
 * every multiple of its delay, but each of these four is only two waves, at plus and minus the one-way delay.
 */
export interface Chain {
  readonly terms: ErrorTerms;
  readonly matrix: Readonly<Record<"a" | "b" | "c" | "d", ComplexColumn>>;
  /** Of the tracking. */
  readonly phase: PhaseCurve;
  readonly radiansPerHz: number;
  /** Whether the error box jumps after this point, as it does where an analyzer changes to a harmonic. */
  readonly jumpsAfter: (index: number) => boolean;
  readonly breaksAfter: (index: number) => boolean;
}

export function chainOf(terms: ErrorTerms): Chain {
  const { frequencyHz, directivity, sourceMatch, tracking } = terms;
  const column = (valueAt: (index: number) => Complex): ComplexColumn => columnOf(frequencyHz.length, valueAt);
  const phase = phaseOf({ frequencyHz, ...tracking });
  const d = column((i) => polar(1 / Math.sqrt(abs(pointAt(tracking, i))), -phase.radians[i] / 2));
  const b = column((i) => mul(pointAt(directivity, i), pointAt(d, i)));
  const c = column((i) => scale(mul(pointAt(sourceMatch, i), pointAt(d, i)), -1));
  const a = column((i) => sub(inverse(pointAt(d, i)), mul(pointAt(sourceMatch, i), pointAt(b, i))));

  const changes = Float64Array.from({ length: frequencyHz.length - 1 }, (_, i) => changeAfter(terms, phase, i));
  const jumpsAfter = (i: number): boolean =>
    changes[i] > Math.max(LEAST_JUMP, JUMP_RATIO * changes[i - 1], JUMP_RATIO * changes[i + 1]);
  const breaksAfter = (i: number): boolean => jumpsAfter(i) || gapFollows(frequencyHz, i);
  return { terms, matrix: { a, b, c, d }, phase, radiansPerHz: Math.PI * phase.delayS, jumpsAfter, breaksAfter };
}

/** How far directivity and tracking move to the next point, in units of Γ, beyond what the delay explains. */
function changeAfter({ frequencyHz, directivity, tracking }: ErrorTerms, { delayS }: PhaseCurve, i: number): number {
  const expected = mul(pointAt(tracking, i), polar(1, -TURN * delayS * (frequencyHz[i + 1] - frequencyHz[i])));
  const leak = sub(pointAt(directivity, i + 1), pointAt(directivity, i));
  return (abs(sub(pointAt(tracking, i + 1), expected)) + abs(leak)) / abs(expected);
}

/** e00 = b/d, e11 = −c/d, t = (ad − bc)/d² */
export function fittedBox({ matrix }: Chain, fit: WaveFit): ErrorBox {
  const d = fit.read(matrix.d);
  const b = fit.read(matrix.b);
  const sourceMatch = scale(div(fit.read(matrix.c), d), -1);
  const tracking = div(add(fit.read(matrix.a), mul(b, sourceMatch)), d);
  return { directivity: div(b, d), sourceMatch, tracking };
}

/** The error terms on another grid. Where nothing was measured the nearest point holds, and only its delay runs on. */
export function termsOn(chain: Chain, grid: Float64Array): ErrorTerms {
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
