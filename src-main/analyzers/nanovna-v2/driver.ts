import type { AnalyzerInfo } from "#shared/rf/analyzer";
import { type Segment, type SweepPlan, segmentsOf, spanOf } from "#shared/rf/plan";
import type { Warning } from "#shared/rf/problem";
import { type ComplexColumn, type FrequencyRange, emptyColumn } from "#shared/rf/sweep";
import type { Driver, Pass, Preparation, Purpose } from "../driver";
import { notAnAnalyzer, unsupported } from "../faults";
import type { Link } from "../link";
import { readTwice } from "../retry";
import type { Screenshot } from "../screen";
import { medianOf } from "../sweeping/outliers";
import { Fifo } from "./fifo";
import { MODE, NOPS, REGISTER, V2Protocol, read, write } from "./protocol";

interface V2Model {
  readonly name: string;
  readonly stopHz: number;
  /** Above 140 MHz it tunes in steps of about 10 kHz. */
  readonly hasCoarseSynthesizer?: boolean;
  /** It can send readings that its own calibration has corrected. */
  readonly canCorrect?: boolean;
}

/** No register tells the name or the range; they follow from the hardware revision and the firmware's major number. */
function modelOf(hardware: number, major: number): V2Model {
  if (hardware === 2 && major === 2) return { name: "LiteVNA", stopHz: 6.3e9, canCorrect: true };
  if (hardware < 3) return { name: "NanoVNA V2", stopHz: 3e9, hasCoarseSynthesizer: true };
  if (hardware === 3) return { name: "NanoVNA V2 Plus", stopHz: 3e9, hasCoarseSynthesizer: true };
  if (hardware === 4) return { name: "NanoVNA V2 Plus4", stopHz: 4.4e9 };
  return { name: `NanoVNA V2 (hardware ${hardware})`, stopHz: 4.4e9 };
}

interface V2Identity {
  readonly model: V2Model;
  readonly major: number;
  readonly minor: number;
  readonly serialNumber?: string;
}

const COARSE_STEPS: Warning = {
  code: "coarse-steps",
  message: "Above 140 MHz this analyzer tunes in steps of about 10 kHz, so closer points repeat their neighbours.",
};

/** A calibration moves Γ by more than this, and by several times what noise and drift do. */
const LEAST_CORRECTION = 2e-3;
const CORRECTION_RATIO = 4;
const COMPARED_POINTS = 16;

/** Its own sweep gives no sign when it is done. This is long enough for one. */
const OWN_SWEEP_MS = 1500;

/** The binary protocol of the S-A-A-2, V2 Plus, V2 Plus4 and LiteVNA. Only the last can correct what it sends. */
class V2Driver implements Driver {
  /** Fixed, so that a plan always gives the same frequencies. */
  readonly passPoints = { fewest: 2, most: 512 };
  readonly finestStepHz = 1;

  private readonly fifo: Fifo;
  private channels = 1;
  private mode = MODE.raw;
  private isInUsbMode = false;
  /** Unknown until a sweep asks: finding out takes the analyzer's screen. */
  private hasCalibration?: boolean;

  constructor(
    readonly conversation: V2Protocol,
    private readonly identity: V2Identity,
  ) {
    this.fifo = new Fifo(conversation);
  }

  get info(): AnalyzerInfo {
    const { model, major, minor, serialNumber } = this.identity;
    return {
      model: model.name,
      firmware: `${major}.${minor}`,
      ...(serialNumber && { serialNumber }),
      range: { startHz: 50e3, stopHz: model.stopHz },
      transmission: true,
      bandwidthsHz: [],
      correction: this.hasCalibration ? "on" : "off",
    };
  }

  tuningStepHz(frequencyHz: number): number {
    return this.identity.model.hasCoarseSynthesizer && frequencyHz > 140e6 ? 10e3 : 0;
  }

  async prepare(plan: SweepPlan, { raw, isTrial }: Purpose): Promise<Preparation> {
    if (isTrial && !this.leaving) throw unsupported("Firmware 1.0 would stay in USB mode until it is switched off.");
    const { canCorrect } = this.identity.model;
    this.isInUsbMode = true;
    if (canCorrect && !raw) this.hasCalibration ??= await this.findCalibration(spanOf(plan));
    this.mode = this.hasCalibration && !raw ? MODE.corrected : MODE.raw;
    this.channels = plan.transmission ? 2 : 1;
    const isTooFine = ({ startHz, stopHz, points }: Segment): boolean =>
      (stopHz - startHz) / (points - 1) < this.tuningStepHz(stopHz);
    return {
      correctedBy: this.mode === MODE.corrected ? "device" : "none",
      warnings: segmentsOf(plan).some(isTooFine) ? [COARSE_STEPS] : [],
    };
  }

