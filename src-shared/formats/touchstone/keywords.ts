import { wordsOf } from "../text/cells";
import type { Line } from "../text/file";
import { withoutComment } from "../text/number-rows";

/** A line of version 2 such as `[Number of Ports] 2`. */
export interface Keyword {
  /** In lower case and without spaces: "numberofports". */
  readonly name: string;
  readonly words: readonly string[];
  readonly lineNumber: number;
}

export function keywordOf({ number, text }: Line): Keyword | undefined {
  const [, name, rest] = /^[\s";,]*\[([^\]]*)\][\s";,]*(.*)/.exec(withoutComment(text)) ?? [];
  if (name === undefined) return undefined;
  // One value with a decimal comma would pass for two.
  const words = /^\d+,\d$/.test(rest.trim()) ? [rest.trim()] : wordsOf(rest.toLowerCase());
  return { name: name.toLowerCase().replace(/[^a-z]/g, ""), words, lineNumber: number };
}
