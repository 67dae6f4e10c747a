import type { Scene } from "#shared/api/demo";
import { type Complex, complex, div, mul, scale, sqrt } from "#shared/rf/complex";
import { DB_PER_NEPER, SPEED_OF_LIGHT, angularFrequency } from "#shared/rf/constants";

// The cables are the truth that the line model is tested against, and so take nothing from it.

/** A uniform length of line. Its losses are in dB per 100 m at 1 MHz. */
export interface LineSection {
  readonly lengthM: number;
  readonly ohms: number;
  readonly velocityFactor: number;
  /** Grows with √f. */
  readonly conductorDb: number;
  /** Grows with f. */
  readonly dielectricDb: number;
}

const RG_213 = { ohms: 50, velocityFactor: 0.66, conductorDb: 0.53, dielectricDb: 0.0103 };
export const RG_58 = { ohms: 50, velocityFactor: 0.66, conductorDb: 1.33, dielectricDb: 0.0287 };
const RG_59 = { ohms: 75, velocityFactor: 0.66, conductorDb: 1.08, dielectricDb: 0.0058 };
const WINDOW_LINE = { ohms: 400, velocityFactor: 0.902, conductorDb: 0.2, dielectricDb: 0.0039 };

/** From the analyzer outwards. */
export const CABLES: Record<Scene["cable"], readonly LineSection[]> = {
  none: [],
  good: [{ ...RG_213, lengthM: 23.4 }],
  // Water corrodes the braid, and makes the dielectric lossy and a little slower.
  wet: [{ lengthM: 23.4, ohms: 48.5, velocityFactor: 0.64, conductorDb: 1.3, dielectricDb: 0.23 }],
  soaked: [{ lengthM: 40, ohms: 48, velocityFactor: 0.6, conductorDb: 7, dielectricDb: 0.23 }],
  // Crushing brings the braid nearer the centre, which lowers the impedance.
  dented: [
    { ...RG_58, lengthM: 7.8 },
    { ...RG_58, lengthM: 0.2, ohms: 30 },
    { ...RG_58, lengthM: 10.5 },
  ],
  "75-ohm": [{ ...RG_59, lengthM: 15 }],
  window: [{ ...WINDOW_LINE, lengthM: 18 }],
  "clip-leads": [{ ...RG_58, lengthM: 16.8 }],
};

/** What stands in for plugs on a bare cable. */
export interface ClipLeads {
  /** To the analyzer: in series, and then across the line. */
  readonly leadHenries: number;
  readonly leadFarads: number;
  /** The lead that shorts the far end. */
  readonly shortHenries: number;
  readonly shortOhms: number;
}

export const CLIP_LEADS: Partial<Record<Scene["cable"], ClipLeads>> = {
  "clip-leads": { leadHenries: 90e-9, leadFarads: 3e-12, shortHenries: 120e-9, shortOhms: 0.2 },
};

/** The section's Z0 = √(Z/Y) and γl = l·√(Z·Y). Skin effect adds as much reactance as resistance. */
export function waveOn(section: LineSection, frequencyHz: number): { z0: Complex; propagation: Complex } {
  const { lengthM, ohms, velocityFactor, conductorDb, dielectricDb } = section;
  const megahertz = frequencyHz / 1e6;
  const radiansPerM = angularFrequency(frequencyHz) / (velocityFactor * SPEED_OF_LIGHT);
  const skin = (2 * conductorDb * Math.sqrt(megahertz)) / (100 * DB_PER_NEPER);
  const leakage = (2 * dielectricDb * megahertz) / (100 * DB_PER_NEPER);
  const series = complex(skin, skin + radiansPerM);
  const shunt = complex(leakage, radiansPerM);
  return { z0: scale(sqrt(div(series, shunt)), ohms), propagation: scale(sqrt(mul(series, shunt)), lengthM) };
}
