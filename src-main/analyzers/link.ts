import type { Duplex } from "node:stream";
import { formatCount } from "#shared/rf/format";
import { Problem } from "#shared/rf/problem";
import { Disconnected, Garbled, quotedReply } from "./faults";
import type { SerialTrace } from "./trace";
import type { Port } from "./transports/transport";
import type { Watchdog } from "./watchdog";

/** How long a command may go unanswered. A V2 answers only between redraws of its screen. */
export const REPLY_MS = 2000;

/** The longest pause inside a reply, and its longest duration, unless the analyzer measures while it sends. */
const PAUSE_MS = 1000;
const FLOWING_MS = 8000;

/** At 9600 baud. A reply whose length is known gets this much more time for each byte. */
export const SLOW_BYTE_MS = 1.1;

/** The largest screen has 1.2 MB. */
const MOST_BYTES = 2 * 2 ** 20;

/** A line this quiet has nothing more on its way. */
const QUIET_MS = 60;
const DRAINING_MS = 3000;

const CLOSING_MS = 500;

export interface Deadlines {
  /** When the first byte should come. Only the watchdog goes by it. */
  readonly dueMs?: number;
  /** For the first byte. */
  readonly firstMs?: number;
  /** From one byte to the next. */
  readonly pauseMs?: number;
  /** From the first byte to the last. */
  readonly flowingMs?: number;
  /** Ends the wait at once, and leaves the rest of the reply on its way. */
  readonly signal?: AbortSignal;
}

/** A conversation in bytes, each a character of a Latin-1 string. Every wait has a deadline. */
export class Link {
  /** When the latest wait for a reply began. */
  waitingSinceMs = 0;
  /** How often something had to be asked again. */
  repeats = 0;
  sends = 0;

  private pending = "";
  private failure?: { readonly reason: unknown };
  private wake?: () => void;
  private written = Promise.resolve();

  constructor(
    private readonly stream: Duplex,
    readonly port: Port,
    private readonly watchdog: Watchdog,
    private readonly trace?: SerialTrace,
  ) {
    stream.on("data", (chunk: Buffer) => this.receive(chunk.toString("latin1")));
    for (const event of ["error", "end", "close"]) {
      stream.on(event, (cause) => this.interrupt(cause instanceof Problem ? cause : new Disconnected(port, cause)));
    }
  }

  /** Whatever has not been read by now cannot be the answer, and is dropped. */
  send(bytes: string): void {
    this.pending = "";
    this.waitingSinceMs = performance.now();
    if (!this.stream.writable) return;
    this.sends++;
    this.trace?.sent(bytes);
    this.written = new Promise((resolve) => this.stream.write(Buffer.from(bytes, "latin1"), () => resolve()));
  }

  readBytes(count: number, deadlines?: Deadlines): Promise<string> {
    const flowingMs = FLOWING_MS + count * SLOW_BYTE_MS;
    return this.read((pending) => (pending.length >= count ? count : undefined), { flowingMs, ...deadlines });
  }

  /** Up to and with the first match of `end`. */
  readThrough(end: RegExp, deadlines?: Deadlines): Promise<string> {
    return this.read((pending) => {
      const match = end.exec(pending);
      return match ? match.index + match[0].length : undefined;
    }, deadlines);
  }

  /** Takes all that has come when `enough` matches it or the time is up, which may be nothing. */
  async listen(enough: RegExp, waitMs: number): Promise<string> {
    const deadline = performance.now() + waitMs;
    for (let leftMs = waitMs; leftMs > 0 && !enough.test(this.pending); leftMs = deadline - performance.now()) {
      this.watchdog.expect();
      if (!(await this.arrival(leftMs))) break;
    }
    return this.take(this.pending.length);
  }

  /** Takes all that arrives until the line falls quiet. */
  async drain(quietMs = QUIET_MS): Promise<string> {
    const deadline = performance.now() + quietMs + DRAINING_MS;
    while (await this.arrival(quietMs)) {
      if (performance.now() > deadline) throw new Garbled("it keeps sending unasked");
    }
    return this.take(this.pending.length);
  }

  note(remark: string): void {
    this.trace?.note(remark);
  }

  /** Makes this and every later wait fail. Parting words can still be sent. */
  interrupt(reason: unknown): void {
    this.failure ??= { reason };
    this.wake?.();
  }

  async close(): Promise<void> {
    await settlesWithin(CLOSING_MS, this.written);
    if (this.stream.destroyed) return;
    await settlesWithin(2 * CLOSING_MS, new Promise((resolve) => this.stream.once("close", resolve).destroy()));
  }

  private async read(lengthOf: (pending: string) => number | undefined, deadlines: Deadlines = {}): Promise<string> {
    const { dueMs, firstMs = REPLY_MS, pauseMs = PAUSE_MS, flowingMs = FLOWING_MS, signal } = deadlines;
    this.waitingSinceMs = performance.now();
    const deadline = this.waitingSinceMs + firstMs + flowingMs;
    for (;;) {
      const length = lengthOf(this.pending);
      if (length !== undefined) return this.take(length);
      if (performance.now() > deadline) throw new Garbled(`${described(this.pending)} did not end`);
      this.watchdog.expect(this.pending ? 0 : dueMs);
      if (await this.arrival(this.pending ? pauseMs : firstMs, signal)) continue;
      throw new Garbled(this.pending ? `${described(this.pending)} stopped short` : "no reply came");
    }
  }

  /** Whether more bytes came in time. */
  private async arrival(waitMs: number, signal?: AbortSignal): Promise<boolean> {
    const woken = new Promise<void>((resolve) => (this.wake = resolve));
    const arrived = !this.failure && (await settlesWithin(waitMs, woken, signal));
    if (this.failure) throw this.failure.reason;
    signal?.throwIfAborted();
    return arrived;
  }

  private take(length: number): string {
    const taken = this.pending.slice(0, length);
    this.pending = this.pending.slice(length);
    return taken;
  }

  private receive(bytes: string): void {
    this.trace?.received(bytes);
    this.watchdog.heard();
    if (this.pending.length < MOST_BYTES) this.pending += bytes;
    this.wake?.();
  }
}

/** Binary data would tell the user nothing. It is in the trace. */
function described(reply: string): string {
  return /^[ -~\s]*$/.test(reply)
    ? `a reply that began ${quotedReply(reply)}`
    : `a reply of ${formatCount(reply.length, "byte")}`;
}

/** Whether the work ended, in whatever way, before the time was up or the signal came. */
export function settlesWithin(waitMs: number, work: Promise<unknown>, signal?: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (hasEnded: boolean): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", giveUp);
      resolve(hasEnded);
    };
    const [giveUp, ended] = [() => finish(false), () => finish(true)];
    const timer = setTimeout(giveUp, waitMs);
    if (signal?.aborted) giveUp();
    else signal?.addEventListener("abort", giveUp);
    work.then(ended, ended);
  });
}
