import { Problem } from "#shared/rf/problem";
import { escaped } from "./trace";

/** A reply that is late, cut short or not what was asked for. Asking again may mend it. */
export class Garbled extends Error {
  override readonly name = "Garbled";
}

/** The start of a reply, for a message. */
export function quotedReply(reply: string): string {
  return `"${escaped(reply.slice(0, 60))}${reply.length > 60 ? "…" : ""}"`;
}

export function unplugged(port: string, cause?: unknown): Problem {
  const message = `The analyzer on ${port} was disconnected. Check its cable and plug it in again.`;
  return new Problem("analyzer-lost", message, { cause });
}

export function silent(port: string): Problem {
  const advice = "Check its cable and its battery, or switch it off and on.";
  return new Problem("analyzer-lost", `The analyzer on ${port} has stopped answering. ${advice}`);
}

export function unintelligible(port: string, tries: number, last: Garbled): Problem {
  const cause = `The analyzer on ${port} gave no sound answer in ${tries} tries: ${last.message}.`;
  return new Problem("garbled", `${cause} Try another USB cable, and close other programs that use the port.`);
}

export function notAnAnalyzer(message: string): Problem {
  return new Problem("not-an-analyzer", message);
}
