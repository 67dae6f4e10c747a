import { type LineConstants, abcdMatrixOf } from "../../feedline/line";
import { type Complex, div, inverse, mul, scale, tanh } from "../../rf/complex";

/** A symmetrical network of three impedances. */
export interface Equivalent {
  readonly series: Complex;
  readonly shunt: Complex;
}

/** T: arms Z0·tanh(γl/2), shunt Z0/sinh γl. Π: shunts Z0/tanh(γl/2), series Z0·sinh γl. */
export function equivalentsOf(line: LineConstants, lengthM: number): { t: Equivalent; pi: Equivalent } {
  const half = tanh(scale(line.gamma, lengthM / 2));
  const { b, c } = abcdMatrixOf(line, lengthM);
  return { t: { series: mul(line.z0, half), shunt: inverse(c) }, pi: { series: b, shunt: div(line.z0, half) } };
}
