import { type FrequencyUnit, unitNamed } from "../frequency-unit";
import { isNumber, numberOf, wordsOf } from "../text/cells";
import { type TextFile, type TextLine, lineProblem, quoted } from "../text/file";
import { withoutComment } from "../text/number-rows";

const PARAMETERS = ["S", "Z", "Y", "H", "G"] as const;
const NOTATIONS = ["RI", "MA", "DB"] as const;

const WITH_PORTS = /^[SZY]\d\d$/;

const DEFAULT_OHMS = 50;
const EXAMPLE = 'An option line reads like "# MHz S RI R 50".';

export type Parameter = (typeof PARAMETERS)[number];
export type Notation = (typeof NOTATIONS)[number];

/** `# <unit> <parameter> <notation> R <ohms>`, in any order and with any part left out. */
export interface Options {
  readonly unit?: FrequencyUnit;
  readonly parameter: Parameter;
  /** Some writers name the one parameter that the file holds: "11" for `S11`. */
  readonly ports?: string;
  readonly notation: Notation;
  /** One for each port, or one for all. */
  readonly referenceOhms: readonly number[];
}

/** The words after the `#`, or undefined for a line that is no option line: tables have `#` comments too. */
export function optionWordsOf({ text }: TextLine): string[] | undefined {
  if (!text.includes("#")) return undefined;
  const [, options] = /^[\s";,]*#(.*)/.exec(withoutComment(text)) ?? [];
  if (options === undefined) return undefined;
  const words =
    options.toUpperCase().match(/\b[SZY][1-4]{2}\b|[A-Z]+|[+-]?[\d.]+(?:,\d+)?(?:E[+-]?\d+)?|[^\s",;=]/g) ?? [];
  const known = words.filter(isOptionWord).length;
  const unknown = words.filter((word) => !isOptionWord(word) && !isNumber(word)).length;
  return words.length === 0 || known > unknown ? words : undefined;
}

/** Whether a line can be nothing but an option line, as opposed to a lone `#` or the header `# MHz R X`. */
export function isFullOptionLine(line: TextLine): boolean {
  return optionWordsOf(line)?.some((word) => word === "S" || isOneOf(NOTATIONS, word)) ?? false;
}

export function readOptions(file: TextFile, line: TextLine): Options {
  const words = optionWordsOf(line) ?? [];
  const named = words.filter((word) => WITH_PORTS.test(word));
  const unknown = words.find((word) => !isOptionWord(word) && !isNumber(word));
  if (unknown) throw lineProblem(file, line.number, `${quoted(unknown)} is no Touchstone option. ${EXAMPLE}`);

  const only = <T>(found: readonly T[]): T | undefined => {
    if (new Set(found).size <= 1) return found[0];
    throw lineProblem(file, line.number, `the option line names both ${found.join(" and ")}. ${EXAMPLE}`);
  };
  const referenceOhms = words.filter(isNumber).map((word) => numberOf(word));
  const namesOhms = referenceOhms.length > 0;
  // A number anywhere else is not the reference, whatever it is.
  const followR = words.every((word, i) => !isNumber(word) || words[i - 1] === "R" || isNumber(words[i - 1]));
  if (words.includes("R") !== namesOhms || !followR || !referenceOhms.every(isResistance)) {
    throw lineProblem(file, line.number, `R must be followed by a resistance above zero. ${EXAMPLE}`);
  }
  return {
    unit: only(words.flatMap((word) => unitNamed(word) ?? [])),
    parameter: only([...words, ...named.map(([letter]) => letter)].filter((word) => isOneOf(PARAMETERS, word))) ?? "S",
    ports: named.at(0)?.slice(1),
    notation: only(words.filter((word) => isOneOf(NOTATIONS, word))) ?? "MA",
    referenceOhms: namesOhms ? referenceOhms : [DEFAULT_OHMS],
  };
}

export const isResistance = (ohms: number): boolean => ohms > 0 && Number.isFinite(ohms);

const isOneOf = <T extends string>(list: readonly T[], word: string): word is T => list.some((item) => item === word);

const isOptionWord = (word: string): boolean =>
  unitNamed(word) !== undefined ||
  WITH_PORTS.test(word) ||
  isOneOf([...PARAMETERS, ...NOTATIONS, "R", "OHM", "OHMS", "Ω"], word);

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
