import { formatRange, formatSi } from "#shared/rf/format";
import type { Warning } from "#shared/rf/problem";
import { type FrequencyRange, contains } from "#shared/rf/sweep";
import type { Preparation } from "../driver";
import { Garbled } from "../faults";
import type { ShellIdentity } from "./identify";
import type { Shell } from "./shell";

type Setting = "cal" | "edelay";

const APPLIED = "cal'ed";
const ONE_PORT_FLAGS = ["load", "open", "short", "Es", "Er"];

/** The analyzer's own calibration and delay. A binary scan skips them on request; elsewhere they are switched off. */
export class DeviceCorrection {
  /** The owner's: the words of `cal`, and the delay. */
  private flags: readonly string[] = [];
  private delayPs = 0;
  /** The ranges that the calibration may have been made over. No command tells; its own sweep is the best hint. */
  private ranges: { first?: FrequencyRange; latest?: FrequencyRange } = {};
  /** What is switched off for now, with the command that brings it back. */
  private readonly undo = new Map<Setting, string>();

  constructor(
    private readonly shell: Shell,
    private readonly identity: ShellIdentity,
  ) {}

  /** `cal'ed` alone proves nothing: it is also set after a through alone, or with no calibration at all. */
  get isOn(): boolean {
    return this.has(APPLIED, "load") && (this.has("Es", "Er") || this.has("open", "short"));
  }

  /** Whether it changes S11 without correcting it. Such readings are neither right nor raw. */
  get isPartial(): boolean {
    return !this.isOn && this.has(APPLIED) && ONE_PORT_FLAGS.some((flag) => this.has(flag));
  }

  get undoing(): string[] {
    return [...this.undo.values()];
  }

  /** The owner may change either on the analyzer's screen at any time, even while we have it switched off. */
  async read(ownRange: FrequencyRange | undefined): Promise<void> {
    const flags = (await this.shell.query("cal")).split(/\s+/);
    const isNew = standardsIn(flags) !== standardsIn(this.flags);
    this.ranges = { first: isNew ? ownRange : this.ranges.first, latest: ownRange };
    if (isNew || flags.includes(APPLIED)) this.undo.delete("cal");
    if (!this.undo.has("cal")) this.flags = flags;

    if (!this.identity.commands.has("edelay")) return;
    const delayPs = Number((await this.shell.query("edelay")).replace(",", ".")) || 0;
    if (delayPs !== 0) this.undo.delete("edelay");
    if (!this.undo.has("edelay")) this.delayPs = delayPs;
  }

  async restore(): Promise<void> {
    for (const [setting, command] of this.undo) {
      await this.shell.order(command);
      this.undo.delete(setting);
    }
  }

  async use(span: FrequencyRange): Promise<Preparation> {
    await this.restore();
    const ranges = [this.ranges.first, this.ranges.latest].filter((range) => range !== undefined);
    const exceeded = ranges.find((range) => !(contains(range, span.startHz) && contains(range, span.stopHz)));
    const warnings = [
      ...(this.isOn && exceeded ? [rangeWarning(exceeded, ranges)] : []),
      ...(this.delayPs ? [delayWarning(this.delayPs)] : []),
    ];
    return { correctedBy: this.isOn ? "device" : "none", warnings };
  }

  async bypass(): Promise<Preparation> {
    const { method, commands } = this.identity;
    if (method !== "binary" && this.has(APPLIED)) await this.switchCalibrationOff();
    // The mask bit that skips the delay is younger than binary rows, but older than `s21offset`.
    if (this.delayPs && !(method === "binary" && commands.has("s21offset"))) {
      this.undo.set("edelay", `edelay ${this.delayPs.toFixed(3)}`);
      await this.shell.order("edelay 0");
    }
    return { correctedBy: "none", warnings: [] };
  }

  private has(...flags: string[]): boolean {
    return flags.every((flag) => this.flags.includes(flag));
  }

  private async switchCalibrationOff(): Promise<void> {
    this.undo.set("cal", "cal on");
    await this.shell.order("cal off");
    if ((await this.shell.query("cal")).includes(APPLIED)) throw new Garbled("its own calibration stays switched on");
  }
}

const standardsIn = (flags: readonly string[]): string => flags.filter((flag) => flag !== APPLIED).join("");

/** Outside its calibration the firmware goes on with the terms of the nearest edge, and the SWR may still look right. */
function rangeWarning(range: FrequencyRange, all: readonly FrequencyRange[]): Warning {
  return {
    code: "device-range",
    covered: {
      startHz: Math.max(...all.map(({ startHz }) => startHz)),
      stopHz: Math.min(...all.map(({ stopHz }) => stopHz)),
    },
    message:
      `The analyzer's own calibration seems to cover only ${formatRange(range)}. ` +
      "Outside that range the figures can be far off: calibrate for this sweep.",
  };
}

function delayWarning(delayPs: number): Warning {
  const delay = formatSi(delayPs * 1e-12, "s");
  return {
    code: "device-delay",
    message: `The analyzer applies an electrical delay of ${delay}, so impedances are not those at its calibration plane.`,
  };
}
