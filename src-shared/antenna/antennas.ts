export const ANTENNA_TYPES = ["dipole", "inverted-v", "vertical", "end-fed", "loop", "loaded"] as const;
export type AntennaType = (typeof ANTENNA_TYPES)[number];

/** What to bring to the target: X = 0, or the least SWR. */
export const AIMS = ["resonance", "swr"] as const;
export type Aim = (typeof AIMS)[number];

/** The k of f ∝ L^k: the best guess, and the ends of what it may be. All three are negative. */
export interface Exponent {
  readonly likely: number;
  readonly weakest: number;
  readonly strongest: number;
}

export interface Antenna {
  readonly name: string;
  /** What the length counts. */
  readonly measured: string;
  /** What is cut, and how many of those share a change. */
  readonly part: string;
  readonly parts: number;
  /** Its length at the lowest resonance, in wavelengths. */
  readonly wavelengths: number;
  readonly exponent: Exponent;
  /** How fast k itself may change with the length: |dk|/k² for each share of L. */
  readonly bend: number;
}

/** Coupling to the ground and the end effect move a plain wire's k a little either way. */
const PLAIN: Exponent = { likely: -1, weakest: -0.92, strongest: -1.1 };

const TWO_LEGS = { measured: "both legs together", part: "each leg", parts: 2, exponent: PLAIN, bend: 1 };
const ONE_WIRE = { part: "the wire", parts: 1, bend: 1 };

export const ANTENNAS: Record<AntennaType, Antenna> = {
  dipole: { ...TWO_LEGS, name: "Dipole", wavelengths: 0.48 },
  "inverted-v": { ...TWO_LEGS, name: "Inverted V", wavelengths: 0.48 },
  vertical: {
    ...ONE_WIRE,
    name: "Vertical",
    measured: "the radiator alone",
    part: "the radiator",
    wavelengths: 0.24,
    // Raised radials are part of the resonator, and stay as they are.
    exponent: { likely: -1, weakest: -0.73, strongest: -1.06 },
  },
  "end-fed": {
    ...ONE_WIRE,
    name: "End-fed",
    measured: "from the transformer to the far end",
    wavelengths: 0.48,
    // The transformer and the counterpoise pull on the resonance too.
    exponent: { likely: -1, weakest: -0.8, strongest: -1.15 },
    bend: 2,
  },
  loop: {
    ...ONE_WIRE,
    name: "Loop",
    measured: "all the way round",
    part: "the loop",
    wavelengths: 1.04,
    exponent: PLAIN,
  },
  loaded: {
    ...ONE_WIRE,
    name: "Loaded or trapped",
    measured: "all the wire, or the whip",
    // Anything shorter than full size: half a dipole stands in until the length is known.
    wavelengths: 0.24,
    // A whip over a coil resonates as 1/√L, while a short tip beyond a coil is several times as touchy as plain wire.
    exponent: { likely: -1, weakest: -0.35, strongest: -3 },
    bend: 2.5,
  },
};
