import Papa from "papaparse";
import { abs } from "../../rf/complex";
import { type Figures, figuresOf } from "../../rf/reflection";
import { type Sweep, pointAt, renormalize, twoPortColumnsOf } from "../../rf/sweep";
import { originComment } from "../origin";
import { atSystemOhms } from "../touchstone/network";

const FIGURES: readonly (readonly [title: string, valueOf: (figures: Figures) => number])[] = [
  ["R (ohm)", ({ impedance }) => impedance.re],
  ["X (ohm)", ({ impedance }) => impedance.im],
  ["|Z| (ohm)", ({ impedance }) => abs(impedance)],
  ["SWR", ({ swr }) => swr],
  ["Return loss (dB)", ({ returnLossDb }) => returnLossDb],
  ["Mismatch loss (dB)", ({ mismatchLossDb }) => mismatchLossDb],
  ["Reflected power (%)", ({ reflectedFraction }) => 100 * reflectedFraction],
  ["Rho", ({ rho }) => rho],
  ["Phase (deg)", ({ phaseDegrees }) => phaseDegrees],
  ["Rp (ohm)", ({ parallel }) => parallel.re],
  ["Xp (ohm)", ({ parallel }) => parallel.im],
];

/**
 * The header is the first line, as scripts expect, so notes go in a column of their own. The figures are for the
 * sweep's reference; S11 is for 50 Ω, and exact, because it is what is read back.
 */
export function writeCsv(given: Sweep, notes: readonly string[]): string {
  const { frequencyHz, referenceOhms } = given;
  const s11 = atSystemOhms(given);
  const sweep = given.port2Ohms === undefined ? given : renormalize(s11, referenceOhms);
  const twoPort = twoPortColumnsOf(s11);
  const noteCells = [originComment(sweep.origin), ...notes];
  const titles = [
    "Frequency (Hz)",
    ...FIGURES.map(([title]) => title),
    "Reference (ohm)",
    "Re S11",
    "Im S11",
    ...twoPort.flatMap(([name]) => [`Re ${name.toUpperCase()}`, `Im ${name.toUpperCase()}`]),
    "Notes",
  ];
  const rows = Array.from(frequencyHz, (frequency, i) => {
    const figures = figuresOf(pointAt(sweep, i), referenceOhms);
    return [
      frequency,
      ...FIGURES.map(([, valueOf]) => rounded(valueOf(figures))),
      referenceOhms,
      s11.re[i],
      s11.im[i],
      ...twoPort.flatMap(([, { re, im }]) => [re[i], im[i]]),
      i === frequencyHz.length - 1 ? noteCells.slice(i).join(" / ") : (noteCells[i] ?? ""),
    ];
  });
  const table = Papa.unparse([titles, ...rows], { escapeFormulae: true });
  // Excel takes a file without a byte order mark for Latin-1.
  return `${notes.some((note) => /[^ -~]/.test(note)) ? "\ufeff" : ""}${table}\r\n`;
}

/** What is infinite leaves its cell empty. */
const rounded = (value: number): number | "" => (Number.isFinite(value) ? Number(value.toPrecision(9)) : "");
