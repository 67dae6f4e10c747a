import { toDegrees } from "../../rf/complex";
import { type FrequencyUnit, unitNamed } from "../frequency-unit";

/** What the title of a column says. */
export interface Column {
  /** As the header has it. */
  readonly title: string;
  /** The title without case, accents, unit, spaces and punctuation, and with each word spelt one way: "rez". */
  readonly key: string;
  readonly frequencyUnit?: FrequencyUnit;
  /** What takes its numbers to ohms or degrees. */
  readonly factor: number;
}

/** Words as several languages spell them, and what stands for them in a key. Applied in this order. */
const SPELLINGS: readonly (readonly [spellings: RegExp, word: string])[] = [
  [/rea[ck]?tt?an(ce|cia|cja|tie|za|z|ssi|s)|blindwiderstand/g, "reactance"],
  [/resist[ae]n(ce|cia|za|z|ssi|s)|rezystancja|(wirk)?widerstand|weerstand/g, "resistance"],
  [/imped[ae]n(ce|cia|za|z)/g, "z"],
  [/real([ _]?part|teil)?/g, "re"],
  [/imag(inary|inar)?([ _]?part|teil)?/g, "im"],
  [/angle|ang|arg/g, "phase"],
  [/частота/g, "f"],
  [/кгц/g, "khz"],
  [/мгц/g, "mhz"],
  [/ггц/g, "ghz"],
  [/гц/g, "hz"],
  [/ком/g, "kohm"],
  // A wrong code page turns Ω into "Î©" or "O".
  [/ohms|ω|ом|i©|\(o\)/g, "ohm"],
  // Rrad is a radiation resistance, not a resistance in radians.
  [/(?<=^r(esistance)?[\W_]*)rad\b/g, "radiation"],
];

const HERTZ = /(k|m|g|kilo|mega|giga)?(?:hz|hertz)/;
const OHMS = /(k|kilo)?ohm/;
const DEGREES = /deg(?:rees?)?/;
const RADIANS = /rad(?:ians?)?\b/;
const ANY_UNIT = new RegExp(
  `(?:[ _]in[ _])?(?:${[HERTZ, OHMS, DEGREES, RADIANS].map(({ source }) => source).join("|")})`,
);

export function columnTitled(title: string): Column {
  const plain = title.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const spelt = SPELLINGS.reduce((text, [spellings, word]) => text.replace(spellings, word), plain);
  const [hertz, hertzPrefix = ""] = HERTZ.exec(spelt) ?? [];
  const [ohms, kilo] = OHMS.exec(spelt) ?? [];
  const key = spelt.replace(ANY_UNIT, "").replace(/[^\p{L}\d|]/gu, "");
  return {
    title,
    // A bare "Real" may belong to S11, but one in ohms belongs to Z.
    key: ohms && (key === "re" || key === "im") ? `${key}z` : key,
    frequencyUnit: hertz ? unitNamed(`${hertzPrefix.charAt(0)}hz`) : undefined,
    factor: kilo ? 1000 : RADIANS.test(spelt) ? toDegrees(1) : 1,
  };
}

/** Whether a cell is nothing but a unit, as in a row of units under the header. */
export const isUnit = (cell: string): boolean => /\p{L}|°/u.test(cell) && /^(db)?$/.test(columnTitled(cell).key);
