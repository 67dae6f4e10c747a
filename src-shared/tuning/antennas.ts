export const ANTENNA_TYPES = ["dipole", "inverted-v", "vertical", "end-fed", "loop", "loaded"] as const;
export type AntennaType = (typeof ANTENNA_TYPES)[number];

/** What to bring to the target: X = 0, or the least SWR. */
export const AIMS = ["resonance", "swr"] as const;
export type Aim = (typeof AIMS)[number];
