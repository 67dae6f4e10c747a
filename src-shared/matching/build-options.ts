import type { PartLimits } from "./limits";

/** What a network is built from, and the power that it has to stand. */
export interface BuildOptions {
  readonly powerW: number;
  readonly coilQ: number;
  readonly capacitorQ: number;
  /** The least loaded Q of a T or a Π. More filters better, and loses more. */
  readonly loadedQ: number;
  readonly limits: PartLimits;
  /** The library cable that lines and stubs are cut from. Without one they are lossless. */
  readonly cable?: string;
  /** Of every line that is not cut from `cable`. */
  readonly velocityFactor: number;
}

export const DEFAULT_BUILD_OPTIONS: BuildOptions = {
  powerW: 100,
  coilQ: 200,
  capacitorQ: 1000,
  loadedQ: 3,
  limits: {},
  velocityFactor: 0.66,
};

/** The switched parts of a relay tuner: coils in series, capacitors to ground. */
export interface Banks {
  readonly henries: readonly number[];
  readonly farads: readonly number[];
  /** Of the capacitors. */
  readonly ratedVolts?: number;
}

/** Each relay doubles the states to search. */
export const MOST_RELAYS_PER_BANK = 10;
