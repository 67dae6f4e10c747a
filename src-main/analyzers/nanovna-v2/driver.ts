import type { AnalyzerInfo } from "#shared/rf/analyzer";
import { type Segment, type SweepPlan, segmentsOf } from "#shared/rf/plan";
import type { Warning } from "#shared/rf/problem";
import { emptyColumn } from "#shared/rf/sweep";
import type { Driver, Pass, Preparation } from "../driver";
import { notAnAnalyzer } from "../faults";
import type { Link } from "../link";
import { readTwice } from "../retry";
import { Fifo } from "./fifo";
import { MODE, NOPS, REGISTER, V2Protocol, read, write } from "./protocol";

interface V2Model {
  readonly name: string;
  readonly stopHz: number;
  /** Above 140 MHz it tunes in steps of about 10 kHz. */
  readonly hasCoarseSynthesizer?: boolean;
}

/** No register tells the name or the range; they follow from the hardware revision and the firmware's major number. */
function modelOf(hardware: number, major: number): V2Model {
  if (hardware === 2 && major === 2) return { name: "LiteVNA", stopHz: 6.3e9 };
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

/** The binary protocol of the S-A-A-2, V2 Plus, V2 Plus4 and LiteVNA. Its readings are always raw. */
class V2Driver implements Driver {
  readonly info: AnalyzerInfo;
  /** Fixed, so that a plan always gives the same frequencies. */
  readonly passPoints = { fewest: 2, most: 512 };
  readonly finestStepHz = 1;

  private readonly fifo: Fifo;
  private channels = 1;

  constructor(
    readonly conversation: V2Protocol,
    private readonly identity: V2Identity,
  ) {
    const { model, major, minor, serialNumber } = identity;
    this.fifo = new Fifo(conversation);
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

  /** The step is a whole number of hertz. To end on the stop all the same, the last steps are one hertz longer. */
  async measure({ startHz, stopHz, points }: Segment, signal: AbortSignal): Promise<Pass> {
    const stepHz = Math.floor((stopHz - startHz) / (points - 1));
    const longSteps = (stopHz - startHz) % (points - 1);
    const turn = points - 1 - longSteps;
    const frequencyHz = new Float64Array(points).map((_, i) => startHz + stepHz * i + Math.max(0, i - turn));
    const channels = Array.from({ length: this.channels }, () => emptyColumn(points));
    const fill = async (from: number, count: number, byHz: number): Promise<void> => {
      const run = { startHz: frequencyHz[from], stepHz: byHz, points: count };
      for (const [c, { re, im }] of (await this.fifo.collect(run, this.channels, signal)).entries()) {
        channels[c].re.set(re, from);
        channels[c].im.set(im, from);
      }
    };

    if (longSteps > 0) await fill(turn, longSteps + 1, stepHz + 1);
    await fill(0, turn + 1, stepHz);
    if (this.channels > 1 && this.isFirmwareUpTo(1, 1)) {
      // There the first S21 of a sweep is wrong, so that frequency is measured as the second point of another.
      const [, s21] = await this.fifo.collect({ startHz, stepHz: 0, points: 2 }, 2, signal);
      [channels[1].re[0], channels[1].im[0]] = [s21.re[1], s21.im[1]];
    }
    return { frequencyHz, channels, doubtful: [] };
  }

  ping(): Promise<void> {
    return this.fifo.ping();
  }

  async restore(): Promise<void> {
    await this.conversation.exchange(this.leaving, 0);
  }

  restoreBlindly(): void {
    this.conversation.link.send(NOPS + this.leaving);
  }

  /** Firmware 1.0 has no way back to its own screen, and takes this for the order to send an endless stream. */
  private get leaving(): string {
    return this.isFirmwareUpTo(1, 0) ? "" : write(REGISTER.mode, 1, MODE.standalone);
  }

  private isFirmwareUpTo(major: number, minor: number): boolean {
    return this.identity.major === major && this.identity.minor <= minor;
  }
}

const VARIANT = 2;
const BOOTLOADER = 0xff;

/** Only reads, which leave the analyzer's screen alone and are safe for its bootloader. */
export async function connectV2(link: Link): Promise<Driver> {
  const wire = new V2Protocol(link);
  const [variant, , hardware, major, minor] = await readRegisters(wire, REGISTER.identity, 5, 1);
  if (major === BOOTLOADER) {
    const advice = "Switch it off, and on again without holding a button.";
    throw notAnAnalyzer(`The NanoVNA V2 on ${link.port} is in its bootloader, waiting for firmware. ${advice}`);
  }
  if (variant !== VARIANT) throw notAnAnalyzer(`The device on ${link.port} is not a NanoVNA V2 of a known kind.`);

  const serial = await readRegisters(wire, REGISTER.serialNumber, 3, 4);
  const serialNumber = serial.some((byte) => byte !== 0) ? serial.toString("hex").toUpperCase() : undefined;
  return new V2Driver(wire, { model: modelOf(hardware, major), major, minor, serialNumber });
}

async function readRegisters(wire: V2Protocol, first: number, count: number, size: 1 | 4): Promise<Buffer> {
  const commands = Array.from({ length: count }, (_, i) => read(first + i * size, size)).join("");
  return Buffer.from(await readTwice(wire, () => wire.exchange(commands, count * size)), "latin1");
}
