import { greatest } from "d3-array";
import type { KeptSweep } from "./session";

export const MOST_NAME_LENGTH = 200;

/** Text as it is compared in a search: without case, accents or odd spacing. */
export function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();
}

/** "Dipole", or "Dipole (2)" where that is taken. */
export function unusedName(wanted: string, taken: readonly string[]): string {
  const isTaken = (name: string): boolean => taken.some((other) => folded(other) === folded(name));
  const stem = wanted.replace(/ \(\d{1,3}\)$/, "");
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${stem} (${number})`;
  return name;
}

export function nextSweepName(sweeps: readonly KeptSweep[]): string {
  const highest = greatest(sweeps.map(({ name }) => Number(/^Sweep (\d{1,9})$/.exec(name)?.[1] ?? 0))) ?? 0;
  return `Sweep ${Math.max(highest, sweeps.length) + 1}`;
}
