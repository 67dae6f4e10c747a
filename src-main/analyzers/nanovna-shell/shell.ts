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
  constructor(readonly link: Link) {}

  /** Sends a command and reads its echo, which proves that it arrived whole. CR alone: the -F prompts for an LF too. */
  async begin(command: string): Promise<void> {
    this.link.send(`${command}\r`);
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
  query(command: string, known?: string): Promise<string> {
    return readTwice(this, async () => (await this.ask(command)).join("\n"), known);
  }

  async resync(): Promise<void> {
    await this.link.drain();
    this.link.send("\r");
    if (!(await this.link.listen(NEXT_PROMPT, RESYNC_MS)).includes(PROMPT)) throw new Garbled("no prompt came");
    await this.link.drain();
  }
}
