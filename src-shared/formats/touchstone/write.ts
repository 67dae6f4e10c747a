import { SYSTEM_OHMS } from "../../rf/constants";
import { type ComplexColumn, type Sweep, TWO_PORT_PARAMETERS, renormalize } from "../../rf/sweep";
import { originComment } from "../origin";
import { atSystemOhms } from "./network";

const UNMEASURED = "0.0 0.0";

export function writeOnePort(sweep: Sweep, notes: readonly string[]): string {
  return write(sweep, notes, "Frequency, S11", () => "");
}

export function writeTwoPort(sweep: Sweep, notes: readonly string[]): string {
  const twoPort = atSystemOhms(sweep);
  const unmeasured = TWO_PORT_PARAMETERS.filter((name) => !twoPort[name]).map((name) => name.toUpperCase());
  const zeros =
    unmeasured.length > 0 ? `; zeros stand for what was not measured or corrected: ${unmeasured.join(", ")}` : "";
  const columns = TWO_PORT_PARAMETERS.map((name) => twoPort[name]);
  return write(twoPort, notes, `Frequency, S11, S21, S12, S22${zeros}`, (i) =>
    columns.map((column) => ` ${column ? pairAt(column, i) : UNMEASURED}`).join(""),
  );
}

/** AntScope drops a row that has a comment or lacks a decimal point. */
function write(sweep: Sweep, notes: readonly string[], columns: string, restOfRow: (index: number) => string): string {
  const s11 = renormalize(sweep, SYSTEM_OHMS);
  return [
    `! ${originComment(sweep.origin)}`,
    // scikit-rf takes a comment that starts with "Gamma" or "Port" for a simulator's data.
    ...notes.map((note) => (/^(gamma|port)/i.test(note) ? `! Note: ${note}` : `! ${note}`)),
    `! Columns: ${columns}`,
    `# Hz S RI R ${SYSTEM_OHMS}`,
    ...Array.from(sweep.frequencyHz, (frequencyHz, i) => `${frequencyHz} ${pairAt(s11, i)}${restOfRow(i)}`),
    "",
  ].join("\n");
}

const pairAt = ({ re, im }: ComplexColumn, index: number): string => `${exact(re[index])} ${exact(im[index])}`;

/** At least nine significant digits, and as many more as it takes to read back the same number. */
function exact(value: number): string {
  const short = value.toPrecision(9);
  return Number(short) === value ? short : String(value);
}
