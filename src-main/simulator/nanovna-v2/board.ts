import type { Display } from "../screen";

/** What sets one analyzer of the V2 family apart. */
export interface Board {
  readonly revision: number;
  readonly firmware: readonly [major: number, minor: number];
  readonly mostPoints: number;
  readonly pointSeconds: number;
  /** Left out where the firmware cannot send its screen. */
  readonly display?: Display;
  /** Above 140 MHz the synthesizer rounds down to this, and the records do not show it. */
  readonly synthesizerStepHz: number;
}

export const isLiteVna = ({ firmware }: Board): boolean => firmware[0] === 2;

export const isBootloader = ({ firmware }: Board): boolean => firmware[0] === 0xff;

/** Up to 1.1: 64 registers, a short FIFO and a measured forward wave. */
export const isEarlyFirmware = ({ firmware }: Board): boolean => firmware[0] === 1 && firmware[1] <= 1;

export const isFirstFirmware = ({ firmware }: Board): boolean => firmware[0] === 1 && firmware[1] === 0;
