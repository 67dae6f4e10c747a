import type { AnalyzerInfo } from "#shared/analyzer";
import type { Warning } from "#shared/problem";
import { type Segment, type SweepPlan, segmentsOf } from "#shared/rf/plan";
import type { ComplexColumn } from "#shared/rf/sweep";
import type { Driver, Pass, Preparation } from "../driver";
import { Garbled } from "../faults";
import { REPLY_MS } from "../link";
import { RECORD_BYTES, RecordSheet, countValidChecksums } from "./records";
import { NOPS, REGISTER, type Wire, littleEndian, read, readFifo, write } from "./wire";

export interface V2Model {
  readonly name: string;
  readonly stopHz: number;
  /** Above 140 MHz it tunes in steps of about 10 kHz. */
  readonly hasCoarseSynthesizer?: boolean;
}

interface V2Identity {
  readonly model: V2Model;
  readonly major: number;
  readonly minor: number;
  readonly serialNumber?: string;
}

const MODE = { usb: 0, standalone: 2 };

/** A batch cannot be cancelled, and the FIFO of old firmware holds no more. */
const BATCH_RECORDS = 63;
const MOST_ROUNDS = 3;

const COARSE_STEPS: Warning = {
  code: "coarse-steps",
  message: "Above 140 MHz this analyzer tunes in steps of about 10 kHz, so closer points repeat their neighbours.",
};

/** The binary protocol of the S-A-A-2, V2 Plus, V2 Plus4 and LiteVNA. Its readings are always raw. */
export class V2Driver implements Driver {
  readonly info: AnalyzerInfo;
  /** Fixed, so that a plan always gives the same grid: the step of each pass is a whole number of hertz. */
  readonly passPoints = { fewest: 2, most: 512 };
  readonly finestStepHz = 1;

  private channels = 1;
  private currentSettings?: string;
  private hasChecksums = false;

  constructor(
    readonly conversation: Wire,
    private readonly identity: V2Identity,
  ) {
    const { model, major, minor, serialNumber } = identity;
    this.info = {
      model: model.name,
      firmware: `${major}.${minor}`,
      ...(serialNumber && { serialNumber }),
      range: { startHz: 50e3, stopHz: model.stopHz },
      transmission: true,
      bandwidthsHz: [],
      correction: "off",
    };
  }

  async prepare(plan: SweepPlan): Promise<Preparation> {
    this.channels = plan.transmission ? 2 : 1;
    const isTooFine = ({ startHz, stopHz, points }: Segment): boolean =>
      stopHz > 140e6 && (stopHz - startHz) / (points - 1) < 10e3;
    const hasStairs = this.identity.model.hasCoarseSynthesizer && segmentsOf(plan).some(isTooFine);
    return { correctedBy: "none", warnings: hasStairs ? [COARSE_STEPS] : [] };
  }

  async measure({ startHz, stopHz, points }: Segment, signal: AbortSignal): Promise<Pass> {
    const stepHz = Math.floor((stopHz - startHz) / (points - 1));
    const channels = await this.collect(startHz, stepHz, points, signal);
    if (this.channels > 1 && this.isFirmwareUpTo(1)) {
      // There the first S21 of a sweep is wrong, so that frequency is measured as the second point of another.
      const [, s21] = await this.collect(startHz, 0, 2, signal);
      [channels[1].re[0], channels[1].im[0]] = [s21.re[1], s21.im[1]];
    }
    return { frequencyHz: new Float64Array(points).map((_, i) => startHz + stepHz * i), channels, doubtful: [] };
  }

  async ping(): Promise<void> {
    // Getting back in step may complete a write.
    await this.conversation.exchange("", 0).catch((error: unknown) => {
      this.currentSettings = undefined;
      throw error;
    });
  }

  async restore(): Promise<void> {
    await this.ping();
    this.restoreBlindly();
  }

  /** Firmware 1.0 has no way back to its own screen, and takes this for the order to send an endless stream. */
  restoreBlindly(): void {
    if (!this.isFirmwareUpTo(0)) this.conversation.link.send(NOPS + write(REGISTER.mode, 1, MODE.standalone));
  }

  private async collect(
    startHz: number,
    stepHz: number,
    points: number,
    signal: AbortSignal,
  ): Promise<readonly ComplexColumn[]> {
    const settings = [startHz, stepHz, points].join();
    // Writing the same again would restart the sweep, and with it the settling of the internal reference.
    const isSet = settings === this.currentSettings;
    this.currentSettings = undefined;
    if (!isSet) await this.configure(startHz, stepHz, points);

    const sheet = new RecordSheet(points, this.channels);
    // Old records in the FIFO look valid, so it is emptied after the settings are made.
    let emptying = isSet ? write(REGISTER.fifo, 1, 0) : "";
    for (let taken = 0; sheet.outstanding > 0; emptying = "") {
      signal.throwIfAborted();
      if (taken > MOST_ROUNDS * points + BATCH_RECORDS) throw new Garbled("some points never come");
      const count = Math.min(BATCH_RECORDS, sheet.outstanding);
      sheet.enter(await this.readRecords(emptying, count));
      taken += count;
    }
    this.currentSettings = settings;
    return sheet.channels;
  }

  /** Records carry no frequency, so the registers are read back. Firmware that cannot do that gives zeros. */
  private async configure(startHz: number, stepHz: number, points: number): Promise<void> {
    const commands = [
      write(REGISTER.mode, 1, MODE.usb),
      write(REGISTER.startHz, 8, startHz),
      write(REGISTER.stepHz, 8, stepHz),
      write(REGISTER.points, 2, points),
      write(REGISTER.valuesPerFrequency, 2, 1),
      write(REGISTER.fifo, 1, 0),
      ...[REGISTER.startHz, REGISTER.stepHz].flatMap((address) => [read(address, 4), read(address + 4, 4)]),
      read(REGISTER.points, 2),
    ];
    const expected = littleEndian(startHz, 8) + littleEndian(stepHz, 8) + littleEndian(points, 2);
    const told = await this.conversation.exchange(commands.join(""), expected.length);
    if (told !== expected && told !== "\0".repeat(told.length)) throw new Garbled("the sweep was not set as asked");
  }

  /** Not all firmware is known to fill in the checksum, so it counts once this analyzer has shown that it does. */
  private async readRecords(before: string, count: number): Promise<Buffer> {
    const reply = await this.conversation.exchange(before + readFifo(count), count * RECORD_BYTES, {
      pauseMs: REPLY_MS,
    });
    const bytes = Buffer.from(reply, "latin1");
    const valid = countValidChecksums(bytes);
    this.hasChecksums ||= valid >= 4 && valid > count / 4;
    if (this.hasChecksums && valid < count) throw new Garbled("a record has a wrong checksum");
    return bytes;
  }

  private isFirmwareUpTo(minor: number): boolean {
    return this.identity.major === 1 && this.identity.minor <= minor;
  }
}
