import { type Complex, ONE, add, complex, div, mul, polar, scale, sub, toRadians } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { acrossStep } from "../../rf/reflection";
import type { Notation, Parameter } from "./options";

/** A one-port is a two-port whose other three elements are zero. */
export interface Matrix {
  readonly m11: Complex;
  readonly m21: Complex;
  readonly m12: Complex;
  readonly m22: Complex;
}

interface Scattering {
  readonly s11: Complex;
  readonly s21: Complex;
}

export const FROM_NOTATION: Record<Notation, (first: number, second: number) => Complex> = {
  RI: complex,
  MA: (magnitude, degrees) => polar(magnitude, toRadians(degrees)),
  DB: (decibels, degrees) => polar(10 ** (decibels / 20), toRadians(degrees)),
};

/** For each port: 1 where the matrix gives its voltage from its current, −1 where its current from its voltage. */
const SIGNS = { Z: [1, 1], Y: [-1, -1], H: [1, -1], G: [-1, 1] } as const;

/** S = σ·(M + I)⁻¹(M − I), with M normalised to the ports' resistances, which are 1 Ω where it is so already. */
export function scatteringOf(matrix: Matrix, parameter: Parameter, [ohms1, ohms2]: readonly number[]): Scattering {
  if (parameter === "S") return { s11: matrix.m11, s21: matrix.m21 };
  const [sign1, sign2] = SIGNS[parameter];
  const [k1, k2] = [ohms1 ** (-sign1 / 2), ohms2 ** (-sign2 / 2)];
  const m11 = scale(matrix.m11, k1 * k1);
  const m21 = scale(matrix.m21, k1 * k2);
  const crossed = mul(m21, scale(matrix.m12, k1 * k2));
  const second = add(scale(matrix.m22, k2 * k2), ONE);
  const determinant = sub(mul(add(m11, ONE), second), crossed);
  return {
    s11: scale(div(sub(mul(sub(m11, ONE), second), crossed), determinant), sign1),
    s21: scale(div(m21, determinant), 2 * sign2),
  };
}

/** S11' = (S11 + g)/(1 + g·S11) and S21' = S21·√(1 − g²)/(1 + g·S11). Port 2 stays terminated as the file has it. */
export function atSystemOhms({ s11, s21 }: Scattering, referenceOhms: number): Scattering {
  const g = (referenceOhms - SYSTEM_OHMS) / (referenceOhms + SYSTEM_OHMS);
  const denominator = add(ONE, scale(s11, g));
  return { s11: acrossStep(s11, complex(g)), s21: div(scale(s21, Math.sqrt(1 - g * g)), denominator) };
}
