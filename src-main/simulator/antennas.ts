import { DEMO_SECOND_LENGTH_M, type Scene } from "#shared/api/demo";
import { type Complex, add, complex, div, inverse, scale, tanh } from "#shared/rf/complex";
import { angularFrequency, wavelengthM } from "#shared/rf/constants";

// A wire is taken as an open-ended line whose loss is its radiation (Siegel and Labus): Z = Zc·coth(R/Zc + jθ).

type AntennaModel = (frequencyHz: number, lengthM: number, secondLengthM?: number) => Complex;

interface Conductor {
  readonly radiusM: number;
  /** How much slower than light a wave runs on it. */
  readonly slowing: number;
  /** What the tip and its insulator add. This does not shrink with the wire, so resonance is not quite as 1/L. */
  readonly endEffectM: number;
}

const WIRE: Conductor = { radiusM: 1e-3, slowing: 1.02, endEffectM: 0.207 };
const ROD: Conductor = { radiusM: 1.5e-3, slowing: 1.02, endEffectM: 0.012 };

/** The impedance at the feedpoint. */
export const ANTENNA_MODELS: Record<Scene["antenna"], AntennaModel> = { dipole, "end-fed": endFed, vertical, fan };

/** Hung low, where the ground lowers the radiation resistance. */
function dipole(frequencyHz: number, lengthM: number): Complex {
  const legOhms = (radians: number): number => 0.39 * dipoleRadiationOhms(radians) + 0.8;
  return scale(openWire(WIRE, lengthM / 2, frequencyHz, legOhms), 2);
}

/** Two dipoles on one feedpoint. Each is a stray reactance across the other. */
function fan(frequencyHz: number, lengthM: number, secondLengthM = DEMO_SECOND_LENGTH_M): Complex {
  return inverse(add(inverse(dipole(frequencyHz, lengthM)), inverse(dipole(frequencyHz, secondLengthM))));
}

/** A quarter wave over sloping radials, which raise its 36 Ω towards 50. */
function vertical(frequencyHz: number, lengthM: number): Complex {
  return openWire(ROD, lengthM, frequencyHz, (radians) => 0.62 * dipoleRadiationOhms(radians) + 0.5);
}

/** Behind a 49:1 ferrite transformer with the usual capacitor across its primary. */
function endFed(frequencyHz: number, lengthM: number): Complex {
  const wireOhms = (radians: number): number => 2 + 42 * Math.log(1 + radians ** 3 / 3) ** 0.8;
  const omega = angularFrequency(frequencyHz);
  const wire = scale(openWire(WIRE, lengthM, frequencyHz, wireOhms), 1 / 49);
  const coreAdmittance = complex(1 / 900, -1 / (omega * 9e-6));
  const leakage = complex(0.3, omega * 0.2e-6);
  const capacitorAdmittance = complex(0, omega * 100e-12);
  const primary = add(inverse(add(inverse(wire), coreAdmittance)), leakage);
  return inverse(add(inverse(primary), capacitorAdmittance));
}

/** One wire against ground. `resistanceAt` is referred to the current's maximum, and Zc = 60·(ln(l/a) − 1). */
function openWire(
  { radiusM, slowing, endEffectM }: Conductor,
  lengthM: number,
  frequencyHz: number,
  resistanceAt: (radians: number) => number,
): Complex {
  const electricalM = lengthM * slowing + endEffectM;
  const radians = (2 * Math.PI * electricalM) / wavelengthM(frequencyHz);
  const surgeOhms = 60 * (Math.log(electricalM / radiusM) - 1);
  return div(complex(surgeOhms), tanh(complex(resistanceAt(radians) / surgeOhms, radians)));
}

/** 60·∫(cos(θ·cos φ) − cos θ)²/sin φ dφ for legs of θ radians: 73 Ω for a half wave, 199 Ω for a full one. */
function dipoleRadiationOhms(radians: number): number {
  const steps = 12;
  const step = Math.PI / 2 / steps;
  let sum = 0;
  for (let angle = step / 2; angle < Math.PI / 2; angle += step) {
    sum += (Math.cos(radians * Math.cos(angle)) - Math.cos(radians)) ** 2 / Math.sin(angle);
  }
  return 120 * sum * step;
}
