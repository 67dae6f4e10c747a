import { wordsOf } from "../text/cells";
import type { TextLine } from "../text/file";
import { withoutComment } from "../text/number-rows";

/** A line of version 2 such as `[Number of Ports] 2`. */
export interface Keyword {
  /** In lower case and without spaces: "numberofports". */
  readonly name: string;
  readonly words: readonly string[];
  readonly lineNumber: number;
}

export type Keywords = ReadonlyMap<string, Keyword>;

/** By name; of a keyword that is repeated, the first. */
export function keywordsOf(lines: readonly TextLine[]): Keywords {
  const keywords = lines.flatMap((line) => keywordOf(line) ?? []);
  return new Map(keywords.toReversed().map((keyword) => [keyword.name, keyword]));
}

export function keywordOf({ number, text }: TextLine): Keyword | undefined {
  if (!text.includes("[")) return undefined;
  const line = withoutComment(text);
  const [, name] = /^[\s";,]*\[([^\]]*)\]/.exec(line) ?? [];
  if (name === undefined) return undefined;
  // One word in the keyword's place still shows how the line is separated.
  const [, ...words] = wordsOf(line.replace(`[${name}]`, "keyword ").toLowerCase());
  return { name: name.toLowerCase().replace(/[^a-z]/g, ""), words, lineNumber: number };
}
