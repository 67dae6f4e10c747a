export const SPEED_OF_LIGHT = 299_792_458;
export const DB_PER_NEPER = 20 / Math.LN10;
export const METRES_PER_FOOT = 0.3048;
export const METRES_PER_INCH = 0.0254;

/** What analyzers measure against, and what figures refer to unless the user says otherwise. */
export const SYSTEM_OHMS = 50;

/** ω = 2πf */
export function angularFrequency(frequencyHz: number): number {
  return 2 * Math.PI * frequencyHz;
}

/** λ = VF·c/f */
export function wavelengthM(frequencyHz: number, velocityFactor = 1): number {
  return (velocityFactor * SPEED_OF_LIGHT) / frequencyHz;
}
