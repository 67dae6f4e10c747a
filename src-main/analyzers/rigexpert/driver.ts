import type { AnalyzerInfo } from "#shared/rf/analyzer";
import { complex } from "#shared/rf/complex";
import { SYSTEM_OHMS } from "#shared/rf/constants";
import type { Segment } from "#shared/rf/plan";
import { reflectionOf } from "#shared/rf/reflection";
import { columnOf } from "#shared/rf/sweep";
import type { Driver, Pass, PassLimits, Preparation } from "../driver";
import { Garbled, unsupported } from "../faults";
import { REPLY_MS } from "../link";
import { checkFrequencies, columnsOf, parseDecimals } from "../numbers";
import { Pace } from "../pace";
import { unconfirmedPoints } from "../sweeping/outliers";
import type { RigExpertModel } from "./models";
import type { Terminal } from "./terminal";

const LIMITS: PassLimits = { fewest: 2, most: 501 };

/** A first guess. At 38400 baud a row alone takes 6 ms. */
const POINT_MS = 14;
const ROW_MS = 3000;

/** Several rows may share a line. What is left over counts as a row too, and fails the checks. */
const ROW_OR_REST = /[^,\s]+(?:\s*,\s*[^,\s]+){2}|[^,\s].*/g;

/** RigExpert's text protocol: the AA, ZOOM, Stick and Match models, and the EU1KY. Readings are impedances, already corrected. */
export class RigExpertDriver implements Driver {
  readonly info: AnalyzerInfo;
  readonly finestStepHz = 1;

  private readonly pace = new Pace(POINT_MS);
  /** An earlier program may have left it so. */
  private mayBeOn = true;

  constructor(
    readonly conversation: Terminal,
    private readonly model: RigExpertModel,
  ) {
    const { name, firmware, range } = model;
    this.info = { model: name, firmware, range, transmission: false, bandwidthsHz: [], correction: "built-in" };
  }

  get passPoints(): PassLimits {
    return this.pace.narrowed(LIMITS);
  }

  get sureToHz(): number | undefined {
    return this.model.sureToHz;
  }

  async prepare(): Promise<Preparation> {
    await this.conversation.settle();
    this.mayBeOn = true;
    if (this.model.needsOn) await this.switchRf("ON");
    return { correctedBy: "device", warnings: [] };
  }

  async measure(segment: Segment, signal: AbortSignal): Promise<Pass> {
    const { startHz, stopHz, points } = segment;
    await this.conversation.order(`FQ${startHz + Math.floor((stopHz - startHz) / 2)}`);
    await this.conversation.order(`SW${stopHz - startHz}`);
    const rows = await this.pace.time(points, () => this.readRows(points, this.model.cannotAbort ? undefined : signal));
    const [megahertz, resistance, reactance] = columnsOf(rows, /\s*,\s*/, 3, points).map(parseDecimals);
    const frequencyHz = megahertz.map((value) => Math.round(value * 1e6));
    checkFrequencies(frequencyHz, segment);
    const s11 = columnOf(points, (i) => reflectionOf(complex(resistance[i], reactance[i]), SYSTEM_OHMS));
    // A lost sign or leading digit leaves a well-formed row, and nothing can be printed a second time.
    return { frequencyHz, channels: [s11], doubtful: unconfirmedPoints(s11) };
  }

  screenshot(): Promise<never> {
    return Promise.reject(unsupported(`A picture of the screen is not offered for the ${this.model.name}.`));
  }

  /** An idle analyzer has no need of its RF board. */
  rest(): Promise<void> {
    return this.mayBeOn ? this.restore() : this.conversation.order("SW0");
  }

  async restore(): Promise<void> {
    await this.conversation.settle();
    await this.switchRf("OFF");
    this.mayBeOn = false;
  }

  restoreBlindly(): void {
    // The first may do no more than abort a sweep.
    this.conversation.send("OFF\rOFF");
  }

  /** Not every model knows these. But the command may also have arrived garbled, so it gets a second try. */
  private async switchRf(state: "ON" | "OFF"): Promise<void> {
    for (let tries = 0; tries < 2; tries++) {
      this.conversation.send(state);
      if ((await this.conversation.link.listen(/\S[\r\n]/, REPLY_MS)).trim() === "OK") return;
      await this.conversation.resync();
    }
  }

  /** `FRX` counts intervals, not points. */
  private async readRows(points: number, signal?: AbortSignal): Promise<string[]> {
    this.conversation.send(`FRX${points - 1}`);
    const rows: string[] = [];
    for (;;) {
      const line = await this.conversation.line(ROW_MS, signal).catch((error: unknown) => {
        if (signal?.aborted) this.conversation.interrupt();
        throw error;
      });
      if (line === "OK") return rows;
      if (line === "ERROR") throw new Garbled("it answers a sweep with ERROR");
      rows.push(...(line.match(ROW_OR_REST) ?? [line]));
      if (rows.length > points) throw new Garbled(`more than ${points} rows came`);
    }
  }
}
