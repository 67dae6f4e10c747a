import { toDegrees } from "../../rf/complex";
import { type FrequencyUnit, unitNamed } from "../frequency-unit";

// What the title of a column says. Every maker words it differently, but from the same few words.

type Part = "re" | "im" | "magnitude" | "decibels" | "loss" | "swr" | "phase";

/** What a title leaves unsaid is left out: "Phase" has only a part, and "Z" has none. */
export interface Meaning {
  /** The ports of an S parameter: "11", "21". */
  readonly ports?: string;
  /** "S11 resistance" is an impedance, at port 1. */
  readonly isImpedance?: boolean;
  readonly part?: Part;
  /** As in "R avg". It is used only where the plain quantity is missing. */
  readonly isQualified?: boolean;
}

export interface Column {
  /** As the header has it. */
  readonly title: string;
  /** The title without case, accents, unit, spaces and punctuation, and with each word spelt one way: "rez". */
  readonly key: string;
  readonly frequencyUnit?: FrequencyUnit;
  /** What takes its numbers to ohms or degrees, if it names a unit of either. */
  readonly factor?: number;
  /** Left out where a word of the title is unknown, as in "R parallel". */
  readonly meaning?: Meaning;
}

/** Words as several languages and makers spell them, and what stands for them in a key. Applied in this order. */
const SPELLINGS: readonly (readonly [spellings: RegExp, word: string])[] = [
  [/rea[ck]?tt?an(ce|cia|cja|tie|za|z|ssi|s)|blindwiderstand/g, "reactance"],
  [/resist[ae]n(ce|cia|za|z|ssi|s)|rezystancja|(wirk)?widerstand|weerstand/g, "resistance"],
  [/imped[ae]n(ce|cia|za|z)|\br ?\+ ?jx\b/g, "z"],
  [/real([ _]?part|teil)?/g, "re"],
  [/imag(inary|inar)?([ _]?part|teil)?/g, "im"],
  [/(phasen?[ _]?)?(angle|c?ang|arg|winkel)|fase/g, "phase"],
  [/\|(.*)\|/g, "abs $1"],
  [/%/g, "percent"],
  [/(?<![a-z])([kmg]|kilo|mega|giga)[ _.-]+(?=hz|hertz|ohm)/g, "$1"],
  [/частота/g, "f"],
  [/кгц/g, "khz"],
  [/мгц/g, "mhz"],
  [/ггц/g, "ghz"],
  [/гц/g, "hz"],
  [/ком/g, "kohm"],
  // A wrong code page turns Ω into "Î©" or "O", and ° into "Â°".
  [/ohms|ω|ом|i©|\(o\)/g, "ohm"],
  [/(\ba)?°/g, "deg"],
  // Rrad is a radiation resistance, not a resistance in radians.
  [/(?<=^r(esistance)?[\W_]*)rad\b/g, "radiation"],
];

const HERTZ = /(k|m|g|kilo|mega|giga)?(?:hz|hertz)/;
const OHMS = /(k|kilo)?ohm/;
const DEGREES = /deg(?:rees?)?|\bgrad\b/;
const RADIANS = /(?<!g)rad(?:ians?)?\b/;
const ANY_UNIT = new RegExp(
  `(?:[ _]in[ _])?(?:${[HERTZ, OHMS, DEGREES, RADIANS].map(({ source }) => source).join("|")})`,
  "g",
);

const VOCABULARY: readonly (readonly [words: string, meaning: Meaning])[] = [
  ["z zs zl", { isImpedance: true }],
  ["r rs resistance", { isImpedance: true, part: "re" }],
  ["x xs reactance", { isImpedance: true, part: "im" }],
  ["gamma γ rho ρ reflection refl return", { ports: "11" }],
  ["transmission insertion", { ports: "21" }],
  ["re", { part: "re" }],
  ["im", { part: "im" }],
  ["mag magnitude abs mod modulus amp amplitude betrag gain", { part: "magnitude" }],
  ["lin linear", { part: "magnitude" }],
  ["db log", { part: "decibels" }],
  ["loss", { part: "loss" }],
  ["rl", { ports: "11", part: "loss" }],
  ["swr vswr swr1 vswr1", { part: "swr" }],
  ["phase theta θ phi φ", { part: "phase" }],
  ["ant antenna load input feed feedpoint meas measured avg average mean value mem", { isQualified: true }],
  ["in ser series j of complex coef coeff coefficient active unwrapped port1 u", {}],
];

const WORDS = VOCABULARY.flatMap(([words, meaning]) => words.split(" ").map((word) => ({ word, meaning })));

