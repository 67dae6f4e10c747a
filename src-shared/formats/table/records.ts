import { hasOpenQuote } from "../text/cells";
import { type TextLine, type TextFile, linesOf } from "../text/file";

const MOST_LINES_IN_CELL = 50;

/** A quote that opens a cell, with some text after it. An inch sign or a ditto mark is not one. */
const OPEN_CELL = /(?:^|[,;\t])"(?:[^"]|"")+$/;

/** The lines of a table, where those that a quoted cell with line breaks spans are joined. */
export function* recordsOf(file: TextFile): Generator<TextLine> {
  let held: TextLine[] = [];
  for (const line of linesOf(file)) {
    if (held.length === 0 && !(hasOpenQuote(line.text) && OPEN_CELL.test(line.text))) {
      yield line;
    } else if (held.push(line) > 1 && hasOpenQuote(line.text)) {
      yield { number: held[0].number, text: held.map(({ text }) => text).join(" ") };
      held = [];
    } else if (held.length === MOST_LINES_IN_CELL) {
      yield* held;
      held = [];
    }
  }
  yield* held;
}
