import type { Clock } from "./clock";
import type { FrontEnd } from "./front-end";

/** How its owner has set the analyzer up before the host connects. */
export interface DeviceSettings {
  /** The time for one point of S11 at the usual bandwidth; 0 answers at once. Left out, the real model's. */
  readonly pointSeconds?: number;
  /** Whether it holds a calibration of its own, switched on. */
  readonly correction?: boolean;
  readonly bandwidthHz?: number;
  readonly decimalComma?: boolean;
}

/** What a firmware runs on. */
export interface Hardware {
  readonly settings: DeviceSettings;
  readonly clock: Clock;
  readonly frontEnd: FrontEnd;
  readonly send: (bytes: Uint8Array | string) => void;
}

/** What its owner would see on the analyzer. Each family has only some of these. */
export interface DeviceState {
  readonly startHz?: number;
  readonly stopHz?: number;
  readonly points?: number;
  /** Whether it draws its own sweep. */
  readonly running?: boolean;
  readonly correction?: boolean;
  readonly bandwidthHz?: number;
  readonly usbMode?: boolean;
  readonly rfOn?: boolean;
}

/** The device side of one protocol. */
export interface Device {
  readonly state: DeviceState;
  receive(bytes: Uint8Array): void;
  portOpened?(): void;
  /** Free-running sweeps are computed only when somebody looks. This takes the readings that are due by now. */
  catchUp?(): void;
}

export type Model = (hardware: Hardware) => Device;
