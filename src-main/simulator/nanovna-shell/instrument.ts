import { ZERO, add, mul, polar, scale } from "#shared/rf/complex";
import { angularFrequency } from "#shared/rf/constants";
import type { Segment } from "#shared/rf/plan";
import type { FrequencyRange } from "#shared/rf/sweep";
import { type DeviceState, type Hardware, type MenuAction, type DeviceStandard, pointsDone } from "../device";
import type { SParameters } from "../front-end";
import type { Firmware } from "./firmware";

interface ScanOptions {
  /** How many channels take time. */
  readonly channels: number;
  readonly skipCorrection?: boolean;
  readonly skipDelay?: boolean;
}

interface OwnCalibration {
  readonly standards: readonly DeviceStandard[];
  /** The range that it is filed under, and the one that its standards were measured over. */
  readonly range: FrequencyRange;
  readonly measured: FrequencyRange;
}

const ALL_STANDARDS: readonly DeviceStandard[] = ["open", "short", "load", "thru"];
const USUAL_BANDWIDTH_HZ = 1000;
const NOTHING: SParameters = { s11: ZERO, s21: ZERO };

/** The analyzer behind the shell: its settings, its one buffer of readings, and the sweep it runs by itself. */
export class Instrument {
  /** The range on its screen. A scan uses another grid until the sweep is resumed. */
  stored: Segment;
  frequenciesHz: readonly number[] = [];
  readonly readings: SParameters[];
  calibration?: OwnCalibration;
  correction: boolean;
  bandwidthHz: number;
  delayPs = 0;
  centred: boolean;
  timeDomain: boolean;
  #markerHz?: number;
  /** When the command in hand will be done. */
  busyUntilS = 0;
  #run?: { readonly startS: number; measured: number };

  constructor(
    readonly firmware: Firmware,
    readonly hardware: Hardware,
  ) {
    const {
      correction = true,
      bandwidthHz = USUAL_BANDWIDTH_HZ,
      standards = ALL_STANDARDS,
      ownSweep,
    } = hardware.settings;
    this.stored = ownSweep ?? { startHz: 50_000, stopHz: 900_000_000, points: Math.min(201, firmware.mostPoints) };
    this.correction = correction;
    if (correction) this.calibration = { standards, range: this.stored, measured: this.stored };
    this.bandwidthHz = firmware.nearestBandwidthHz?.(bandwidthHz) ?? USUAL_BANDWIDTH_HZ;
    this.centred = hardware.settings.centred ?? false;
    this.timeDomain = hardware.settings.timeDomain ?? false;
    this.#markerHz = hardware.settings.markerHz;
    this.readings = Array.from({ length: firmware.mostPoints }, () => NOTHING);
    this.resume();
  }

  get state(): DeviceState {
    const { stored, correction, centred, timeDomain } = this;
    const [running, bandwidthHz] = [this.#run !== undefined, Math.floor(this.bandwidthHz)];
    return { ...stored, running, correction, bandwidthHz, markerHz: this.#markerHz, centred, timeDomain };
  }

  operate(action: MenuAction): void {
    if (action.kind === "set-range")
      return this.store({ ...this.stored, startHz: action.startHz, stopHz: action.stopHz });
    if (action.kind === "recall") this.store(action.slot);
    // The standards are measured at the frequencies in hand, which after a scan are the host's.
    const measured = { startHz: this.frequenciesHz[0], stopHz: this.frequenciesHz[this.frequenciesHz.length - 1] };
    this.calibration = { standards: ALL_STANDARDS, range: this.stored, measured };
    this.correction = true;
  }

  writeFloat(value: number): string {
    return this.firmware.dialect.writeFloat(value, this.hardware.settings.decimalComma ?? false);
  }

  pause(): void {
    this.#run = undefined;
  }

  resume(): void {
    this.#useStoredGrid();
    this.#run = { startS: this.hardware.clock.nowS, measured: 0 };
  }

  /** The old readings stay under the new frequencies until the sweep comes by. */
  store(segment: Segment): void {
    this.stored = segment;
    if (this.#run) this.resume();
    else this.#useStoredGrid();
  }

  scan(segment: Segment, options: ScanOptions): void {
    this.pause();
    this.#useGrid(segment);
    this.spend(segment.points * options.channels);
    if (options.channels > 0) this.frequenciesHz.forEach((hz, i) => (this.readings[i] = this.#measure(hz, options)));
  }

  /** Puts the impulse response, by an inverse DFT, in the place of the readings. */
  transform(): void {
    const spectrum = this.readings.slice(0, this.frequenciesHz.length);
    const turn = (2 * Math.PI) / spectrum.length;
    spectrum.forEach((reading, time) => {
      const total = spectrum.reduce((sum, { s11 }, i) => add(sum, mul(s11, polar(1, turn * i * time))), ZERO);
      this.readings[time] = { ...reading, s11: scale(total, 1 / spectrum.length) };
    });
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

  /** The marker drops to the point below it, for good. */
  #useStoredGrid(): void {
    this.#useGrid(this.stored);
    const markerHz = this.#markerHz;
    if (markerHz) this.#markerHz = this.frequenciesHz.findLast((hz) => hz <= markerHz) ?? this.stored.startHz;
  }

  /** Outside the calibrated range, the terms of the nearest edge are used. */
  #termsHzFor(frequencyHz: number): number | undefined {
    if (!this.correction || !this.calibration) return undefined;
    const { standards, range, measured } = this.calibration;
    if (!(["open", "short", "load"] as const).every((standard) => standards.includes(standard))) return undefined;
    const share = Math.min(1, Math.max(0, (frequencyHz - range.startHz) / (range.stopHz - range.startHz)));
    return Math.round(measured.startHz + share * (measured.stopHz - measured.startHz));
  }

  #useGrid({ startHz, stopHz, points }: Segment): void {
    // With one point the firmware divides by zero.
    const frequencyAt = (i: number): number => this.firmware.grid(startHz, stopHz - startHz, i, points - 1) || 0;
    this.frequenciesHz = Array.from({ length: points }, (_, i) => frequencyAt(i));
  }

  #measure(frequencyHz: number, { skipCorrection, skipDelay }: ScanOptions): SParameters {
    if (frequencyHz > (this.firmware.deafAboveHz ?? Infinity)) return NOTHING;
    const termsHz = skipCorrection ? undefined : this.#termsHzFor(frequencyHz);
    const noiseFactor = Math.sqrt(this.bandwidthHz / USUAL_BANDWIDTH_HZ);
    const reading = this.hardware.frontEnd.measure(frequencyHz, termsHz, noiseFactor);
    if (skipDelay || this.delayPs === 0) return reading;
    return { ...reading, s11: mul(reading.s11, polar(1, angularFrequency(frequencyHz) * this.delayPs * 1e-12)) };
  }
}
