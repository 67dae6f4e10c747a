import { Garbled, quotedReply } from "../faults";
import type { Deadlines, Link } from "../link";
import { type Conversation, readTwice, retrying } from "../retry";

export const PROMPT = "ch>";

const NEXT_PROMPT = new RegExp(PROMPT);

/** Some firmware prompts twice, and the second prompt may come after the next command has gone out. */
const STALE_PROMPTS = /^(?:c?h?>|\s)*/;
const MOST_STALE_LINES = 4;

const RESYNC_MS = 1000;

/** The framing of the NanoVNA's text shell: a command and CR; its echo, lines of reply and a prompt. */
export class Shell implements Conversation {
  /** What each query gave last. The same again needs no second reading. */
  private readonly known = new Map<string, string>();
  /** Replies that were fetched for the queries that follow. Any other command outdates them. */
  private readonly ahead = new Map<string, string>();
  private takesSeveral = true;

  constructor(readonly link: Link) {}

  /** Sends a command and reads its echo. CR alone: the -F prompts for an LF too. */
  async begin(command: string): Promise<void> {
    this.ahead.clear();
    this.link.send(`${command}\r`);
    await this.readEcho(command);
  }

  /** Saves round trips: what the shell has not read yet waits in a buffer of 64 bytes. One failure ends that. */
  async askAhead(queries: readonly string[]): Promise<void> {
    if (!this.takesSeveral) return;
    this.takesSeveral = false;
    this.link.send(`${queries.join("\r")}\r`);
    const replies = new Map<string, string>();
    for (const query of queries) {
      await this.readEcho(query);
      replies.set(query, (await this.lines()).join("\n"));
    }
    for (const [query, reply] of replies) this.ahead.set(query, reply);
    this.takesSeveral = true;
  }

  /** The echo proves that the command arrived whole. */
  private async readEcho(command: string): Promise<void> {
    let echo = "";
    for (let line = 0; line <= MOST_STALE_LINES && !echo; line++) {
      echo = (await this.link.readThrough(/\n/)).replace(STALE_PROMPTS, "").trimEnd();
    }
    if (echo !== command) throw new Garbled(`${quotedReply(command)} was echoed as ${quotedReply(echo)}`);
  }

  /** The lines up to the prompt, trimmed, without empty ones. */
  async lines(deadlines?: Deadlines): Promise<string[]> {
    const reply = await this.link.readThrough(NEXT_PROMPT, deadlines);
    const lines = reply.slice(0, -PROMPT.length).split("\n");
    return lines.map((line) => line.trim()).filter((line) => line !== "");
  }

  async ask(command: string, deadlines?: Deadlines): Promise<string[]> {
    await this.begin(command);
    return this.lines(deadlines);
  }

  /** For a command that may safely be repeated, and whose reply does not matter. */
  async order(command: string): Promise<void> {
    await retrying(this, () => this.ask(command));
  }

  /** A reply that has come twice alike. */
  async query(command: string): Promise<string> {
    const read = async (): Promise<string> => {
      const fetched = this.ahead.get(command);
      this.ahead.delete(command);
      return fetched ?? (await this.ask(command)).join("\n");
    };
    const reply = await readTwice(this, read, this.known.get(command));
    this.known.set(command, reply);
    return reply;
  }

  async resync(): Promise<void> {
    await this.link.drain();
    this.link.send("\r");
    if (!(await this.link.listen(NEXT_PROMPT, RESYNC_MS)).includes(PROMPT)) throw new Garbled("no prompt came");
    await this.link.drain();
  }
}
