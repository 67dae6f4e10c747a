/** What sets one analyzer of the V2 family apart. */
export interface Board {
  readonly revision: number;
  readonly firmware: readonly [major: number, minor: number];
  readonly mostPoints: number;
  readonly pointSeconds: number;
  /** Above 140 MHz the synthesizer rounds down to this, and the records do not show it. */
  readonly synthesizerStepHz: number;
}

export const isLiteVna = ({ firmware }: Board): boolean => firmware[0] === 2;

export const isBootloader = ({ firmware }: Board): boolean => firmware[0] === 0xff;

export const isFirstFirmware = ({ firmware }: Board): boolean => firmware[0] === 1 && firmware[1] === 0;
