import type { AnalyzerInfo } from "#shared/rf/analyzer";
import type { Segment, SweepPlan } from "#shared/rf/plan";
import type { ComplexColumn } from "#shared/rf/sweep";
import type { Driver, Pass, PassLimits, Preparation } from "../driver";
import { type Link, REPLY_MS } from "../link";
import { checkFrequencies } from "../numbers";
import { Pace } from "../pace";
import { retrying } from "../retry";
import { Bandwidth } from "./bandwidth";
import { DeviceCorrection } from "./correction";
import { sweepFreely } from "./free-run";
import { type ScanMethod, type ShellIdentity, identifyShell, recognise } from "./identify";
import { PointsRefused, type Scan, scanBinary, scanStored, scanText } from "./scan";
import { Shell } from "./shell";
import { StoredSweep } from "./stored-sweep";

const METHODS: Record<ScanMethod, (shell: Shell, scan: Scan) => Promise<Pass>> = {
  binary: scanBinary,
  text: scanText,
  stored: scanStored,
  "free-running": sweepFreely,
};

/** Firmware prints a NaN as 2147483647.147483647. Not even an amplifier reads as high as this. */
const LARGEST_READING = 1e4;

/** The NanoVNA text shell: the original, -H, -H4, the -F family, SV4401A, SV6301A and JNCRadio. */
class ShellDriver implements Driver {
  private readonly correction: DeviceCorrection;
  private limits: PassLimits;
  private pace = new Pace();
  private setup: { channels: number; raw: boolean; pointMs?: number } = { channels: 1, raw: false };
  private hasFreshSettings = false;

  constructor(
    readonly conversation: Shell,
    private readonly identity: ShellIdentity,
    private readonly bandwidth: Bandwidth,
    private readonly storedSweep: StoredSweep,
  ) {
    this.correction = new DeviceCorrection(conversation, identity);
    this.limits = identity.passPoints;
  }

  get info(): AnalyzerInfo {
    const { model, firmware, serialNumber, range } = this.identity;
    return {
      model,
      firmware,
      ...(serialNumber && { serialNumber }),
      range,
      transmission: true,
      bandwidthsHz: this.bandwidth.choicesHz,
      correction: this.correction.isOn ? "on" : "off",
    };
  }

  get passPoints(): PassLimits {
    return this.pace.narrowed(this.limits);
  }

  get finestStepHz(): number {
    return this.identity.method === "free-running" ? 100 : 1;
  }

  async readSettings(): Promise<void> {
    await this.correction.read();
    await this.bandwidth.read();
    this.hasFreshSettings = true;
  }

  async prepare({ transmission, bandwidthHz }: SweepPlan, raw: boolean): Promise<Preparation> {
    if (!this.hasFreshSettings) await this.readSettings();
    this.hasFreshSettings = false;
    await this.bandwidth.set(bandwidthHz);
    const preparation = await (raw ? this.correction.bypass() : this.correction.use());
    if (this.setup.raw && !raw && this.identity.method === "binary") await this.forgetRange();

    const channels = transmission ? 2 : 1;
    const pointMs = this.bandwidth.pointMs(channels);
    if (pointMs !== this.setup.pointMs || channels !== this.setup.channels) this.pace = new Pace(pointMs);
    this.setup = { channels, raw, pointMs };
    return preparation;
  }

  async measure(segment: Segment): Promise<Pass> {
    const method = METHODS[this.identity.method];
    try {
      const pass = await this.pace.time(segment.points, (waitMs) =>
        method(this.conversation, { ...segment, ...this.setup, waitMs }),
      );
      checkFrequencies(pass.frequencyHz, segment);
      pass.channels.forEach(voidOverflows);
      return pass;
    } catch (error) {
      if (error instanceof PointsRefused) this.adopt(error.limits);
      throw error;
    }
  }

  async ping(): Promise<void> {
    await this.conversation.ask("pause");
    await this.readSettings();
  }

  async restore(): Promise<void> {
    await this.correction.use();
    await this.bandwidth.set();
    await this.storedSweep.restore();
    await this.conversation.order("resume");
  }

  restoreBlindly(): void {
    const commands = [...this.correction.undoing, ...this.bandwidth.undoing, ...this.storedSweep.undoing, "resume"];
    this.conversation.link.send(`\r${commands.join("\r")}\r`);
  }

  /** Some firmware corrects with stale terms when a scan has the range of the raw one before it. */
  private async forgetRange(): Promise<void> {
    const { startHz } = this.identity.range;
    await this.conversation.ask(`scan ${startHz} ${startHz + 1} 2 2`);
  }

  private adopt({ fewest = this.limits.fewest, most = this.limits.most }: Partial<PassLimits>): void {
    if (fewest >= 2 && fewest <= most) this.limits = { fewest, most };
  }
}

function voidOverflows({ re, im }: ComplexColumn): void {
  for (let i = 0; i < re.length; i++) if (Math.abs(re[i]) + Math.abs(im[i]) > LARGEST_READING) re[i] = im[i] = NaN;
}

export async function connectShell(link: Link): Promise<Driver> {
  const shell = new Shell(link);
  const recognition = await recognise(shell);
  try {
    await shell.order("pause");
    const bandwidth = new Bandwidth(shell, recognition.commands.has("bandwidth"));
    await bandwidth.read();
    // `cal` waits for the end of the analyzer's own sweep, which takes most of a minute at the narrowest bandwidth.
    await retrying(shell, (tryNumber) => shell.ask("cal", REPLY_MS + (tryNumber === 1 ? bandwidth.ownSweepMs : 0)));

    const identity = await identifyShell(shell, recognition);
    const driver = new ShellDriver(shell, identity, bandwidth, await StoredSweep.read(shell, identity.method));
    await driver.readSettings();
    return driver;
  } catch (error) {
    link.send("\rresume\r");
    throw error;
  }
}
