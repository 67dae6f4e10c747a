import { losslessLine, rlgcOf } from "../../feedline/line";
import { type Units, formatFixed } from "../../rf/format";
import { Problem } from "../../rf/problem";
import type { Given, Row } from "../calculator";
import { type Fork, type Input, fork, input } from "../form/form";
import { OHMS, number } from "../form/kinds";
import { ratioFor } from "../physics/geometry";
import { fine, fineLength, perLength } from "../text";

// What the calculators of Z0 from geometry have in common.

export const WANTED_Z0 = input("z0", "Z0", OHMS, "50");

export const permittivityInput = (example: string, hint: string): Input<number> =>
  input("permittivity", "Dielectric constant εr", { ...number("1", "1000"), hint }, example);

/** A round conductor and the larger dimension around it. Any two of them and Z0 give the third. */
interface RoundLine {
  readonly small: Input<number>;
  readonly large: Input<number>;
  readonly z0: Input<number>;
}

const MOST_RATIO = 1e4;

export function unknownOf({ small, large, z0 }: RoundLine): Fork {
  return fork("Find", { Z0: [small, large], [large.label]: [z0, small], [small.label]: [z0, large] });
}

/** Both dimensions, and the row that names the one figure that was not given. */
export function sizesOf(
  { small, large, z0 }: RoundLine,
  { has, read, units }: Given,
  ohmsAt: (ratio: number) => number,
): { smallM: number; largeM: number; z0Ohms: number; found: Row } {
  if (has(z0)) {
    const ratio = ratioFor(read(z0), ohmsAt, 1.001, MOST_RATIO);
    const smallM = has(small) ? read(small) : read(large) / ratio;
    const [unknown, metres] = has(small) ? [large, smallM * ratio] : [small, smallM];
    return { smallM, largeM: smallM * ratio, z0Ohms: read(z0), found: [unknown.label, fineLength(metres, units)] };
  }
  const [smallM, largeM] = [read(small), read(large)];
  if (largeM <= smallM) {
    const [larger, smaller] = [large, small].map(
      (size) => `${size.label.toLowerCase()} (${fineLength(read(size), units)})`,
    );
    throw new Problem("bad-value", `The ${larger} must be more than the ${smaller}, or the conductors touch.`);
  }
  const z0Ohms = ohmsAt(largeM / smallM);
  return { smallM, largeM, z0Ohms, found: ["Z0", fine(z0Ohms, "Ω")] };
}

/** VF = 1/√εeff */
export function velocityFactorIn(permittivity: number): number {
  return 1 / Math.sqrt(permittivity);
}

export function velocityRow(velocityFactor: number): Row {
  return ["Velocity factor", formatFixed(velocityFactor, 3)];
}

export function distributedRows(z0Ohms: number, velocityFactor: number, units: Units): Row[] {
  const anyHz = 1;
  const { henries, farads } = rlgcOf(losslessLine(z0Ohms, velocityFactor, anyHz), anyHz);
  return [
    ["Inductance", perLength(henries, "H", units)],
    ["Capacitance", perLength(farads, "F", units)],
  ];
}
