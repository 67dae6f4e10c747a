import { isDeepStrictEqual } from "node:util";
import { type ComplexColumn, emptyColumn } from "#shared/rf/sweep";
import { Garbled } from "../faults";
import { REPLY_MS } from "../link";
import { Pace } from "../pace";
import { REGISTER, type V2Protocol, littleEndian, read, readFifo, write } from "./protocol";

/** What the analyzer sweeps round and round once it is set. */
interface Run {
  readonly mode: number;
  readonly startHz: number;
  readonly stepHz: number;
  readonly points: number;
}

/** A batch cannot be cancelled, and the FIFO of old firmware holds no more. */
const BATCH_RECORDS = { fewest: 1, most: 63 };
const MOST_ROUNDS = 3;

const EMPTY_FIFO = write(REGISTER.fifo, 1, 0);

/** Sets a V2 sweeping, and takes its records. */
export class Fifo {
  private readonly pace = new Pace();
  /** Forgotten at any failure, because getting back in step may complete a write. */
  private currentRun?: Run;
  private hasChecksums = false;
  /** Whether it measures faster than the link takes the records, so that the FIFO drops some in every round. */
  private overflows = false;

  constructor(private readonly wire: V2Protocol) {}

  async collect(run: Run, channels: number, signal?: AbortSignal): Promise<readonly ComplexColumn[]> {
    if (!this.overflows) return this.collectWhole(run, channels, signal);
    // In pieces that fit the FIFO. They overlap by a point, because early firmware spoils the first S21 of each.
    const columns = Array.from({ length: channels }, () => emptyColumn(run.points));
    for (let from = 0; from === 0 || from < run.points - 1; from += BATCH_RECORDS.most - 1) {
      const points = Math.min(BATCH_RECORDS.most, run.points - from);
      const piece = await this.collectWhole(
        { ...run, startHz: run.startHz + from * run.stepHz, points },
        channels,
        signal,
      );
      const skipped = from === 0 ? 0 : 1;
      for (const [c, { re, im }] of piece.entries()) {
        columns[c].re.set(re.subarray(skipped), from + skipped);
        columns[c].im.set(im.subarray(skipped), from + skipped);
      }
    }
    return columns;
  }

  private async collectWhole(run: Run, channels: number, signal?: AbortSignal): Promise<readonly ComplexColumn[]> {
    // Writing the same again would restart the sweep, and with it the settling of the internal reference.
    const isSet = isDeepStrictEqual(run, this.currentRun);
    this.currentRun = undefined;
    if (!isSet) await this.configure(run);

    const sheet = new RecordBuffer(run.points, channels);
    for (let taken = 0; sheet.outstanding > 0;) {
      signal?.throwIfAborted();
      if (taken > MOST_ROUNDS * run.points + BATCH_RECORDS.most) {
        this.overflows = true;
        throw new Garbled("some points never come");
      }
      const count = Math.min(this.pace.narrowed(BATCH_RECORDS).most, sheet.outstanding);
      const preamble = isSet && taken === 0 ? EMPTY_FIFO : "";
      sheet.enter(await this.pace.time(count, () => this.readRecords(preamble, count)));
      taken += count;
    }
    this.currentRun = run;
    return sheet.channels;
  }

  /** For when the analyzer has left USB mode, and a LiteVNA has forgotten its registers. */
  forget(): void {
    this.currentRun = undefined;
  }

  async ping(): Promise<void> {
    const { currentRun } = this;
    this.currentRun = undefined;
    await this.wire.exchange("", 0);
    this.currentRun = currentRun;
  }

