import type { Warning } from "./problem";
import type { FrequencyRange, Sweep } from "./sweep";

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

/** An analyzer's warnings that still hold for its corrected sweep. A calibration on top of its own mends that one's range. */
export function warningsLeft(warnings: readonly Warning[], { origin }: Sweep): Warning[] {
  return warnings.filter(({ code }) => code !== "device-range" || origin.correctedBy !== "host");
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

/** How a serial port is set up. Other ports have no such settings. */
export interface LineSettings {
  /** With 0, the rates that are usual for the model are tried. */
  readonly baudRate?: number;
  /** Raises DTR, without which some bridges are mute. It keys some radios. */
  readonly dtr?: boolean;
}

export const BAUD_RATES = { lowest: 300, highest: 4_000_000 };

/** One step of "Check my analyzer". */
export interface AnalyzerCheck {
  readonly name: string;
  readonly outcome: "held" | "failed" | "skipped";
  readonly detail: string;
}

/** The port name that stands for the simulator. */
export const DEMO_PORT = "demo";
