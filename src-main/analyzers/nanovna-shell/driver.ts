import type { AnalyzerInfo } from "#shared/rf/analyzer";
import { type Segment, type SweepPlan, spanOf } from "#shared/rf/plan";
import type { ComplexColumn } from "#shared/rf/sweep";
import type { Driver, Pass, PassLimits, Preparation, Purpose, Unrestored } from "../driver";
import { Garbled, unsupported } from "../faults";
import { type Link, REPLY_MS } from "../link";
import { checkFrequencies } from "../numbers";
import { Pace } from "../pace";
import { retrying } from "../retry";
import { SCREEN_DEADLINES, type Screenshot } from "../screen";
import { Bandwidth } from "./bandwidth";
import { DeviceCorrection } from "./correction";
import { sweepFreely } from "./free-run";
import { type ScanMethod, type ShellIdentity, identifyShell, recognise } from "./identify";
import { PointsRefused, type Scan, scanBinary, scanStored, scanText } from "./scan";
import { PROMPT, Shell } from "./shell";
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
  private readonly storedSweep: StoredSweep;
  private limits: PassLimits;
  private pace = new Pace();
  private setup: { channels: number; raw: boolean; pointMs?: number } = { channels: 1, raw: false };
  /** Just after connecting, which spares the first sweep a few round trips. */
  private hasFreshSettings = false;
  private hasScanned = false;

  constructor(
    readonly conversation: Shell,
    private readonly identity: ShellIdentity,
    private readonly bandwidth: Bandwidth,
  ) {
    this.correction = new DeviceCorrection(conversation, identity);
    this.storedSweep = new StoredSweep(conversation, identity.method);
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
    return this.identity.scansAllPoints ? this.limits : this.pace.narrowed(this.limits);
  }

  get finestStepHz(): number {
    return this.identity.method === "free-running" ? 100 : 1;
  }

  get sureToHz(): number {
    return this.identity.sureToHz;
  }

  get unrestored(): Unrestored {
    const { model, serialNumber } = this.identity;
    const putBack = async (link: Link): Promise<void> => {
      const shell = new Shell(link);
      const isStillOurs = await this.storedSweep.showsOurScan(shell);
      for (const command of this.undoing(isStillOurs)) await shell.order(command);
    };
    return { model, serialNumber, putBack };
  }

  async begin(): Promise<void> {
    await this.readSettings();
    this.hasFreshSettings = true;
  }

  async prepare(plan: SweepPlan, { raw: wantsRaw = false, isTrial }: Purpose): Promise<Preparation> {
    const { method, mayTransform } = this.identity;
    if (isTrial && plan.bandwidthHz && this.bandwidth.isHidden) {
      throw unsupported("This firmware does not tell its bandwidth, so it could not be put back.");
    }
    if (!this.hasFreshSettings) {
      // Only where a pass is so quick that the round trips count.
      if (method === "binary") await this.conversation.askAhead(this.settingQueries);
      await this.readSettings();
    }
    this.hasFreshSettings = false;
    // Left on its TDR display, it gives time-domain rows that look like any others. No command reads that setting.
    if (mayTransform && !isTrial) await this.conversation.order("transform off");
    await this.bandwidth.set(plan.bandwidthHz);
    const raw = wantsRaw || this.correction.isPartial;
    const preparation = await (raw ? this.correction.bypass() : this.correction.use(spanOf(plan)));
    if (this.setup.raw && !raw && method === "binary") await this.forgetRange();

    const channels = plan.transmission ? 2 : 1;
    const pointMs = this.bandwidth.pointMs(channels);
    if (pointMs !== this.setup.pointMs || channels !== this.setup.channels) this.pace = new Pace(pointMs);
    this.setup = { channels, raw, pointMs };
    return preparation;
  }

  async measure(segment: Segment): Promise<Pass> {
    this.hasScanned = true;
    try {
      return await this.storedSweep.overwrite(segment, () => this.scan(segment));
    } catch (error) {
      if (error instanceof PointsRefused) this.adopt(error.limits);
      throw error;
    }
  }

  /** Its pixels can spell the prompt, so they are counted. */
  async screenshot(signal: AbortSignal): Promise<Screenshot> {
    const { conversation: shell, identity } = this;
    if (!identity.commands.has("capture")) {
      throw unsupported(`The firmware of this ${identity.model} does not offer a picture of its screen.`);
    }
    if (this.hasScanned) await this.drawOwnSweep();
    const { width, height, isLowByteFirst } = identity.screen;
    await shell.begin("capture");
    const reply = await shell.link.readBytes(2 * width * height + PROMPT.length, { ...SCREEN_DEADLINES, signal });
    if (!reply.endsWith(PROMPT)) throw new Garbled("the picture had the wrong length");
    const pixels = Buffer.from(reply.slice(0, -PROMPT.length), "latin1");
    return { width, height, pixels: isLowByteFirst ? pixels.swap16() : pixels };
  }

  /** A calibration from its own menu would be measured at the last scan's frequencies. `resume` brings back its own. */
  async rest(): Promise<void> {
    if (this.storedSweep.isOverwritten) {
      await this.restore();
      await pause(this.conversation, this.bandwidth);
    } else {
      await this.conversation.ask("pause");
    }
    await this.readSettings();
  }

  async settings(): Promise<string> {
    const told: string[] = [];
    for (const query of this.settingQueries) told.push(`${query}: ${await this.conversation.query(query)}`);
    return told.join("; ");
  }

  async restore(): Promise<void> {
    await this.correction.restore();
    await this.bandwidth.set();
    await this.storedSweep.restore();
    await this.conversation.order("resume");
  }

  restoreBlindly(): void {
    this.conversation.link.send(`\r${[...this.undoing(), "resume"].join("\r")}\r`);
  }

  private get settingQueries(): string[] {
    return ["sweep", "cal", "edelay", "bandwidth"].filter((command) => this.identity.commands.has(command));
  }

  private undoing(withSweep = true): string[] {
    return [...this.correction.undoing, ...this.bandwidth.undoing, ...(withSweep ? this.storedSweep.undoing : [])];
  }

  private async readSettings(): Promise<void> {
    this.hasFreshSettings = false;
    await this.storedSweep.read();
    await this.correction.read(this.storedSweep.range);
    await this.bandwidth.read();
  }

  private async scan(segment: Segment): Promise<Pass> {
    const { method, scansAllPoints } = this.identity;
    const pass = await this.pace.time(scansAllPoints ? this.limits.most : segment.points, ({ dueMs, firstMs }) => {
      // At a bandwidth that it does not tell, the first scan is not late until its time is up.
      const deadlines = { firstMs, dueMs: dueMs ?? (this.bandwidth.isHidden ? firstMs : 0) };
      return METHODS[method](this.conversation, { ...segment, ...this.setup, deadlines });
    });
    checkFrequencies(pass.frequencyHz, segment);
    pass.channels.forEach(voidOverflows);
    return pass;
  }

  /** While we scan, its screen shows an old curve. */
  private async drawOwnSweep(): Promise<void> {
    await this.restore();
    await awaitOwnSweep(this.conversation, this.bandwidth);
    await pause(this.conversation, this.bandwidth);
  }

  /** Some firmware corrects with stale terms when a scan has the range of the raw one before it. */
  private async forgetRange(): Promise<void> {
    const { startHz } = this.identity.range;
    const segment = { startHz, stopHz: startHz + 1, points: 2 };
    await this.storedSweep.overwrite(segment, () => this.conversation.ask(`scan ${startHz} ${segment.stopHz} 2 2`));
  }

  private adopt({ fewest = this.limits.fewest, most = this.limits.most }: Partial<PassLimits>): void {
    if (fewest >= 2 && fewest <= most) this.limits = { fewest, most };
  }
}

