import { Garbled, quotedReply } from "../faults";
import { type Link, REPLY_MS } from "../link";
import type { Conversation } from "../retry";

/** Rows come as they are measured, so a sweep that is still running pauses between them. */
const QUIET_MS = 300;
const RESYNC_MS = 1000;

/** RigExpert's framing: no echo and no prompt, lines that end in CR, LF or both, and `OK` or `ERROR` at the end. */
export class Terminal implements Conversation {
  private wasInterrupted = false;

  constructor(readonly link: Link) {}

  /** CR alone: any further byte, an LF too, aborts the command. */
  send(command: string): void {
    this.link.send(`${command}\r`);
  }

  /** The next line that is not empty. */
  async line(waitMs = REPLY_MS, signal?: AbortSignal): Promise<string> {
    const line = await this.link.readThrough(/\S[^\S\r\n]*[\r\n]/, { firstMs: waitMs, pauseMs: waitMs, signal });
    return line.trim();
  }

  async order(command: string): Promise<void> {
    this.send(command);
    const reply = await this.line();
    if (reply !== "OK") throw new Garbled(`it answers ${quotedReply(command)} with ${quotedReply(reply)}`);
  }

  /** Any byte stops a sweep. What is still on its way is left for `settle`, so that stopping takes no time. */
  interrupt(): void {
    this.send("");
    this.wasInterrupted = true;
  }

  async settle(): Promise<void> {
    if (this.wasInterrupted) await this.resync();
  }

  /** Ends a sweep or a half-typed command. What the analyzer says to that varies. */
  async hush(): Promise<void> {
    this.send("");
    await this.link.drain(QUIET_MS);
  }

  /** By `SW`, which changes nothing that the next pass does not set. */
  async resync(): Promise<void> {
    await this.hush();
    this.send("SW0");
    const reply = await this.link.listen(/[A-Z][\r\n]/, RESYNC_MS);
    if (reply.trim() !== "OK") throw new Garbled("it is out of step");
    this.wasInterrupted = false;
  }
}
