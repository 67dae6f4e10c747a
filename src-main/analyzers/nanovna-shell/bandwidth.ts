import { Garbled } from "../faults";
import type { Shell } from "./shell";

const DIVIDER_REPLY = /^bandwidth (\d+) \((\d+) ?Hz\)/;
const LIST_REPLY = /\{(\d+(?:\|\d+)+)\}/;

const DIVIDED_CHOICES_HZ = [4000, 2000, 1000, 333, 100, 30, 10];
const SETTLING_MS = 0.1;
const LARGEST_DIVIDER = 511;
const OWN_SWEEP_MARGIN = 1.2;

/** At 1000 Hz, on the firmware that takes a bandwidth in hertz. */
const LISTED_POINT_MS = 5.3;

/** One of the two dialects of `bandwidth`. The same number means a divider in one and hertz in the other. */
interface Dialect {
  readonly choicesHz: readonly number[];
  /** The argument that the analyzer is at. Where that cannot be read, it is the one that it starts with. */
  readonly argument: number;
  readonly isReadable: boolean;
  argumentFor(bandwidthHz: number): number;
  pointMs(argument: number, channels: number): number;
}

/** The measuring bandwidth: the owner's setting, and ours for as long as a plan asks for one. */
export class Bandwidth {
  private dialect?: Dialect;
  private wasRead = false;
  /** The argument that we have set, if any. */
  private ours?: number;

  constructor(
    private readonly shell: Shell,
    private readonly hasCommand: boolean,
  ) {}

  get choicesHz(): readonly number[] {
    return this.dialect?.choicesHz ?? [];
  }

  /** Whether it may be any, because it can be set and not read. What we set then cannot be put back either. */
  get isHidden(): boolean {
    return this.dialect?.isReadable === false;
  }

  get undoing(): string[] {
    return this.dialect && this.ours !== undefined ? [`bandwidth ${this.dialect.argument}`] : [];
  }

  /** How long a sweep of the analyzer's own may take. Where the bandwidth cannot be read, it may be the narrowest. */
  get ownSweepMs(): number {
    const { dialect } = this;
    if (!dialect) return 0;
    const [mostPoints, slowest] = dialect.isReadable ? [401, dialect.argument] : [101, Math.min(...dialect.choicesHz)];
    return OWN_SWEEP_MARGIN * mostPoints * dialect.pointMs(slowest, 2);
  }

  /** The owner may change it on the analyzer's screen at any time. */
  async read(): Promise<void> {
    const mayTellNews = !this.wasRead || this.dialect?.isReadable;
    if (!this.hasCommand || this.ours !== undefined || !mayTellNews) return;
    const reply = await this.shell.query("bandwidth");
    this.dialect = dividerDialect(reply) ?? listDialect(reply);
    this.wasRead = true;
  }

  /** Without a value, goes back to the owner's setting. */
  async set(bandwidthHz?: number): Promise<void> {
    const { dialect } = this;
    const wanted = bandwidthHz === undefined ? undefined : dialect?.argumentFor(bandwidthHz);
    if (!dialect || wanted === this.ours) return;
    const argument = wanted ?? dialect.argument;
    // Until the reply is in, the analyzer may be at either.
    this.ours = NaN;
    const reply = (await this.shell.ask(`bandwidth ${argument}`)).join("\n");
    if (dialect.isReadable && dividerDialect(reply)?.argument !== argument)
      throw new Garbled("the bandwidth was not set");
    this.ours = wanted;
  }

  /** The least time that a point takes, where the bandwidth is known. */
  pointMs(channels: number): number | undefined {
    const argument = this.ours ?? (this.dialect?.isReadable ? this.dialect.argument : undefined);
    return argument === undefined ? undefined : this.dialect?.pointMs(argument, channels);
  }
}

function dividerDialect(reply: string): Dialect | undefined {
  const [divider, bandwidthHz] = DIVIDER_REPLY.exec(reply)?.slice(1).map(Number) ?? [];
  if (!bandwidthHz) return undefined;
  // The reply is rounded down; the undivided rate is a whole number of kilohertz.
  const widestHz = Math.ceil((bandwidthHz * (divider + 1)) / 1000) * 1000;
  return {
    choicesHz: DIVIDED_CHOICES_HZ.filter((choiceHz) => choiceHz <= widestHz),
    argument: divider,
    isReadable: true,
    argumentFor: (wantedHz) => Math.min(LARGEST_DIVIDER, Math.round(widestHz / wantedHz) - 1),
    pointMs: (argument, channels) => SETTLING_MS + (channels * (argument + 2) * 1000) / widestHz,
  };
}

function listDialect(reply: string): Dialect | undefined {
  const choicesHz = LIST_REPLY.exec(reply)?.[1].split("|").map(Number);
  if (!choicesHz) return undefined;
  return {
    choicesHz,
    argument: Math.max(...choicesHz),
    isReadable: false,
    argumentFor: (wantedHz) => wantedHz,
    pointMs: (argument) => (LISTED_POINT_MS * 1000) / argument,
  };
}
