import { ZERO, mul, polar } from "#shared/rf/complex";
import { angularFrequency } from "#shared/rf/constants";
import type { Segment } from "#shared/rf/plan";
import { type DeviceState, type Hardware, pointsDone } from "../device";
import type { SParameters } from "../front-end";
import type { Firmware } from "./firmware";

interface ScanOptions {
  /** How many channels take time. */
  readonly channels: number;
  readonly skipCorrection?: boolean;
  readonly skipDelay?: boolean;
}

const USUAL_BANDWIDTH_HZ = 1000;
const NOTHING: SParameters = { s11: ZERO, s21: ZERO };

/** The analyzer behind the shell: its settings, its one buffer of readings, and the sweep it runs by itself. */
export class Instrument {
  /** The range on its screen. A scan uses another grid until the sweep is resumed. */
  stored: Segment;
  frequenciesHz: readonly number[] = [];
  readonly readings: SParameters[];
  readonly hasCalibration: boolean;
  correction: boolean;
  bandwidthHz: number;
  delayPs = 0;
  /** When the command in hand will be done. */
  busyUntilS = 0;
  #run?: { readonly startS: number; measured: number };

  constructor(
    readonly firmware: Firmware,
    readonly hardware: Hardware,
  ) {
    const { correction = true, bandwidthHz = USUAL_BANDWIDTH_HZ } = hardware.settings;
    this.correction = this.hasCalibration = correction;
    this.bandwidthHz = firmware.nearestBandwidthHz?.(bandwidthHz) ?? USUAL_BANDWIDTH_HZ;
    this.stored = { startHz: 50_000, stopHz: 900_000_000, points: Math.min(201, firmware.mostPoints) };
    this.readings = Array.from({ length: firmware.mostPoints }, () => NOTHING);
    this.resume();
  }

  get state(): DeviceState {
    const { stored, correction, bandwidthHz } = this;
    return { ...stored, running: this.#run !== undefined, correction, bandwidthHz: Math.floor(bandwidthHz) };
  }

  writeFloat(value: number): string {
    return this.firmware.dialect.writeFloat(value, this.hardware.settings.decimalComma ?? false);
  }

  pause(): void {
    this.#run = undefined;
  }

  resume(): void {
    this.#useGrid(this.stored);
    this.#run = { startS: this.hardware.clock.nowS, measured: 0 };
  }

  /** The old readings stay under the new frequencies until the sweep comes by. */
  store(segment: Segment): void {
    this.stored = segment;
    if (this.#run) this.resume();
    else this.#useGrid(segment);
  }

  scan(segment: Segment, options: ScanOptions): void {
    this.pause();
    this.#useGrid(segment);
    this.spend(segment.points * options.channels);
    if (options.channels > 0) this.frequenciesHz.forEach((hz, i) => (this.readings[i] = this.#measure(hz, options)));
  }

  /** Makes the command in hand take as long as this many points. */
  spend(points: number): void {
    this.busyUntilS = Math.max(this.busyUntilS, this.hardware.clock.nowS) + points * this.#pointSeconds;
  }

  awaitOwnSweep(): void {
    if (this.#run) this.spend(this.frequenciesHz.length - (this.#run.measured % this.frequenciesHz.length));
  }

  catchUp(): void {
    if (!this.#run) return;
    const { length } = this.frequenciesHz;
    const done = pointsDone(this.hardware.clock, this.#run.startS, this.#pointSeconds);
    const due = done === Infinity ? this.#run.measured + length : done;
    for (let i = Math.max(this.#run.measured, due - length); i < due; i++) {
      this.readings[i % length] = this.#measure(this.frequenciesHz[i % length], { channels: 2 });
    }
    this.#run.measured = due;
  }

  /** A point takes a fixed 0.35 ms and one period of the bandwidth. */
  get #pointSeconds(): number {
    const slowing = (0.35 + USUAL_BANDWIDTH_HZ / this.bandwidthHz) / 1.35;
    return (this.hardware.settings.pointSeconds ?? this.firmware.pointSeconds) * slowing;
  }

  #useGrid({ startHz, stopHz, points }: Segment): void {
    // With one point the firmware divides by zero.
    const frequencyAt = (i: number): number => this.firmware.grid(startHz, stopHz - startHz, i, points - 1) || 0;
    this.frequenciesHz = Array.from({ length: points }, (_, i) => frequencyAt(i));
  }

  #measure(frequencyHz: number, { skipCorrection, skipDelay }: ScanOptions): SParameters {
    if (frequencyHz > (this.firmware.deafAboveHz ?? Infinity)) return NOTHING;
    const corrected = this.hasCalibration && this.correction && !skipCorrection;
    const noiseFactor = Math.sqrt(this.bandwidthHz / USUAL_BANDWIDTH_HZ);
    const reading = this.hardware.frontEnd.measure(frequencyHz, corrected, noiseFactor);
    if (skipDelay || this.delayPs === 0) return reading;
    return { ...reading, s11: mul(reading.s11, polar(1, angularFrequency(frequencyHz) * this.delayPs * 1e-12)) };
  }
}
