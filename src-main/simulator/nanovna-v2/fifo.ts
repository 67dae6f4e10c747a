import { type Complex, ZERO, complex, mul, polar } from "#shared/rf/complex";
import { type Hardware, pointsDone } from "../device";
import { type Board, isEarlyFirmware } from "./board";

export interface V2Sweep {
  readonly startHz: number;
  readonly stepHz: number;
  readonly points: number;
  readonly valuesPerFrequency: number;
}

const SYNTHESIZER_FROM_HZ = 140e6;
const FULL_SCALE = complex(2 ** 30);

/** The sweep that never stops, and the queue of records that it fills. */
export class DeviceFifo {
  corrected = false;
  readonly #board: Board;
  readonly #hardware: Hardware;
  readonly #pointSeconds: number;
  #sweep: V2Sweep;
  #records: Buffer[] = [];
  #startS = 0;
  #measured = 0;

  constructor(board: Board, hardware: Hardware, sweep: V2Sweep) {
    this.#board = board;
    this.#hardware = hardware;
    this.#pointSeconds = hardware.settings.pointSeconds ?? board.pointSeconds;
    this.#sweep = sweep;
    this.restart();
  }

  /** Records of the old sweep stay in the queue, with indices that look valid. */
  restart(sweep = this.#sweep): void {
    this.#sweep = sweep;
    this.#startS = this.#hardware.clock.nowS;
    this.#measured = 0;
  }

  empty(): void {
    this.#records = [];
  }

  /** Measures what is due. `awaited` records leave as they are made, and so need no room. */
  catchUp(awaited = 0): void {
    const done = pointsDone(this.#hardware.clock, this.#startS, this.#pointSeconds);
    // Without a pace, two points pass between commands: enough to keep stale records and a first index other than 0.
    const due = done === Infinity ? this.#measured + (awaited ? Math.max(0, awaited - this.#records.length) : 2) : done;
    const room = awaited + (isEarlyFirmware(this.#board) ? 63 : 127);
    while (this.#measured < due && this.#records.length < room) this.#records.push(this.#measure(this.#measured++));
    this.#measured = Math.max(this.#measured, due);
  }

  take(most: number): Buffer[] {
    this.catchUp(most);
    return this.#records.splice(0, most);
  }

  get nextRecordS(): number {
    return this.#startS + (this.#measured + 1) * this.#pointSeconds;
  }

  #measure(count: number): Buffer {
    const { startHz, stepHz, points, valuesPerFrequency } = this.#sweep;
    const index = Math.floor(count / valuesPerFrequency) % points;
    const askedHz = startHz + stepHz * index;
    const frequencyHz = askedHz - (askedHz > SYNTHESIZER_FROM_HZ ? askedHz % this.#board.synthesizerStepHz : 0);
    const { s11, s21 } = this.#hardware.frontEnd.measure(frequencyHz, this.corrected ? frequencyHz : undefined);
    if (!isEarlyFirmware(this.#board)) return recordOf(index, FULL_SCALE, s11, s21);
    // Early firmware sends the forward wave as measured, at any phase, and spoils S21 of the first point.
    return recordOf(index, polar(2 ** 26, count), s11, index === 0 ? ZERO : s21);
  }
}

function recordOf(index: number, forward: Complex, s11: Complex, s21: Complex): Buffer {
  const record = Buffer.alloc(32);
  [forward, mul(forward, s11), mul(forward, s21)].forEach(({ re, im }, wave) => {
    record.writeInt32LE(Math.round(re) | 0, 8 * wave);
    record.writeInt32LE(Math.round(im) | 0, 8 * wave + 4);
  });
  record.writeUInt16LE(index, 24);
  record[31] = record.subarray(0, 31).reduce((sum, byte) => (sum ^ (2 * sum + 1) ^ byte) & 0xff, 0x46);
  return record;
}
