import { type Complex, complex, polar, toDegrees, toRadians } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { reflectionOf, rhoOfReturnLoss, rhoOfSwr } from "../../rf/reflection";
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

// Which columns hold a sweep, by the keys of their titles.

/** Two columns that give a complex value together. */
export interface Pair {
  readonly names: readonly [RegExp, RegExp];
  readonly toComplex: (first: number, second: number) => Complex;
}

const anyOf = (...patterns: readonly string[]): string => `(${patterns.join("|")})`;
const whole = (pattern: string): RegExp => new RegExp(`^${pattern}$`);
const eitherOrder = (first: string, second: string): string => anyOf(first + second, second + first);

/** "R", "Rs", "Series resistance (Rs)", "R-in (real)", "Re(Z)" */
function partOfImpedance(letter: string, word: string, part: string): string {
  const symbol = `${letter}(s|in|ser)?`;
  const name = anyOf(symbol, word, eitherOrder(symbol, word));
  const aside = anyOf("series", "z", part);
  return anyOf(`${aside}?${name}${aside}?`, eitherOrder(part, "z(in|s|11)?"));
}

const RESISTANCE = partOfImpedance("r", "resistance", "re");
const REACTANCE = partOfImpedance("j?xj?", "reactance", "im");

/** Words that leave a quantity the antenna's own, as in "R measured". */
const QUALIFIER = anyOf(
  "ant(enna)?",
  "load",
  "input",
  "feed(point)?",
  "meas(ured)?",
  "avg",
  "average",
  "mean",
  "value",
);

const FREQUENCY = /^(f|fq|frq|qrg|(sweep|test)?fre[qck][a-z]*|stimulus)$/;
const S11_PHASE = eitherOrder("s11", "phase");
const PHASE = whole(anyOf("phase", S11_PHASE));
export const SWR_COLUMN = /^(s11)?v?swr$/;

const partsOf = (parameter: string): Pair["names"] => [
  whole(eitherOrder("re", parameter)),
  whole(eitherOrder("im", parameter)),
];

export const IMPEDANCE_COLUMNS: Pair = {
  names: [whole(RESISTANCE), whole(REACTANCE)],
  toComplex: (r, x) => reflectionOf(complex(r, x), SYSTEM_OHMS),
};

const qualified = (name: string): RegExp => whole(`${QUALIFIER}?${name}${QUALIFIER}?`);

const fromPolar = (rho: number, degrees: number): Complex => polar(rho, toRadians(degrees));

/** The ways to give S11, best first. Programs disagree on the sign of return loss. */
const REFLECTIONS: readonly Pair[] = [
  { names: partsOf("s11"), toComplex: complex },
  IMPEDANCE_COLUMNS,
  { names: [/^(\|s11\||mags11|s11mag(nitude)?|rho)$/, PHASE], toComplex: fromPolar },
  { names: [/^(\|?s11\|?(mag)?db|dbs11)$/, PHASE], toComplex: (db, phase) => fromPolar(rhoOfReturnLoss(-db), phase) },
  {
    names: [/^(returnloss|rl)(db)?$/, PHASE],
    toComplex: (lossDb, phase) => fromPolar(rhoOfReturnLoss(Math.abs(lossDb)), phase),
  },
  { names: [SWR_COLUMN, whole(S11_PHASE)], toComplex: (swr, phase) => fromPolar(rhoOfSwr(swr), phase) },
  { ...IMPEDANCE_COLUMNS, names: [qualified(RESISTANCE), qualified(REACTANCE)] },
];

export const TRANSMISSION_COLUMNS: Pair = { names: partsOf("s21"), toComplex: complex };

/** Whatever its title, a column in hertz holds no reading. */
export const columnsNamed = (columns: readonly Column[], name: RegExp): Column[] =>
  columns.filter(({ key, frequencyUnit }) => !frequencyUnit && name.test(key));

export const hasColumn = (columns: readonly Column[], name: RegExp): boolean => columnsNamed(columns, name).length > 0;

export const hasPair = (columns: readonly Column[], { names }: Pair): boolean =>
  names.every((name) => hasColumn(columns, name));

export const reflectionAmong = (columns: readonly Column[]): Pair | undefined =>
  REFLECTIONS.find((pair) => hasPair(columns, pair));

/** The column that is named so, best with its unit; or else, in whatever language, the only one in hertz. */
export function frequencyAmong(columns: readonly Column[]): Column | undefined {
  const named = columns.filter(({ key, frequencyUnit }) => FREQUENCY.test(key) || (frequencyUnit && key === ""));
  if (named.length > 0) return named.find(({ frequencyUnit }) => frequencyUnit) ?? named[0];
  // With a number in it, "7 MHz" is a piece of a title.
  const inHertz = columns.filter(({ key, frequencyUnit }) => frequencyUnit && !/\d/.test(key));
  return inHertz.length === 1 ? inHertz[0] : undefined;
}
