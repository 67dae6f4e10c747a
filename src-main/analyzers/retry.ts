import { Garbled, silent, unintelligible } from "./faults";
import { type Link, REPLY_MS } from "./link";

const MOST_TRIES = 8;

/** Silence for this long means a lost analyzer. With the last call to it, the user knows within 15 s. */
const SILENCE_MS = 11_000;

/** Replies that never repeat carry a clock or a voltage. */
const MOST_READINGS = 5;

/** A link, and the protocol's way to get back in step on it. */
export interface Conversation {
  readonly link: Link;
  /** Rejects with Garbled unless the analyzer answers and is ready for a command. */
  resync(): Promise<void>;
}

/** Does the work again, in step, while it fails with Garbled: a bounded number of times, for a bounded time. */
export async function retrying<T>(conversation: Conversation, work: (tryNumber: number) => Promise<T>): Promise<T> {
  const { link } = conversation;
  let wastedMs = 0;
  for (let tryNumber = 1; ; tryNumber++) {
    try {
      return await work(tryNumber);
    } catch (error) {
      if (!(error instanceof Garbled)) throw error;
      link.repeats++;
      link.note(`Try ${tryNumber} failed: ${error.message}`);
      const sinceMs = link.waitingSinceMs;
      await regainStep(conversation, sinceMs);
      const costMs = performance.now() - sinceMs;
      wastedMs += costMs;
      const isOutOfTime = tryNumber > 1 && wastedMs + costMs > SILENCE_MS + REPLY_MS;
      if (tryNumber === MOST_TRIES || isOutOfTime) throw unintelligible(link.port, tryNumber, error);
    }
  }
}

async function regainStep(conversation: Conversation, sinceMs: number): Promise<void> {
  const deadline = Math.max(sinceMs + SILENCE_MS, performance.now() + REPLY_MS);
  while (performance.now() < deadline) {
    try {
      return await conversation.resync();
    } catch (error) {
      if (!(error instanceof Garbled)) throw error;
    }
  }
  throw silent(conversation.link.port);
}

/** A reply that has come twice alike, counting one that is `known`. Nothing else shows a digit lost from a setting. */
export async function readTwice(
  conversation: Conversation,
  ask: () => Promise<string>,
  known?: string,
): Promise<string> {
  const replies = new Set([known]);
  for (;;) {
    const reply = await retrying(conversation, ask);
    if (replies.has(reply) || replies.size === MOST_READINGS) return reply;
    replies.add(reply);
  }
}
