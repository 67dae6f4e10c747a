import { Problem, type Warning } from "../rf/problem";
import { type Sweep, TWO_PORT_PARAMETERS } from "../rf/sweep";
import { writeAsd } from "./asd";
import type { Writer } from "./format";
import { writeCsv } from "./table/write";
import { writeOnePort, writeTwoPort } from "./touchstone/write";

const WRITERS = new Map<string, Writer>([
  [".s1p", writeOnePort],
  [".s2p", writeTwoPort],
  [".csv", writeCsv],
  [".asd", writeAsd],
]);

/** In lower case, with the dot. */
export const WRITTEN_EXTENSIONS: readonly string[] = [...WRITERS.keys()];

/** A line of a note, or as much of it as any reader takes. */
const NOTE_LINE = /[^\n\r\u2028\u2029]{1,1000}/gu;

interface WriteOptions {
  /** Names and notes. Whatever they hold, they stay text. */
  readonly comments?: readonly string[];
}

/** The text of a file in the format that the extension of `fileName` names. */
export function writeSweep(sweep: Sweep, fileName: string, { comments = [] }: WriteOptions = {}): string {
  const lines = [`Source: ${sweep.origin.name}`, ...comments].flatMap((comment) => comment.match(NOTE_LINE) ?? []);
  const notes = lines.map((line) => line.replace(/\p{Cc}/gu, " ").trim()).filter((note) => note !== "");
  return writerFor(fileName)(sweep, notes);
}

/** Refuses a name whose extension tells no format. */
export function writerFor(fileName: string): Writer {
  const writer = WRITERS.get(fileName.slice(fileName.lastIndexOf(".")).toLowerCase());
  if (writer) return writer;
  const known = WRITTEN_EXTENSIONS.join(", ");
  throw new Problem("unknown-format", `Cannot tell the format of ${fileName}. End its name in one of ${known}.`);
}

export const holdsTwoPort = (fileName: string): boolean => [writeTwoPort, writeCsv].includes(writerFor(fileName));

export const WHY_FORWARD_ONLY =
  "a calibration or a feedline corrects only what was measured from port 1. The uncorrected sweep keeps them.";

/** For a file that could have held what the correction took from the raw sweep. */
export function reverseLeftOut(raw: Sweep, corrected: Sweep, fileName: string): Warning[] {
  const lost = TWO_PORT_PARAMETERS.filter((name) => raw[name] && !corrected[name]);
  if (lost.length === 0 || !holdsTwoPort(fileName)) return [];
  const message = `${fileName} is written without ${lost.map((name) => name.toUpperCase()).join(" and ")}: ${WHY_FORWARD_ONLY}`;
  return [{ code: "reverse-left-out", message }];
}