const TRACE_NAME = /(?:trace|trc|tr|channel|ch|(?<=mem))\d+|trace/g;

/** "S11", "St(1,1)" or "S11-S-Real"; or the 11 of "Z11". */
const PORTS = /st?([1-4]{2})(?:s(?=re|im))?|(?<=z)(11|22)/;

const LONGEST_KEY = 60;

export function columnTitled(title: string): Column {
  const plain = title.replaceAll("º", "°").normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const spelt = SPELLINGS.reduce((text, [spellings, word]) => text.replace(spellings, word), plain);
  const [hertz, hertzPrefix = ""] = HERTZ.exec(spelt) ?? [];
  const [ohms, kilo] = OHMS.exec(spelt) ?? [];
  const key = spelt.replace(ANY_UNIT, "").replace(/[^\p{L}\d]/gu, "");
  // Whatever its title, a column in hertz holds no reading.
  if (hertz) return { title, key, frequencyUnit: unitNamed(`${hertzPrefix.charAt(0)}hz`) };
  if (ohms)
    return { title, key, factor: kilo ? 1000 : 1, meaning: key ? meaningOf(key, { isImpedance: true }) : undefined };
  const factor = RADIANS.test(spelt) ? toDegrees(1) : DEGREES.test(spelt) ? 1 : undefined;
  return { title, key, factor, meaning: meaningOf(key, factor ? { part: "phase" } : {}) };
}

function meaningOf(key: string, ofUnit: Meaning): Meaning | undefined {
  if (key.length > LONGEST_KEY) return undefined;
  const untraced = key.replace(TRACE_NAME, "");
  const [, sPorts, zPorts] = PORTS.exec(untraced) ?? [];
  const words = wordsIn(untraced.replace(PORTS, ""), WORDS);
  if (!words) return undefined;
  const said: Meaning[] = [ofUnit, { ports: sPorts ?? zPorts }, ...words];
  const ports = said.find((word) => word.ports)?.ports;
  const isImpedance = said.some((word) => word.isImpedance);
  const parts = new Set(said.flatMap(({ part }) => part ?? []));
  // "Return loss (dB)" is a loss, and "Magnitude (dB)" is decibels.
  if (parts.has("loss")) parts.delete("decibels");
  if (parts.has("loss") || parts.has("decibels")) parts.delete("magnitude");
  const [part, contradiction] = parts;
  if (contradiction || !(ports || isImpedance || part)) return undefined;
  // A gain or a loss may be anything's, unless the title says whose.
  if (!ports && /gain|loss/.test(key)) return undefined;
  if (isImpedance && (part === "decibels" || part === "loss" || part === "swr")) return undefined;
  return { ports, isImpedance, part, isQualified: said.some((word) => word.isQualified) };
}

/** Splits a key into known words, each used once. Titles such as "reTrc1_S11" do not show where a word ends. */
function wordsIn(key: string, unused: typeof WORDS): Meaning[] | undefined {
  if (key === "") return [];
  for (const found of unused.filter(({ word }) => key.startsWith(word))) {
    const rest = wordsIn(key.slice(found.word.length), unused.toSpliced(unused.indexOf(found), 1));
    if (rest) return [found.meaning, ...rest];
  }
  return undefined;
}

/** Whether a cell is nothing but a unit, as in a row of units under the header. */
export const isUnit = (cell: string): boolean => /\p{L}|°/u.test(cell) && /^(db)?$/.test(columnTitled(cell).key);

/** Whether two of the columns may give a complex value together. */
export function namesPair(columns: readonly Column[]): boolean {
  const parts = new Set(columns.flatMap(({ meaning }) => (meaning ? [meaning.part] : [])));
  return (parts.has("re") && parts.has("im")) || (parts.has("phase") && parts.size > 1);
}

const FREQUENCY = /^(f|fq|frq|qrg|(sweep|test)?fre[qck][a-z]*|stimulus)$/;

/** The column that is named so, best with its unit; or else, in whatever language, the only one in hertz. */
export function frequencyAmong(columns: readonly Column[]): Column | undefined {
  const named = columns.filter(({ key, frequencyUnit }) => FREQUENCY.test(key) || (frequencyUnit && key === ""));
  if (named.length > 0) return named.find(({ frequencyUnit }) => frequencyUnit) ?? named[0];
  // With a number in it, "7 MHz" is a piece of a title.
  const inHertz = columns.filter(({ key, frequencyUnit }) => frequencyUnit && !/\d/.test(key));
  return inHertz.length === 1 ? inHertz[0] : undefined;
}
