import { bisect } from "../../rf/bisect";
import { toDegrees } from "../../rf/complex";
import { SPEED_OF_LIGHT } from "../../rf/constants";
import { Problem } from "../../rf/problem";

const MU_0 = 4e-7 * Math.PI;
const FREE_SPACE_OHMS = MU_0 * SPEED_OF_LIGHT;

/** Enough to narrow a ratio from 10,000 to the last digit. */
const HALVINGS = 70;

interface Metal {
  readonly siemensPerM: number;
  readonly permeability: number;
}

const nonMagnetic = (siemensPerM: number): Metal => ({ siemensPerM, permeability: 1 });

export const METALS = {
  copper: nonMagnetic(5.8e7),
  silver: nonMagnetic(6.3e7),
  gold: nonMagnetic(4.1e7),
  aluminium: nonMagnetic(3.5e7),
  brass: nonMagnetic(1.6e7),
  tin: nonMagnetic(8.7e6),
  stainless: nonMagnetic(1.4e6),
};

/** δ = √(2/(μσω)) */
export function skinDepthM({ siemensPerM, permeability }: Metal, frequencyHz: number): number {
  return 1 / Math.sqrt(Math.PI * frequencyHz * MU_0 * permeability * siemensPerM);
}

/** Rs = 1/(σδ), the resistance of any square of the surface. */
export function surfaceOhms(metal: Metal, frequencyHz: number): number {
  return 1 / (metal.siemensPerM * skinDepthM(metal, frequencyHz));
}

/** 59.96/√εr·ln(D/d) */
export function coaxOhms(ratio: number, permittivity: number): number {
  return (FREE_SPACE_OHMS * Math.log(ratio)) / (2 * Math.PI * Math.sqrt(permittivity));
}

/** 119.92/√εr·acosh(D/d), with D between the centres. */
export function twoWireOhms(ratio: number, permittivity: number): number {
  return (FREE_SPACE_OHMS * Math.acosh(ratio)) / (Math.PI * Math.sqrt(permittivity));
}

/** θ = atan(π·D/pitch) */
export function twistDegrees(spacingM: number, pitchM: number): number {
  return toDegrees(Math.atan((Math.PI * spacingM) / pitchM));
}

/** 1 + q·(εr − 1), q = 0.25 + k·θ² being the share of the field in the insulation: Lefferson's fit, which can pass 1. */
export function twistedPermittivity(permittivity: number, degrees: number, k: number): number {
  return 1 + Math.min(1, 0.25 + k * degrees ** 2) * (permittivity - 1);
}

/** (εr + 1)/2 + (εr − 1)/(2·√(1 + 12h/W)), with `ratio` = W/h. */
export function microstripPermittivity(ratio: number, permittivity: number): number {
  return (permittivity + 1) / 2 + (permittivity - 1) / (2 * Math.sqrt(1 + 12 / ratio));
}

/** Hammerstad's closed forms for a narrow and a wide strip of no thickness. */
export function microstripOhms(ratio: number, permittivity: number): number {
  const inAir =
    ratio <= 1
      ? Math.log(8 / ratio + ratio / 4) / (2 * Math.PI)
      : 1 / (ratio + 1.393 + 0.667 * Math.log(ratio + 1.444));
  return (FREE_SPACE_OHMS * inAir) / Math.sqrt(microstripPermittivity(ratio, permittivity));
}

/** The ratio of two dimensions that gives an impedance. By bisection, so that each formula is written one way only. */
export function ratioFor(z0Ohms: number, ohmsAt: (ratio: number) => number, low: number, high: number): number {
  const [atLow, atHigh] = [ohmsAt(low), ohmsAt(high)];
  if ((atLow - z0Ohms) * (atHigh - z0Ohms) > 0) {
    const reach = `${Math.ceil(Math.min(atLow, atHigh))} to ${Math.floor(Math.max(atLow, atHigh))} Ω`;
    throw new Problem(
      "no-solution",
      `No such line of ${z0Ohms} Ω can be built. With this dielectric it reaches ${reach}.`,
    );
  }
  const isOnLowSide = (ratio: number): boolean => (ohmsAt(ratio) - z0Ohms) * (atLow - z0Ohms) > 0;
  return bisect(low, high, isOnLowSide, HALVINGS);
}
