import { angularFrequency } from "../rf/constants";

// What a real cable of a given one-way delay can lose. A sweep cannot tell some lengths apart; the loss often can.

/** A little over half of what open wire or 7/8 in hardline loses. */
export function leastNepers(delayS: number, frequencyHz: number): number {
  return delayS * 12 * Math.sqrt(frequencyHz);
}

/** What RG-174, the thinnest common coax, loses. */
export function thinCoaxNepers(delayS: number, frequencyHz: number): number {
  return delayS * (1.6e6 + 580 * Math.sqrt(frequencyHz));
}

/** Twice the resistance of RG-174, a sodden dielectric, and a poor calibration on top. */
export function mostNepers(delayS: number, frequencyHz: number, z0Ohms: number): number {
  const conductors = (2 * thinCoaxNepers(delayS, frequencyHz) * 50) / z0Ohms;
  return conductors + 0.02 * angularFrequency(frequencyHz) * delayS + 0.02;
}
