import { formatSi } from "#shared/rf/format";
import type { Warning } from "#shared/rf/problem";
import type { Preparation } from "../driver";
import { Garbled } from "../faults";
import type { ShellIdentity } from "./identify";
import type { Shell } from "./shell";

/** The analyzer's own calibration and delay. A binary scan skips them on request; elsewhere they are switched off. */
export class DeviceCorrection {
  private calReply?: string;
  private delayReply?: string;
  /** What is switched off for now, with the command that brings it back. */
  private readonly undo = new Map<"cal" | "edelay", string>();

  constructor(
    private readonly shell: Shell,
    private readonly identity: ShellIdentity,
  ) {}

  get isOn(): boolean {
    return isApplied(this.calReply);
  }

  get undoing(): string[] {
    return [...this.undo.values()];
  }

  /** The owner may change either on the analyzer's screen at any time. */
  async read(): Promise<void> {
    if (!this.undo.has("cal")) this.calReply = await this.shell.query("cal", this.calReply);
    if (this.undo.has("edelay") || !this.identity.commands.has("edelay")) return;
    this.delayReply = await this.shell.query("edelay", this.delayReply);
  }

  async use(): Promise<Preparation> {
    for (const [setting, command] of this.undo) {
      await this.shell.order(command);
      this.undo.delete(setting);
    }
    return { correctedBy: this.isOn ? "device" : "none", warnings: this.delayPs ? [delayWarning(this.delayPs)] : [] };
  }

  async bypass(): Promise<Preparation> {
    const { method, commands } = this.identity;
    if (method !== "binary" && this.isOn) await this.switchCalibrationOff();
    // The mask bit that skips the delay is younger than binary rows, but older than `s21offset`.
    if (this.delayPs && !(method === "binary" && commands.has("s21offset"))) {
      this.undo.set("edelay", `edelay ${this.delayPs.toFixed(3)}`);
      await this.shell.order("edelay 0");
    }
    return { correctedBy: "none", warnings: [] };
  }

  private get delayPs(): number {
    return Number(this.delayReply?.replace(",", ".")) || 0;
  }

  private async switchCalibrationOff(): Promise<void> {
    this.undo.set("cal", "cal on");
    await this.shell.order("cal off");
    if (isApplied(await this.shell.query("cal"))) throw new Garbled("its own calibration stays switched on");
  }
}

const isApplied = (calReply = ""): boolean => calReply.includes("cal'ed");

function delayWarning(delayPs: number): Warning {
  const delay = formatSi(delayPs * 1e-12, "s");
  return {
    code: "device-delay",
    message: `The analyzer applies an electrical delay of ${delay}, so impedances are not those at its calibration plane.`,
  };
}
