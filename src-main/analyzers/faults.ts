import { Problem } from "#shared/rf/problem";
import { escaped } from "./trace";
import type { Port } from "./transports/transport";

/** A reply that is late, cut short or not what was asked for. Asking again may mend it. */
export class Garbled extends Error {
  override readonly name = "Garbled";
}

/** The start of a reply, for a message. */
export function quotedReply(reply: string): string {
  return `"${escaped(reply.slice(0, 60))}${reply.length > 60 ? "…" : ""}"`;
}

/** The stream has closed or failed, as opposed to falling silent. */
export class Disconnected extends Problem {
  constructor({ advice }: Port, cause?: unknown) {
    super("analyzer-lost", advice.closed, { cause });
  }
}

export function silent({ name, advice }: Port): Problem {
  return new Problem("analyzer-lost", `The analyzer on ${name} has stopped answering. ${advice.silent}`);
}

export function unintelligible({ name, advice }: Port, tries: number, last: Garbled): Problem {
  const cause = `The analyzer on ${name} gave no usable answer in ${tries} tries: ${last.message}.`;
  return new Problem("garbled", `${cause} ${advice.garbled}`);
}

export function unsupported(message: string): Problem {
  return new Problem("unsupported", message);
}

export function notAnAnalyzer(message: string): Problem {
  return new Problem("not-an-analyzer", message);
}
