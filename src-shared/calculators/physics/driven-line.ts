import { type LineConstants, type Phasors, phasorsAlong, powerOf } from "../../feedline/line";
import { type Complex, ONE, ZERO, abs, add, arg, complex, div, mul, sub } from "../../rf/complex";
import { Problem } from "../../rf/problem";

export type Drive = { readonly watts: number } | { readonly peakVolts: number; readonly impedance: Complex };

export interface Spot {
  /** From the load. */
  readonly distanceM: number;
  readonly size: number;
}

/** Rounding leaves about this much where exact arithmetic would cancel. */
const RESIDUE = 1e-12;

/** In the half wave that is searched for a crest. */
const STEPS = 90;

/** λ = 2π/β */
export function wavelengthOn({ gamma }: LineConstants): number {
  return (2 * Math.PI) / gamma.im;
}

/** The voltage and current at a load, at any scale. Unlike an impedance, this can hold an open. */
export function terminalsOf(load: Complex): Phasors {
  return load.re === Infinity ? { volts: ONE, amps: ZERO } : { volts: load, amps: ONE };
}

/** Γ = (V − Z0·I)/(V + Z0·I) */
export function reflectionOfPhasors({ volts, amps }: Phasors, z0: Complex): Complex {
  return div(sub(volts, mul(z0, amps)), add(volts, mul(z0, amps)));
}

/** The voltage and current that a source makes at the load. None where a power is given and nothing can take it. */
export function drive(load: Phasors, line: LineConstants, lengthM: number, source: Drive): Phasors | undefined {
  const input = phasorsAlong(load, line, lengthM);
  const level = abs(input.volts) + abs(mul(line.z0, input.amps));
  const scaled = (factor: Complex): Phasors => ({ volts: mul(load.volts, factor), amps: mul(load.amps, factor) });
  if ("watts" in source) {
    const watts = powerOf(input);
    return watts * abs(line.z0) > RESIDUE * level ** 2 ? scaled(complex(Math.sqrt(source.watts / watts))) : undefined;
  }
  const sourceVolts = add(input.volts, mul(source.impedance, input.amps));
  if (abs(sourceVolts) > RESIDUE * level) return scaled(div(complex(source.peakVolts), sourceVolts));
  throw new Problem(
    "no-solution",
    "The line short-circuits the source, so the current has no limit. Give the source some resistance.",
  );
}

/** Where the standing wave is highest and lowest; of equal places, the nearest to the load. */
export function extremesOf(
  load: Phasors,
  line: LineConstants,
  lengthM: number,
  part: keyof Phasors,
): { highest: Spot; lowest: Spot } {
  // The envelope is convex, so both lie within half a wave of an end.
  const reachM = Math.min(lengthM, wavelengthOn(line) / 2);
  const near = Array.from({ length: STEPS + 1 }, (_, i) => (reachM * i) / STEPS);
  // Crests and nodes, where Γ is real, fall between those steps.
  const quarterM = wavelengthOn(line) / 4;
  const firstM = ((arg(reflectionOfPhasors(load, line.z0)) / Math.PI + 1) % 1) * quarterM;
  const lastM = firstM + Math.floor((lengthM - firstM) / quarterM) * quarterM;
  const spots = [firstM, firstM + quarterM, lastM - quarterM, lastM, ...near, ...near.map((m) => lengthM - m)]
    .filter((distanceM) => distanceM >= 0 && distanceM <= lengthM)
    .sort((a, b) => a - b)
    .map((distanceM) => ({ distanceM, size: abs(phasorsAlong(load, line, distanceM)[part]) }));
  const margin = 1e-9 * Math.max(spots[0].size, spots[STEPS / 2].size); // One of the two may be a node.
  return {
    highest: spots.reduce((best, spot) => (spot.size > best.size + margin ? spot : best)),
    lowest: spots.reduce((best, spot) => (spot.size < best.size - margin ? spot : best)),
  };
}
