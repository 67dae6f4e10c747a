import { wavelengthM } from "../rf/constants";
import type { Sweep } from "../rf/sweep";
import { ANTENNAS, type Exponent } from "./antennas";
import { multipleOf } from "./harmonics";
import type { TrimJob } from "./job";
import type { TunedPoint } from "./reading";

/** The wire as it is now, and how it may be expected to answer a cut before one has been tried. */
export interface Wire {
  readonly lengthM: number;
  /** A length that is given but `unlikely` is not that of a plain antenna of its type with this resonance. */
  readonly source: "given" | "unlikely" | "assumed";
  /** The length of a plain antenna of this type whose lowest resonance this is. */
  readonly plainM: number;
  readonly exponent: Exponent;
  readonly bend: number;
}

/** Insulation, height and thickness make a plain antenna differ from the book by up to this share. */
const LENGTH_TOLERANCE = 0.15;

/** By what factor an assumed length may be wrong. */
const ASSUMED_DOUBT = { plain: 1.08, loaded: 3 };

/** A resonance this near a multiple of a lower one may be the same wire's. */
const HARMONIC_TOLERANCE = 0.04;

export function wireOf(sweep: Sweep, reading: TunedPoint, { antenna, lengthM }: TrimJob): Wire {
  const { wavelengths, exponent, bend } = ANTENNAS[antenna];
  const plainM = wavelengths * wavelengthM(reading.frequencyHz);
  if (lengthM === undefined) {
    const doubt = antenna === "loaded" ? ASSUMED_DOUBT.loaded : ASSUMED_DOUBT.plain;
    const multiple = multipleOf(sweep, reading.frequencyHz);
    const harmonic = Math.round(multiple);
    // An end-fed works on its harmonics. Any other antenna may do so, or may have a wire for each band.
    const mayBeLonger = antenna !== "end-fed" && Math.abs(multiple / harmonic - 1) < HARMONIC_TOLERANCE;
    const weakest = exponent.weakest / doubt / (mayBeLonger ? harmonic : 1);
    return {
      lengthM: plainM * (antenna === "end-fed" ? harmonic : 1),
      source: "assumed",
      plainM,
      exponent: { ...exponent, weakest, strongest: exponent.strongest * doubt },
      bend,
    };
  }
  const multiple = lengthM / plainM;
  if (antenna === "loaded" || Math.abs(multiple / Math.round(multiple) - 1) < LENGTH_TOLERANCE) {
    return { lengthM, source: "given", plainM, exponent, bend };
  }
  // Something other than the wire shares in this resonance, as the coil does in a loaded antenna.
  return { lengthM, source: "unlikely", plainM, exponent: ANTENNAS.loaded.exponent, bend: ANTENNAS.loaded.bend };
}
