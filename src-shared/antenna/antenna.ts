import type { Sweep } from "../rf/sweep";

// The types of antenna, and what an owner can say of one. docs/trimming.md gives the figures' origin.

export const ANTENNA_TYPE_IDS = [
  "dipole",
  "inverted-v",
  "end-fed",
  "vertical",
  "ocf",
  "fan",
  "trap",
  "loop",
  "whip",
  "loaded",
  "magnetic-loop",
  "random-wire",
] as const;
export type AntennaType = (typeof ANTENNA_TYPE_IDS)[number];

/** What to bring to the target: X = 0, or the least SWR. */
export const AIMS = ["resonance", "swr"] as const;
export type Aim = (typeof AIMS)[number];

/** What nobody has said is left out. */
export interface Antenna {
  readonly type?: AntennaType;
  /** One for each band that is wanted. */
  readonly targetsHz: readonly number[];
  /** All the wire that is trimmed, as it is now: one length, or one for each target where each has its own wire. */
  readonly lengthsM: readonly (number | undefined)[];
  /** A vertical's raised radials; 0 where they lie on the ground. */
  readonly radials?: number;
  readonly aim?: Aim;
  /** Oldest first. */
  readonly trials: readonly Trial[];
}

/** A change to each of the wires, and a sweep from before it. A cut is negative. */
export interface Trial {
  readonly changesM: readonly number[];
  readonly before: Sweep;
}

interface Traits {
  readonly name: string;
  /** What the length counts. */
  readonly measured: string;
  /** What is cut, and how many of those share a change. */
  readonly part: string;
  readonly parts: number;
  /** Its length at the lowest resonance, in wavelengths. With a coil, it is only a stand-in. */
  readonly wavelengths: number;
  /** At which multiples of its lowest resonance the same wire works again. None are known with coils or traps. */
  readonly harmonics?: "odd" | "all";
  /** How steeply its dip rises at the least: a Q, low for its kind. */
  readonly leastQ: number;
  /** A bare series resonance at the feedpoint, so that the cable in front of it can be told from the antenna. */
  readonly isFedDirectly: boolean;
}

const CENTRE_FED = {
  measured: "both legs together",
  part: "each leg",
  parts: 2,
  wavelengths: 0.48,
  harmonics: "odd",
  leastQ: 10,
  isFedDirectly: true,
} as const;
const ONE_WIRE = { part: "the wire", parts: 1, wavelengths: 0.48, leastQ: 6, isFedDirectly: false };
const FROM_TRANSFORMER = "from the transformer to the far end";
const LOOP = { ...ONE_WIRE, measured: "all the way round", part: "the loop", wavelengths: 1.04 };

export const ANTENNA_TYPES: Record<AntennaType, Traits> = {
  dipole: { ...CENTRE_FED, name: "Dipole" },
  "inverted-v": { ...CENTRE_FED, name: "Inverted V" },
  "end-fed": { ...ONE_WIRE, name: "End-fed half wave", measured: FROM_TRANSFORMER, harmonics: "all" },
  vertical: {
    name: "Vertical",
    measured: "the radiator alone",
    part: "the radiator",
    parts: 1,
    wavelengths: 0.24,
    harmonics: "odd",
    leastQ: 5,
    isFedDirectly: true,
  },
  ocf: { ...ONE_WIRE, name: "Off-centre-fed dipole", measured: "from end to end", harmonics: "all" },
  fan: { ...CENTRE_FED, name: "Fan dipole", measured: "both legs of each band's wire" },
  trap: {
    ...CENTRE_FED,
    name: "Trap dipole",
    measured: "between the traps for the highest band, and both tails together for a lower one",
    harmonics: undefined,
  },
  loop: { ...LOOP, name: "Full-wave loop", harmonics: "all", isFedDirectly: true },
  whip: {
    ...ONE_WIRE,
    name: "Whip above a coil",
    measured: "above the coil",
    part: "the whip",
    wavelengths: 0.08,
    leastQ: 8,
  },
  loaded: { ...ONE_WIRE, name: "Loaded wire", measured: "all the wire", wavelengths: 0.24 },
  "magnetic-loop": { ...LOOP, name: "Magnetic loop" },
  "random-wire": { ...ONE_WIRE, name: "Random wire", measured: FROM_TRANSFORMER, leastQ: 2 },
};

export const hasWirePerBand = (type: AntennaType | undefined): boolean => type === "fan" || type === "trap";
