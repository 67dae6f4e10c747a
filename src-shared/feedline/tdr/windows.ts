/** A window's weight, from 1 at x = 0 to its edge at x = ±1. */
type Taper = (x: number) => number;

interface Window {
  readonly name: string;
  readonly taper: Taper;
}

const KAISER_BETA = 6;
const KAISER_PEAK = besselI0(KAISER_BETA);

/** From the sharpest to the one with the least ringing. */
export const WINDOWS = {
  none: { name: "None (sharpest, rings)", taper: () => 1 },
  hann: { name: "Hann", taper: (x) => 0.5 + 0.5 * Math.cos(Math.PI * x) },
  kaiser: { name: "Kaiser", taper: (x) => besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - x * x))) / KAISER_PEAK },
  blackman: {
    name: "Blackman (smoothest)",
    taper: (x) => 0.42 + 0.5 * Math.cos(Math.PI * x) + 0.08 * Math.cos(2 * Math.PI * x),
  },
} as const satisfies Record<string, Window>;

export type WindowName = keyof typeof WINDOWS;

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-7 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}
