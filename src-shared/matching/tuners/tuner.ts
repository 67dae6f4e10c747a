import type { FrequencyRange } from "../../rf/sweep";
import type { Banks, PartLimits } from "../build-options";
import type { Design } from "../element";

/** 160 m to 6 m. Above, a tuner's stray reactances outweigh its smallest parts. */
export const TUNER_BANDS: FrequencyRange = { startHz: 1.8e6, stopHz: 54e6 };

/** A transmitter gives its full power up to here. */
export const GOOD_SWR = 1.5;

/** The usual limit of a tuner that is built into a radio. */
export const RADIO_SWR = 3;

interface Named {
  readonly id: string;
  readonly name: string;
  readonly ratedWatts?: number;
}

/** A low-pass L of switched parts, whose capacitors can go to either end of the coils. */
export interface RelayTuner extends Named, Banks {
  readonly kind: "relay";
}

/** Series capacitor, shunt coil, series capacitor. */
export interface ManualT extends Named, PartLimits {
  readonly kind: "manual-t";
}

export type OhmsRange = readonly [least: number, most: number];

/** A tuner whose parts are not published. */
export interface RangeTuner extends Named {
  readonly kind: "range";
  readonly ohms: OhmsRange;
  readonly ohmsOn6m?: OhmsRange;
}

export type Tuner = RelayTuner | ManualT | RangeTuner;

/** The parts in circuit, by their places in the banks. */
export interface RelayState {
  readonly coils: readonly number[];
  readonly capacitors: readonly number[];
  readonly capacitorSide: "transmitter" | "antenna";
}

export interface Setting extends Design {
  readonly relays?: RelayState;
}
