import type { AnalyzerInfo } from "#shared/rf/analyzer";
import { complex } from "#shared/rf/complex";
import { SYSTEM_OHMS } from "#shared/rf/constants";
import { formatFrequency } from "#shared/rf/format";
import { type Segment, type SweepPlan, spanOf } from "#shared/rf/plan";
import type { Warning } from "#shared/rf/problem";
import { reflectionOf } from "#shared/rf/reflection";
import { columnOf } from "#shared/rf/sweep";
import type { Driver, Pass, PassLimits, Preparation } from "../driver";
import { Garbled } from "../faults";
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

/** Not every model knows `ON` and `OFF`. */
const ANY_ANSWER = ["OK", "ERROR"];

/** RigExpert's text protocol: the AA series, the AA-30.ZERO and the EU1KY. Readings are impedances, already corrected. */
export class RigExpertDriver implements Driver {
  readonly info: AnalyzerInfo;
  readonly finestStepHz = 1;

  private readonly pace = new Pace(POINT_MS);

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

  async prepare(plan: SweepPlan): Promise<Preparation> {
    await this.switchRf("ON");
    const { name, sureToHz = Infinity } = this.model;
    return { correctedBy: "device", warnings: spanOf(plan).stopHz > sureToHz ? [unsureRange(name, sureToHz)] : [] };
  }

  async measure(segment: Segment): Promise<Pass> {
    const { startHz, stopHz, points } = segment;
    await this.conversation.order(`FQ${startHz + Math.floor((stopHz - startHz) / 2)}`);
    await this.conversation.order(`SW${stopHz - startHz}`);
    const rows = await this.pace.time(points, () => this.readRows(points));
    const [megahertz, resistance, reactance] = columnsOf(rows, /\s*,\s*/, 3, points).map(parseDecimals);
    const frequencyHz = megahertz.map((value) => Math.round(value * 1e6));
    checkFrequencies(frequencyHz, segment);
    const s11 = columnOf(points, (i) => reflectionOf(complex(resistance[i], reactance[i]), SYSTEM_OHMS));
    // A lost sign or leading digit leaves a well-formed row, and nothing can be printed a second time.
    return { frequencyHz, channels: [s11], doubtful: unconfirmedPoints(s11) };
  }

  /** An idle analyzer has no need of its RF board. */
  ping(): Promise<void> {
    return this.switchRf("OFF");
  }

  restore(): Promise<void> {
    return this.switchRf("OFF");
  }

  restoreBlindly(): void {
    // The first may do no more than abort a sweep.
    this.conversation.send("OFF\rOFF");
  }

  /** `ERROR` may also mean that the command arrived garbled, so that takes a second try. */
  private async switchRf(state: "ON" | "OFF"): Promise<void> {
    this.conversation.send(state);
    if ((await this.conversation.line()) === "OK") return;
    await this.conversation.hush();
    await this.conversation.order(state, ANY_ANSWER);
  }

  /** `FRX` counts intervals, not points. */
  private async readRows(points: number): Promise<string[]> {
    this.conversation.send(`FRX${points - 1}`);
    const rows: string[] = [];
    for (;;) {
      const line = await this.conversation.line(ROW_MS);
      if (line === "OK") return rows;
      if (line === "ERROR") throw new Garbled("it answers a sweep with ERROR");
      rows.push(...(line.match(ROW_OR_REST) ?? [line]));
      if (rows.length > points) throw new Garbled(`more than ${points} rows came`);
    }
  }
}

function unsureRange(name: string, sureToHz: number): Warning {
  const top = formatFrequency(sureToHz, 1e6);
  return {
    code: "unsure-range",
    message: `The ${name} does not tell its range. Above ${top}, check that yours reaches.`,
  };
}
