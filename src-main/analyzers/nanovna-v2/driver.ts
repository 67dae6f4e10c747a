import type { AnalyzerInfo } from "#shared/rf/analyzer";
import { type Segment, type SweepPlan, segmentsOf } from "#shared/rf/plan";
import type { Warning } from "#shared/rf/problem";
import { emptyColumn } from "#shared/rf/sweep";
import type { Driver, Pass, Preparation } from "../driver";
import { Fifo } from "./fifo";
import type { V2Model } from "./models";
import { MODE, NOPS, REGISTER, type V2Protocol, write } from "./protocol";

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
export class V2Driver implements Driver {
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
