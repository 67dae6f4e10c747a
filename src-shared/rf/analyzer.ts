import type { FrequencyRange } from "./sweep";

/** What a connected analyzer is and can do. The window offers only this. */
export interface AnalyzerInfo {
  readonly model: string;
  readonly firmware: string;
  /** Only where the unit has one of its own. */
  readonly serialNumber?: string;
  readonly range: FrequencyRange;
  /** Whether it measures S21. */
  readonly transmission: boolean;
  /** The measuring bandwidths on offer; none where they cannot be set. */
  readonly bandwidthsHz: readonly number[];
  /** Its own correction: off or absent, on and possible to bypass, or always in the readings. */
  readonly correction: "off" | "on" | "built-in";
}

export interface PortInfo {
  readonly path: string;
  readonly description: string;
  /** Its USB identity is an analyzer's. Any other port may be a radio's, and is opened only after a word about PTT. */
  readonly likelyAnalyzer: boolean;
  /** The `--model` to open it with, where the identity tells. */
  readonly model?: string;
  readonly vendorId?: string;
  readonly productId?: string;
  /** Of the USB device. */
  readonly serialNumber?: string;
}

/** The port name that stands for the simulator. */
export const DEMO_PORT = "demo";
