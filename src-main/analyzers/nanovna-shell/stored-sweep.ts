import { Garbled, quotedReply } from "../faults";
import type { ScanMethod } from "./identify";
import type { Shell } from "./shell";

const SWEEP_REPLY = /^(-?\d+)\s+(-?\d+)(?:\s+(\d+))?$/m;

/** Wider than any span, so a number below this is a frequency above 2³¹ Hz that was printed with a sign. */
const WRAPPED_BELOW = -1.55e9;

/** The range and points that the analyzer sweeps by itself, which a scan overwrites on most firmware. */
export class StoredSweep {
  private constructor(
    private readonly shell: Shell,
    private readonly reply: string,
    /** The commands that set it again. */
    readonly undoing: readonly string[],
  ) {}

  static async read(shell: Shell, method: ScanMethod): Promise<StoredSweep> {
    const reply = await shell.query("sweep");
    return new StoredSweep(shell, reply, commandsFor(reply, method));
  }

  async restore(): Promise<void> {
    if (this.undoing.length === 0 || (await this.shell.query("sweep", this.reply)) === this.reply) return;
    for (const command of this.undoing) await this.shell.order(command);
    const reply = await this.shell.query("sweep", this.reply);
    if (reply !== this.reply)
      throw new Garbled(`its sweep is ${quotedReply(reply)}, and was ${quotedReply(this.reply)}`);
  }
}

function commandsFor(reply: string, method: ScanMethod): string[] {
  const match = SWEEP_REPLY.exec(reply);
  if (!match) return [];
  const [first, second] = [match[1], match[2]].map(Number).map((hz) => (hz < WRAPPED_BELOW ? hz + 2 ** 32 : hz));
  // Early firmware tells a centre and a span by a negative span.
  if (second <= 0) return [`sweep center ${first}`, `sweep span ${Math.abs(second)}`];
  return [`sweep ${first} ${second}${match[3] && method !== "free-running" ? ` ${match[3]}` : ""}`];
}