  /** The step is a whole number of hertz. To end on the stop all the same, the last steps are one hertz longer. */
  async measure({ startHz, stopHz, points }: Segment, signal: AbortSignal): Promise<Pass> {
    const stepHz = Math.floor((stopHz - startHz) / (points - 1));
    const longSteps = (stopHz - startHz) % (points - 1);
    const turn = points - 1 - longSteps;
    const frequencyHz = new Float64Array(points).map((_, i) => startHz + stepHz * i + Math.max(0, i - turn));
    const channels = Array.from({ length: this.channels }, () => emptyColumn(points));
    const fill = async (from: number, count: number, byHz: number): Promise<void> => {
      const run = { mode: this.mode, startHz: frequencyHz[from], stepHz: byHz, points: count };
      for (const [c, { re, im }] of (await this.fifo.collect(run, this.channels, signal)).entries()) {
        channels[c].re.set(re, from);
        channels[c].im.set(im, from);
      }
    };

    if (longSteps > 0) await fill(turn, longSteps + 1, stepHz + 1);
    await fill(0, turn + 1, stepHz);
    if (this.channels > 1 && isFirmwareUpTo(this.identity, 1)) {
      // There the first S21 of a sweep is wrong, so that frequency is measured as the second point of another.
      const [, s21] = await this.fifo.collect({ mode: this.mode, startHz, stepHz: 0, points: 2 }, 2, signal);
      [channels[1].re[0], channels[1].im[0]] = [s21.re[1], s21.im[1]];
    }
    return { frequencyHz, channels, doubtful: [] };
  }

  async screenshot(signal: AbortSignal): Promise<Screenshot> {
    const refusal = unsupported(`The firmware of this ${this.info.model} does not offer a picture of its screen.`);
    if (isFirmwareUpTo(this.identity, 1)) throw refusal;
    if (this.isInUsbMode) {
      // USB mode has replaced its plot with a notice.
      await this.restore();
      await this.conversation.link.drain(OWN_SWEEP_MS);
    }
    const screenshot = await this.conversation.screenshot(signal);
    if (screenshot) return screenshot;
    // To such firmware it was a write like any other, which enters USB mode.
    await this.restore();
    throw refusal;
  }

  rest(): Promise<void> {
    return this.fifo.ping();
  }

  async restore(): Promise<void> {
    this.fifo.forget();
    await this.conversation.exchange(this.leaving, 0);
    this.isInUsbMode = false;
  }

  restoreBlindly(): void {
    this.conversation.link.send(NOPS + this.leaving);
  }

  /** Firmware 1.0 has no way back to its own screen, and takes this for the order to send an endless stream. */
  private get leaving(): string {
    return isFirmwareUpTo(this.identity, 0) ? "" : write(REGISTER.mode, 1, MODE.standalone);
  }

  /**
   * No register tells whether a calibration is in force, and without one the corrected mode is taken and stays raw. So a
   * few points are read raw, corrected and raw again. Gives undefined if the load itself moved too much to tell.
   */
  private async findCalibration({ startHz, stopHz }: FrequencyRange): Promise<boolean | undefined> {
    const run = { startHz, stepHz: Math.floor((stopHz - startHz) / (COMPARED_POINTS - 1)), points: COMPARED_POINTS };
    const readIn = async (mode: number): Promise<ComplexColumn> => (await this.fifo.collect({ ...run, mode }, 1))[0];
    const [before, corrected, after] = [await readIn(MODE.raw), await readIn(MODE.corrected), await readIn(MODE.raw)];
    const drift = usualDistance(before, after);
    const correction = Math.min(usualDistance(before, corrected), usualDistance(after, corrected));
    if (correction > Math.max(LEAST_CORRECTION, CORRECTION_RATIO * drift)) return true;
    return drift > LEAST_CORRECTION ? undefined : false;
  }
}

const usualDistance = (a: ComplexColumn, b: ComplexColumn): number =>
  medianOf(a.re.map((re, i) => Math.hypot(re - b.re[i], a.im[i] - b.im[i])));

/** Whether it is firmware 1.x, up to this minor number. */
const isFirmwareUpTo = ({ major, minor }: Pick<V2Identity, "major" | "minor">, last: number): boolean =>
  major === 1 && minor <= last;

const VARIANT = 2;
const PROTOCOL = 1;
const BOOTLOADER = 0xff;

/** Only reads, which leave the analyzer's screen alone and are safe for its bootloader. */
export async function connectV2(link: Link): Promise<Driver> {
  const wire = new V2Protocol(link);
  const [variant, protocol, hardware, major, minor] = await readRegisters(wire, REGISTER.identity, 5, 1);
  if (major === BOOTLOADER) {
    const advice = "Switch it off, and on again without holding a button.";
    throw notAnAnalyzer(`The NanoVNA V2 on ${link.port.name} is in its bootloader, waiting for firmware. ${advice}`);
  }
  // Up to 1.1 there are only 64 registers, and addresses wrap: the variant and the serial number are a host's writes.
  const wraps = isFirmwareUpTo({ major, minor }, 1);
  if (wraps ? protocol !== PROTOCOL : variant !== VARIANT) {
    throw notAnAnalyzer(`The device on ${link.port.name} is not a NanoVNA V2 of a known kind.`);
  }

  const serial = wraps ? Buffer.alloc(0) : await readRegisters(wire, REGISTER.serialNumber, 3, 4);
  const serialNumber = serial.some((byte) => byte !== 0) ? serial.toString("hex").toUpperCase() : undefined;
  return new V2Driver(wire, { model: modelOf(hardware, major), major, minor, serialNumber });
}

async function readRegisters(wire: V2Protocol, first: number, count: number, size: 1 | 4): Promise<Buffer> {
  const commands = Array.from({ length: count }, (_, i) => read(first + i * size, size)).join("");
  return Buffer.from(await readTwice(wire, () => wire.exchange(commands, count * size)), "latin1");
}
