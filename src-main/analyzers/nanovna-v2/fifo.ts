import { isDeepStrictEqual } from "node:util";
import type { ComplexColumn } from "#shared/rf/sweep";
import { Garbled } from "../faults";
import { REPLY_MS } from "../link";
import { Pace } from "../pace";
import { MODE, REGISTER, type V2Protocol, littleEndian, read, readFifo, write } from "./protocol";
import { RECORD_BYTES, RecordBuffer, countValidChecksums } from "./records";

/** What the analyzer sweeps round and round once it is set. */
interface Run {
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

  constructor(private readonly wire: V2Protocol) {}

  async collect(run: Run, channels: number, signal: AbortSignal): Promise<readonly ComplexColumn[]> {
    // Writing the same again would restart the sweep, and with it the settling of the internal reference.
    const isSet = isDeepStrictEqual(run, this.currentRun);
    this.currentRun = undefined;
    if (!isSet) await this.configure(run);

    const sheet = new RecordBuffer(run.points, channels);
    for (let taken = 0; sheet.outstanding > 0;) {
      signal.throwIfAborted();
      if (taken > MOST_ROUNDS * run.points + BATCH_RECORDS.most) throw new Garbled("some points never come");
      const count = Math.min(this.pace.narrowed(BATCH_RECORDS).most, sheet.outstanding);
      const preamble = isSet && taken === 0 ? EMPTY_FIFO : "";
      sheet.enter(await this.pace.time(count, () => this.readRecords(preamble, count)));
      taken += count;
    }
    this.currentRun = run;
    return sheet.channels;
  }

  async ping(): Promise<void> {
    const { currentRun } = this;
    this.currentRun = undefined;
    await this.wire.exchange("", 0);
    this.currentRun = currentRun;
  }

  /** Records carry no frequency, so the registers are read back. Firmware that cannot do that gives zeros. */
  private async configure({ startHz, stepHz, points }: Run): Promise<void> {
    const commands = [
      write(REGISTER.mode, 1, MODE.usb),
      write(REGISTER.startHz, 8, startHz),
      write(REGISTER.stepHz, 8, stepHz),
      write(REGISTER.points, 2, points),
      write(REGISTER.valuesPerFrequency, 2, 1),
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