  /** Records carry no frequency, so the registers are read back. Firmware that cannot do that gives zeros. */
  private async configure({ mode, startHz, stepHz, points }: Run): Promise<void> {
    const commands = [
      write(REGISTER.mode, 1, mode),
      write(REGISTER.startHz, 8, startHz),
      write(REGISTER.stepHz, 8, stepHz),
      write(REGISTER.points, 2, points),
      write(REGISTER.valuesPerFrequency, 2, 1),
      // Once more, because nothing shows whether the first has arrived whole.
      write(REGISTER.mode, 1, mode),
      // Last, because records of the old sweep stay in it, and look valid.
      EMPTY_FIFO,
      ...[REGISTER.startHz, REGISTER.stepHz].flatMap((address) => [read(address, 4), read(address + 4, 4)]),
      read(REGISTER.points, 2),
    ];
    const expected = littleEndian(startHz, 8) + littleEndian(stepHz, 8) + littleEndian(points, 2);
    const told = await this.wire.exchange(commands.join(""), expected.length);
    if (told !== expected && told !== "\0".repeat(told.length)) throw new Garbled("the sweep was not set as asked");
  }

  /** Not all firmware is known to fill in the checksum, so it counts once this analyzer has shown that it does. */
  private async readRecords(preamble: string, count: number): Promise<Buffer> {
    const patience = { pauseMs: REPLY_MS, flowingMs: count * REPLY_MS };
    const bytes = Buffer.from(
      await this.wire.exchange(preamble + readFifo(count), count * RECORD_BYTES, patience),
      "latin1",
    );
    const valid = countValidChecksums(bytes);
    this.hasChecksums ||= valid >= 4 && valid > count / 4;
    if (this.hasChecksums && valid < count) throw new Garbled("a record has a wrong checksum");
    return bytes;
  }
}

const RECORD_BYTES = 32;

/** Offsets in a record. Each wave is two int32; the received one follows the reflected one. */
const FORWARD = 0;
const REFLECTED = 8;
const INDEX = 24;
const CHECKSUM = 31;

/** The points of one pass. The analyzer sweeps round and round, so records begin anywhere and may leave gaps. */
class RecordBuffer {
  readonly channels: readonly ComplexColumn[];
  private readonly filled: Uint8Array;
  private next = 0;

  constructor(points: number, channels: number) {
    this.channels = Array.from({ length: channels }, () => emptyColumn(points));
    this.filled = new Uint8Array(points);
  }

  /** How many more records it takes to come past every point that is missing. */
  get outstanding(): number {
    const { filled, next } = this;
    const behind = next === 0 ? -1 : filled.lastIndexOf(0, next - 1);
    return behind >= 0 ? filled.length - next + behind + 1 : Math.max(0, filled.lastIndexOf(0) - next + 1);
  }

  enter(bytes: Buffer): void {
    const records = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < bytes.length; at += RECORD_BYTES) {
      const index = records.getUint16(at + INDEX, true);
      // The last record of a longer sweep may have been under way when the FIFO was emptied.
      if (index >= this.filled.length) continue;
      const forwardRe = records.getInt32(at + FORWARD, true);
      const forwardIm = records.getInt32(at + FORWARD + 4, true);
      // Without a forward wave this gives NaN, which is how a pass says that a point has no value.
      const norm = forwardRe * forwardRe + forwardIm * forwardIm;
      for (let c = 0; c < this.channels.length; c++) {
        const re = records.getInt32(at + REFLECTED + 8 * c, true);
        const im = records.getInt32(at + REFLECTED + 8 * c + 4, true);
        this.channels[c].re[index] = (re * forwardRe + im * forwardIm) / norm;
        this.channels[c].im[index] = (im * forwardRe - re * forwardIm) / norm;
      }
      this.filled[index] = 1;
      this.next = (index + 1) % this.filled.length;
    }
  }
}

function countValidChecksums(bytes: Buffer): number {
  let valid = 0;
  for (let at = 0; at < bytes.length; at += RECORD_BYTES) {
    let sum = 0x46;
    for (let i = at; i < at + CHECKSUM; i++) sum = (sum ^ (2 * sum + 1) ^ bytes[i]) & 0xff;
    if (sum === bytes[at + CHECKSUM]) valid++;
  }
  return valid;
}
