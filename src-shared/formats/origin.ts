import type { CorrectedBy, Origin } from "../rf/sweep";
import type { TextFile } from "./text/file";

// One line, the same in every format, keeps a raw or simulated sweep from passing for a calibrated measurement.

const KINDS_OF_READINGS: readonly (readonly [CorrectedBy, word: string])[] = [
  ["none", "raw"],
  ["device", "corrected-by-analyzer"],
  ["host", "corrected-by-feedpoint"],
  ["unknown", "unspecified"],
];

/** A spreadsheet may have put its own separators between the words. */
const STAMP = /Feedpoint\W{1,3}readings=([a-z-]+)(\W{1,3}simulated)?(?:\W{1,3}taken=(\d{4}-[\d:.TZ+-]{5,30}))?/;

/** "Feedpoint readings=raw simulated taken=2026-05-01T10:00:00.000Z" */
export function originComment({ correctedBy, simulated, takenAt }: Origin): string {
  const [, word] = KINDS_OF_READINGS.find(([kind]) => kind === correctedBy) ?? [];
  const taken = isDate(takenAt) ? ` taken=${new Date(takenAt).toISOString()}` : "";
  return `Feedpoint readings=${word}${simulated ? " simulated" : ""}${taken}`;
}

export function originOf({ name, text }: TextFile): Origin {
  const [, word, simulated, takenAt] = (text.includes("Feedpoint") && STAMP.exec(text)) || [];
  const [correctedBy] = KINDS_OF_READINGS.find((kind) => kind[1] === word) ?? ["unknown"];
  return {
    name: name.split(/[\\/]/).at(-1) ?? name,
    correctedBy,
    ...(simulated && { simulated: true }),
    ...(isDate(takenAt) && { takenAt }),
  };
}

const isDate = (text: string | undefined): text is string => !Number.isNaN(Date.parse(text ?? ""));
