import { SYSTEM_OHMS, angularFrequency } from "../rf/constants";

// What a real cable of a given one-way delay can lose. A sweep cannot tell some lengths apart; the loss often can.

/** Few feedlines are longer. */
export const LONG_FEEDLINE_M = 100;

/** Solid polyethylene's. */
export const USUAL_VELOCITY_FACTOR = 0.66;

/** From a few cables in parallel to the widest open wire, with room to spare. */
export const isLineImpedance = (z0Ohms: number): boolean => z0Ohms > 10 && z0Ohms < 1200;

/** A little over half of what open wire or 7/8 in hardline loses. */
export function leastNepers(delayS: number, frequencyHz: number): number {
  return delayS * 12 * Math.sqrt(frequencyHz);
}

/** What RG-174, the thinnest common coax, loses; or a line of another Z0 with the same conductors. */
export function thinCoaxNepers(delayS: number, frequencyHz: number, z0Ohms = SYSTEM_OHMS): number {
  return (delayS * (1.6e6 + 580 * Math.sqrt(frequencyHz)) * SYSTEM_OHMS) / z0Ohms;
}

/** Twice the resistance of RG-174, a sodden dielectric, and a poor calibration on top. */
export function mostNepers(delayS: number, frequencyHz: number, z0Ohms: number): number {
  return 2 * thinCoaxNepers(delayS, frequencyHz, z0Ohms) + 0.02 * angularFrequency(frequencyHz) * delayS + 0.02;
}
