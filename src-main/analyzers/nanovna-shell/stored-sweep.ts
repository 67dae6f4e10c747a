import type { Segment } from "#shared/rf/plan";
import type { FrequencyRange } from "#shared/rf/sweep";
import { Garbled } from "../faults";
import { roundingHzOf } from "../numbers";
import type { ScanMethod } from "./identify";
import type { Shell } from "./shell";

const SWEEP_REPLY = /^(-?\d+)\s+(-?\d+)(?:\s+(\d+))?$/m;

/** Wider than any span, so a number below this is a frequency above 2³¹ Hz that was printed with a sign. */
const WRAPPED_BELOW = -1.55e9;

/** DiSlord's `sweep` sets no fewer, though another program's scan may have left fewer. */
const FEWEST_BINARY_POINTS = 21;

interface Stored extends FrequencyRange {
  readonly points?: number;
  readonly isCentred: boolean;
}

/**
 * The range and points that the analyzer sweeps by itself. A scan overwrites the points on DiSlord's firmware, and all
 * of it on closed firmware. Whatever changes in another way is the owner's doing, and stays.
 */
export class StoredSweep {
  private owners?: Stored;
  /** The last scan, until the owner's sweep is back. A command that went wrong may have set anything. */
  private ours?: Segment | "unknown";
  /** The last two that were asked for: a connection may be lost before the second has arrived. */
  private recent: Segment[] = [];

  constructor(
    private readonly shell: Shell,
    private readonly method: ScanMethod,
  ) {}

  get range(): FrequencyRange | undefined {
    return this.owners;
  }

  get isOverwritten(): boolean {
    return this.ours !== undefined;
  }

  /** Setting the ends again would move the markers to the scan's grid and end centre/span mode, so zeros skip them. */
  get undoing(): string[] {
    if (!this.ours || !this.owners) return [];
    return this.method === "binary" ? [`sweep 0 0 ${this.owners.points}`] : this.commandsFor(this.owners);
  }

  async read(): Promise<void> {
    const { ours, owners } = this;
    if (ours === "unknown") return;
    const told = await this.ask();
    if (!told || !ours || !owners) {
      this.owners = told ?? owners;
      return;
    }
    const isOurRange = this.method !== "binary" && hasRange(told, ours, roundingHzOf(ours));
    const points = told.points === ours.points ? owners.points : told.points;
    this.owners = { ...(isOurRange ? owners : told), points };
  }

  async overwrite<T>(segment: Segment, scan: () => Promise<T>): Promise<T> {
    // This is the last chance to see a range that the owner has set since the pass before.
    if (this.ours && this.method !== "binary") await this.read();
    this.ours = "unknown";
    this.recent = [segment, ...this.recent.slice(0, 1)];
    const result = await scan();
    this.ours = segment;
    return result;
  }

  async restore(): Promise<void> {
    if (!this.ours) return;
    await this.read();
    this.ours = "unknown";
    if (this.owners) await this.putBack(this.owners);
    this.ours = undefined;
  }

  /** On a new connection. The owner may have had the analyzer for hours. */
  async showsOurScan(shell: Shell): Promise<boolean> {
    const told = parseStored(await shell.query("sweep"));
    return this.recent.some(
      (scan) =>
        told && (this.method === "binary" ? told.points === scan.points : hasRange(told, scan, roundingHzOf(scan))),
    );
  }

  private async putBack(owners: Stored): Promise<void> {
    const isBack = async (): Promise<boolean> => {
      const told = await this.ask();
      return told !== undefined && hasRange(told, owners) && this.settable(told) === this.settable(owners);
    };
    for (const commands of [this.undoing, this.commandsFor(owners)]) {
      if (await isBack()) return;
      for (const command of commands) await this.shell.order(command);
    }
    if (!(await isBack())) throw new Garbled("its own sweep does not come back");
  }

  private settable({ points }: Stored): number | undefined {
    return this.method === "binary" && points && points < FEWEST_BINARY_POINTS ? FEWEST_BINARY_POINTS : points;
  }

  private commandsFor({ startHz, stopHz, points, isCentred }: Stored): string[] {
    if (isCentred) return [`sweep center ${(startHz + stopHz) / 2}`, `sweep span ${stopHz - startHz}`];
    return [`sweep ${startHz} ${stopHz}${points && this.method !== "free-running" ? ` ${points}` : ""}`];
  }

  private async ask(): Promise<Stored | undefined> {
    return parseStored(await this.shell.query("sweep"));
  }
}

function hasRange(told: FrequencyRange, { startHz, stopHz }: FrequencyRange, toleranceHz = 0): boolean {
  return Math.abs(told.startHz - startHz) <= toleranceHz && Math.abs(told.stopHz - stopHz) <= toleranceHz;
}

function parseStored(reply: string): Stored | undefined {
  const match = SWEEP_REPLY.exec(reply);
  if (!match) return undefined;
  const [first, second] = [match[1], match[2]].map(Number).map((hz) => (hz < WRAPPED_BELOW ? hz + 2 ** 32 : hz));
  const points = match[3] ? Number(match[3]) : undefined;
  // Early firmware tells a centre and a span by a negative span.
  if (second <= 0) return { startHz: first + second / 2, stopHz: first - second / 2, points, isCentred: true };
  return { startHz: first, stopHz: second, points, isCentred: false };
}
