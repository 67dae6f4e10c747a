import { type Complex, ONE, ZERO, add, complex, div, mul, polar, scale, sub, toRadians } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { acrossStep } from "../../rf/reflection";
import {
  type ComplexColumn,
  type Sweep,
  type TwoPortParameter,
  emptyColumn,
  pointAt,
  renormalize,
  setPoint,
  twoPortColumnsOf,
} from "../../rf/sweep";
import type { Notation, Parameter } from "./options";

/** A one-port is a two-port whose other three elements are zero. */
export interface Matrix {
  readonly m11: Complex;
  readonly m21: Complex;
  readonly m12: Complex;
  readonly m22: Complex;
}

export const FROM_NOTATION: Record<Notation, (first: number, second: number) => Complex> = {
  RI: complex,
  MA: (magnitude, degrees) => polar(magnitude, toRadians(degrees)),
  DB: (decibels, degrees) => polar(10 ** (decibels / 20), toRadians(degrees)),
};

/** For each port: 1 where the matrix gives its voltage from its current, −1 where its current from its voltage. */
const SIGNS = { Z: [1, 1], Y: [-1, -1], H: [1, -1], G: [-1, 1] } as const;

/** S = σ·(M + I)⁻¹(M − I), with M normalised to the ports' resistances, which are 1 Ω where it is so already. */
export function scatteringOf(matrix: Matrix, parameter: Parameter, [ohms1, ohms2]: readonly number[]): Matrix {
  if (parameter === "S") return matrix;
  const [sign1, sign2] = SIGNS[parameter];
  const [k1, k2] = [ohms1 ** (-sign1 / 2), ohms2 ** (-sign2 / 2)];
  const [m11, m22] = [scale(matrix.m11, k1 * k1), scale(matrix.m22, k2 * k2)];
  const [m21, m12] = [scale(matrix.m21, k1 * k2), scale(matrix.m12, k1 * k2)];
  const crossed = mul(m21, m12);
  const determinant = sub(mul(add(m11, ONE), add(m22, ONE)), crossed);
  return {
    m11: scale(div(sub(mul(sub(m11, ONE), add(m22, ONE)), crossed), determinant), sign1),
    m21: scale(div(m21, determinant), 2 * sign2),
    m12: scale(div(m12, determinant), 2 * sign1),
    m22: scale(div(sub(mul(add(m11, ONE), sub(m22, ONE)), crossed), determinant), sign2),
  };
}

/**
 * Renormalises port 1 to 50 Ω; port 2 stays terminated as it is. With d = 1 + g·S11: S11' = (S11 + g)/d,
 * S21' = S21·√(1 − g²)/d, the same for S12, and S22' = S22 − g·S21·S12/d.
 */
export function port1AtSystemOhms({ m11, m21, m12, m22 }: Matrix, referenceOhms: number): Matrix {
  const g = (referenceOhms - SYSTEM_OHMS) / (referenceOhms + SYSTEM_OHMS);
  const d = add(ONE, scale(m11, g));
  const passed = (value: Complex): Complex => div(scale(value, Math.sqrt(1 - g * g)), d);
  return {
    m11: acrossStep(m11, complex(g)),
    m21: passed(m21),
    m12: passed(m12),
    m22: sub(m22, div(scale(mul(m21, m12), g), d)),
  };
}

/** The same two-port, turned round. */
const flipped = ({ m11, m21, m12, m22 }: Matrix): Matrix => ({ m11: m22, m21: m12, m12: m21, m22: m11 });

export type MatrixColumns = Readonly<Record<"s11" | TwoPortParameter, ComplexColumn>>;

export function matrixColumnsOf(length: number, matrixAt: (index: number) => Matrix): MatrixColumns {
  const [s11, s21, s12, s22] = [0, 1, 2, 3].map(() => emptyColumn(length));
  for (let i = 0; i < length; i++) {
    const { m11, m21, m12, m22 } = matrixAt(i);
    setPoint(s11, i, m11);
    setPoint(s21, i, m21);
    setPoint(s12, i, m12);
    setPoint(s22, i, m22);
  }
  return { s11, s21, s12, s22 };
}

/** A sweep with both ports at 50 Ω, as a file that names one reference must hold it. */
export function atSystemOhms(sweep: Sweep): Sweep {
  const { port2Ohms, ...rest } = renormalize(sweep, SYSTEM_OHMS);
  if (port2Ohms === undefined) return rest;
  const { s11, ...others } = matrixColumnsOf(rest.re.length, (i) => {
    const [m11, m21, m12, m22] = [rest, rest.s21, rest.s12, rest.s22].map((column) =>
      column ? pointAt(column, i) : ZERO,
    );
    return flipped(port1AtSystemOhms(flipped({ m11, m21, m12, m22 }), port2Ohms));
  });
  return { ...rest, ...s11, ...Object.fromEntries(twoPortColumnsOf(rest).map(([name]) => [name, others[name]])) };
}