function voidOverflows({ re, im }: ComplexColumn): void {
  for (let i = 0; i < re.length; i++) if (Math.abs(re[i]) + Math.abs(im[i]) > LARGEST_READING) re[i] = im[i] = NaN;
}

/** Some firmware finishes the sweep that it has begun. */
async function pause(shell: Shell, bandwidth: Bandwidth): Promise<void> {
  await shell.order("pause");
  await bandwidth.read();
  await awaitOwnSweep(shell, bandwidth);
}

/** `cal` waits for the end of the analyzer's own sweep, which takes most of a minute at the narrowest bandwidth. */
async function awaitOwnSweep(shell: Shell, { ownSweepMs }: Bandwidth): Promise<void> {
  await retrying(shell, (tryNumber) => {
    const dueMs = tryNumber === 1 ? ownSweepMs : 0;
    return shell.ask("cal", { dueMs, firstMs: dueMs + REPLY_MS });
  });
}

export async function connectShell(link: Link, unrestored?: Unrestored): Promise<Driver> {
  const shell = new Shell(link);
  const recognition = await recognise(shell);
  try {
    const bandwidth = new Bandwidth(shell, recognition.commands.has("bandwidth"));
    await pause(shell, bandwidth);
    const identity = await identifyShell(shell, recognition);
    if (unrestored?.model === identity.model && unrestored.serialNumber === identity.serialNumber) {
      await unrestored.putBack(link);
    }
    const driver = new ShellDriver(shell, identity, bandwidth);
    await driver.begin();
    return driver;
  } catch (error) {
    link.send("\rresume\r");
    throw error;
  }
}
