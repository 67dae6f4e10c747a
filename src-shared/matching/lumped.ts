import { type Complex, absSquared, add, complex, conj, div, inverse, mul, scale, sub } from "../rf/complex";
import { angularFrequency } from "../rf/constants";
import type { Conditions } from "./circuit";
import { type Lumped, valueOf } from "./element";
import type { MatchTask } from "./task";

// A series part adds to the impedance, a shunt part to the admittance: "immittance" is whichever applies. At a fixed Q
// a part adds its amount (|X| or |B|) times a fixed complex direction, which gives closed forms with the loss counted.

export type Shape = Pick<Lumped, "type" | "placement">;

export const SERIES_COIL: Shape = { type: "inductor", placement: "series" };
export const SHUNT_COIL: Shape = { type: "inductor", placement: "shunt" };
export const SERIES_CAPACITOR: Shape = { type: "capacitor", placement: "series" };
export const SHUNT_CAPACITOR: Shape = { type: "capacitor", placement: "shunt" };

/** Series coils and shunt capacitors, whose amount rises with frequency and with their value. */
const passesLow = ({ type, placement }: Shape): boolean => (type === "inductor") === (placement === "series");

export const immittanceFor = ({ placement }: Shape, impedance: Complex): Complex =>
  placement === "series" ? impedance : inverse(impedance);

export function directionOf(shape: Shape, { coilQ, capacitorQ }: Conditions): Complex {
  const rising = complex(1 / (shape.type === "inductor" ? coilQ : capacitorQ), 1);
  return passesLow(shape) ? rising : inverse(rising);
}

export function partOfValue({ type, placement }: Shape, value: number): Lumped {
  return type === "inductor" ? { type, placement, henries: value } : { type, placement, farads: value };
}

export function partOfAmount(shape: Shape, amount: number, { frequencyHz }: Conditions): Lumped {
  return partOfValue(shape, (passesLow(shape) ? amount : 1 / amount) / angularFrequency(frequencyHz));
}

export function amountOf(part: Lumped, { frequencyHz }: Conditions): number {
  const rising = valueOf(part) * angularFrequency(frequencyHz);
  return passesLow(part) ? rising : 1 / rising;
}

/**
 * The series and the shunt part, in either order, that match `load` exactly. With W = w + a·u behind the first part,
 * 1/W + b·v = t has a real b where Im(t·v*)·|W|² + Im(W·v) = 0, a quadratic in a.
 */
export function matchWithTwo(
  first: Shape,
  second: Shape,
  load: Complex,
  task: MatchTask,
): [Lumped, Lumped] | undefined {
  const [w, t] = [immittanceFor(second, load), immittanceFor(first, complex(task.referenceOhms))];
  const [u, v] = [directionOf(second, task), directionOf(first, task)];
  const k = mul(t, conj(v)).im;
  const linear = 2 * k * mul(w, conj(u)).re + mul(u, v).im;
  for (const a of quadraticRoots(k * absSquared(u), linear, k * absSquared(w) + mul(w, v).im)) {
    const b = div(sub(t, inverse(add(w, scale(u, a)))), v).re;
    if (a > 0 && b > 0) return [partOfAmount(first, b, task), partOfAmount(second, a, task)];
  }
  return undefined;
}

/**
 * The amount x, of any sign, that reflects least when x·direction is added to `immittance`. The transmitter sees
 * Γ = 0 where the sum is `matched` and Γ = ∞ where it is `pole`, so |Γ| ∝ |x − p|/|x − q|, which has one minimum.
 */
export function leastReflecting(immittance: Complex, direction: Complex, matched: Complex, pole: Complex): number {
  const p = div(sub(matched, immittance), direction);
  const q = div(sub(pole, immittance), direction);
  const apart = q.re - p.re;
  const k = apart ** 2 + q.im ** 2 - p.im ** 2;
  const denominator = k + Math.sqrt(k ** 2 + (2 * p.im * apart) ** 2);
  return denominator > 0 ? p.re - (2 * p.im ** 2 * apart) / denominator : Infinity;
}

/** In rising order, in the form that does not cancel. */
function quadraticRoots(a: number, b: number, c: number): number[] {
  const discriminant = b * b - 4 * a * c;
  if (discriminant < 0) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  return [Math.min(q / a, c / q), Math.max(q / a, c / q)];
}
