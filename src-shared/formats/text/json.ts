import { Problem, messageOf } from "../../rf/problem";
import { type TextFile, lineProblem } from "./file";

const DEEPEST_NESTING = 32;

/** More than the largest sweep has, and few enough to be built in a moment. */
const MOST_PARTS = 20_000_000;

/** `{"fq":7,"r":5,"x":0},` has three characters for each part. Denser JSON is nothing but brackets. */
const mostPartsOfSweep = ({ length }: string): number => Math.min(MOST_PARTS, 1000 + length / 2.9);

/** A string, which stays, or what editors allow and JSON does not: a comment, a code fence, a last comma. */
const STRING_OR_LITTER = /("[^"\\\n]*(?:\\.[^"\\\n]*){0,1000}"?)|\/\/.*|```\w*|,(?=\s*[\]}])/g;

/** Below any comments or a code fence, a list or an object opens. A title such as "{old} dipole" opens neither. */
const OPENING = /^\s*(?:(?:\/\/|```).*[\r\n]\s*)*(?:\{(?![^"\n]+\})|\[\s*[[{\]])/;

export const isJson = ({ text }: Pick<TextFile, "text">): boolean => OPENING.test(text.slice(0, 2000));

export function readJson(file: TextFile): unknown {
  const { excessAt, isOpen } = shapeOfJson(file.text, mostPartsOfSweep(file.text));
  if (excessAt !== undefined) throw lineProblem(file, lineAt(file.text, excessAt), `the JSON ${TOO_INTRICATE}.`);
  if (isOpen) throw lineProblem(file, file.lineCount, "the file is cut off. Copy or export it again.", "cut-off");
  try {
    return JSON.parse(file.text);
  } catch {
    return readEdited(file);
  }
}

/** Spaces take the litter's place, so that positions stay. */
export const withoutLitter = (json: string): string =>
  json.replace(STRING_OR_LITTER, (match, string?: string) => string ?? " ".repeat(match.length));

function readEdited(file: TextFile): unknown {
  const text = withoutLitter(file.text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? text.search(/-?\b(NaN|Infinity)\b/));
    const cause = "the JSON is damaged. Export the file again.";
    if (position >= 0) throw lineProblem(file, lineAt(text, position), cause);
    throw new Problem("bad-file", `${file.name}: ${cause}`);
  }
}

export const TOO_INTRICATE = "is nested too deeply, or has too many parts";

interface JsonShape {
  /** Its strings, commas, opening brackets and comments. */
  readonly parts: number;
  /** Where it gets too deep or has too many parts, if it does. */
  readonly excessAt?: number;
  readonly isOpen: boolean;
}

/** For a look before parsing, which would build whatever the brackets ask for. */
export function shapeOfJson(text: string, mostParts: number): JsonShape {
  let depth = 0;
  let parts = 0;
  for (let at = nextJsonMark(text, 0); at < text.length; at = nextJsonMark(text, at + 1)) {
    const step = depthStepOf(text[at]);
    depth += step;
    if (step >= 0) parts++;
    if (Math.abs(depth) > DEEPEST_NESTING || parts > mostParts) return { parts, excessAt: at, isOpen: true };
  }
  return { parts, isOpen: depth > 0 };
}

export const depthStepOf = (mark: string): number =>
  mark === "{" || mark === "[" ? 1 : mark === "}" || mark === "]" ? -1 : 0;

const MARK = /["[\]{},/`]/g;

/** A bounded repeat, because the engine keeps a note of each. */
const STRING_BODY = /[^"\\\n]*(?:\\[^]?[^"\\\n]*){0,1000}/y;

/** Where the next bracket, comma or sign of a comment stands, or the next string ends; past the text if there is none. */
export function nextJsonMark(text: string, from: number): number {
  MARK.lastIndex = from;
  if (!MARK.test(text)) return text.length;
  if (text[MARK.lastIndex - 1] !== '"') return MARK.lastIndex - 1;
  // Nearly all of a session is long, plain strings, which a search for one character passes many times faster.
  const quote = text.indexOf('"', MARK.lastIndex);
  const body = text.slice(MARK.lastIndex, quote);
  if (quote >= 0 && !body.includes("\\") && !body.includes("\n")) return quote;
  STRING_BODY.lastIndex = MARK.lastIndex;
  do STRING_BODY.test(text);
  while (text[STRING_BODY.lastIndex] === "\\");
  return STRING_BODY.lastIndex;
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
