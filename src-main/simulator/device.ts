import type { Segment } from "#shared/rf/plan";
import type { FrontEnd } from "./front-end";

/** How its owner has set the analyzer up before the host connects. */
export interface DeviceSettings {
  /** The time for one point of S11 at the usual bandwidth; 0 answers at once. Left out, the real model's. */
  readonly pointSeconds?: number;
  /** Whether it holds a calibration of its own, switched on. */
  readonly correction?: boolean;
  readonly bandwidthHz?: number;
  readonly decimalComma?: boolean;
  /** The range and points on its screen, over which it was also calibrated. */
  readonly ownSweep?: Segment;
  /** What was measured for its calibration. Left out, all. */
  readonly standards?: readonly DeviceStandard[];
  readonly markerHz?: number;
  /** Its range is set as a centre and a span. */
  readonly centred?: boolean;
  /** It is on its TDR display. */
  readonly timeDomain?: boolean;
}

export type DeviceStandard = "open" | "short" | "load" | "thru";

/** What its owner does in the analyzer's own menu. */
export type MenuAction =
  | { readonly kind: "set-range"; readonly startHz: number; readonly stopHz: number }
  | { readonly kind: "recall"; readonly slot: Segment }
  | { readonly kind: "calibrate" };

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
  readonly markerHz?: number;
  readonly centred?: boolean;
  readonly timeDomain?: boolean;
  readonly usbMode?: boolean;
  readonly rfOn?: boolean;
}

/** The device side of one protocol. */
export interface Device {
  readonly state: DeviceState;
  receive(bytes: Uint8Array): void;
  portOpened?(): void;
  operate?(action: MenuAction): void;
  /** Free-running sweeps are computed only when somebody looks. This takes the readings that are due by now. */
  catchUp?(): void;
}

export type Model = (hardware: Hardware) => Device;

/** A device's time, in seconds. It waits for moments and not for durations, so that late timers do not add up. */
export class Clock {
  #reachedS = 0;
  #timer?: NodeJS.Timeout;
  #onIdle?: () => void;

  /** Timers count whole milliseconds and may fire early; a moment that was waited for has come all the same. */
  get nowS(): number {
    return Math.max(this.#reachedS, performance.now() / 1000);
  }

  /** A device waits for one thing at a time: this replaces any earlier wait. */
  at(momentS: number, action: () => void): void {
    this.cancel();
    const arrive = (): void => {
      this.#reachedS = momentS;
      this.#timer = undefined;
      action();
      if (!this.#timer) this.#onIdle?.();
    };
    this.#timer = setTimeout(arrive, Math.max(1, Math.round(momentS * 1000 - performance.now())));
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Calls back once, as soon as the device waits for nothing. */
  whenIdle(action: () => void): void {
    if (!this.#timer) return action();
    this.#onIdle = () => {
      this.#onIdle = undefined;
      action();
    };
  }
}

/** How many points of a sweep that began at `startS` are done by now. */
export function pointsDone(clock: Clock, startS: number, pointSeconds: number): number {
  // The margin keeps rounding from taking back a point whose moment was waited for.
  return pointSeconds === 0 ? Infinity : Math.floor((clock.nowS - startS + 1e-8) / pointSeconds);
}
