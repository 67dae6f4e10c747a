import { Problem, messageOf } from "../../rf/problem";
import { type TextFile, lineProblem } from "./file";

const DEEPEST_NESTING = 32;

/** More than the largest sweep has, and few enough to be built in a moment. */
const MOST_PARTS = 12_000_000;

/** A string, which stays, or what editors allow and JSON does not: a comment, a code fence, a last comma. */
const STRING_OR_LITTER = /("[^"\\\n]*(?:\\.[^"\\\n]*){0,1000}"?)|\/\/.*|```\w*|,(?=\s*[\]}])/g;

/** Below any comments or a code fence, a list or an object opens. A title such as "{old} dipole" opens neither. */
const OPENING = /^\s*(?:(?:\/\/|```).*[\r\n]\s*)*(?:\{(?![^"\n]+\})|\[\s*[[{\]])/;

export const isJson = ({ text }: TextFile): boolean => OPENING.test(text.slice(0, 2000));

export function readJson(file: TextFile): unknown {
  checkNesting(file);
  try {
    return JSON.parse(file.text);
  } catch {
    return readEdited(file);
  }
}

function readEdited(file: TextFile): unknown {
  const text = file.text.replace(STRING_OR_LITTER, (match, string?: string) => string ?? " ".repeat(match.length));
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? text.search(/-?\b(NaN|Infinity)\b/));
    const cause = "the JSON is damaged. Export the file again.";
    if (position >= 0) throw lineProblem(file, lineAt(text, position), cause);
    throw new Problem("bad-file", `${file.name}: ${cause}`);
  }
}

/** Looks before parsing, which would build whatever the brackets ask for. */
function checkNesting(file: TextFile): void {
  const { text } = file;
  let depth = 0;
  let parts = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === "\\") at++;
      else inString = character !== '"' && character !== "\n";
    } else if (character === '"') inString = true;
    else if (character === "}" || character === "]") depth--;
    else if (character === ",") parts++;
    else if (character === "{" || character === "[") {
      depth++;
      parts++;
    }
    if (depth > DEEPEST_NESTING || parts > MOST_PARTS) {
      throw lineProblem(file, lineAt(text, at), "the JSON is nested too deeply, or has too many parts, to be a sweep.");
    }
  }
  if (depth > 0) throw lineProblem(file, file.lineCount, "the file is cut off. Copy or export it again.", "cut-off");
}

const lineAt = (text: string, position: number): number => text.slice(0, position).split("\n").length;
