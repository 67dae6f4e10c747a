import { type Complex, complex, polar, toRadians } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { reflectionOf, rhoOfReturnLoss, rhoOfSwr } from "../../rf/reflection";
import { type FrequencyUnit, unitNamed } from "../frequency-unit";

// What the names in a header mean. They are compared without case, accents, units, spaces and punctuation.

/** Two columns that give a complex value together. */
export interface Pair {
  readonly names: readonly [RegExp, RegExp];
  readonly toComplex: (first: number, second: number) => Complex;
}

const FREQUENCY = /^(f|fq|frq|qrg|(sweep|test)?fre[qck][a-z]*|stimulus)$/;
const RESISTANCE =
  /^(r|rs|rin|rser(ies)?|seriesr|(rs?)?(series)?resist[ae]nce(series|rs?)?|re(al)?z(in|s|11)?|z(in|s|11)?re(al)?)$/;
const REACTANCE =
  /^j?(x|xs|xin|xser(ies)?|seriesx|(xs?)?(series)?reactance(series|j?xs?)?|im(ag|aginary)?z(in|s|11)?|z(in|s|11)?im(ag|aginary)?)$/;
const PHASE = /^((s11)?(phase|angle|ang)|(phase|angle|ang|arg)s11)$/;
export const SWR = /^(s11)?v?swr$/;

const partsOf = (parameter: string): Pair["names"] => [
  new RegExp(`^(re(al)?${parameter}|${parameter}re(al)?)$`),
  new RegExp(`^(im(ag|aginary)?${parameter}|${parameter}im(ag|aginary)?)$`),
];

export const IMPEDANCE: Pair = {
  names: [RESISTANCE, REACTANCE],
  toComplex: (r, x) => reflectionOf(complex(r, x), SYSTEM_OHMS),
};

const fromPolar = (rho: number, degrees: number): Complex => polar(rho, toRadians(degrees));

/** The ways to give S11, best first. Programs disagree on the sign of return loss. */
export const REFLECTIONS: readonly Pair[] = [
  { names: partsOf("s11"), toComplex: complex },
  IMPEDANCE,
  { names: [/^(\|s11\||mags11|s11mag(nitude)?|rho)$/, PHASE], toComplex: fromPolar },
  { names: [/^(\|?s11\|?(mag)?db|dbs11)$/, PHASE], toComplex: (db, phase) => fromPolar(rhoOfReturnLoss(-db), phase) },
  {
    names: [/^(returnloss|rl)(db)?$/, PHASE],
    toComplex: (lossDb, phase) => fromPolar(rhoOfReturnLoss(Math.abs(lossDb)), phase),
  },
  { names: [SWR, /^(s11(phase|angle)|(phase|angle)s11)$/], toComplex: (swr, phase) => fromPolar(rhoOfSwr(swr), phase) },
];

export const TRANSMISSION: Pair = { names: partsOf("s21"), toComplex: complex };

export interface Column {
  /** As the header has it. */
  readonly title: string;
  readonly key: string;
  readonly isFrequency: boolean;
  readonly frequencyUnit?: FrequencyUnit;
  /** What takes its numbers to ohms or degrees. */
  readonly factor: number;
}

const HERTZ = /(k|m|g|kilo|mega|giga)?(?:hz|hertz)/;

/** A wrong code page turns Ω into "Î©" or "O". */
const OTHER_UNITS = /(k|kilo)?(?:ohms?|ω|i©)|\(o\)|deg(?:rees?)?|(rad)(?:ians?)?\b/;
const ANY_UNIT = new RegExp(`(?:[ _]in[ _])?(?:${HERTZ.source}|${OTHER_UNITS.source})`);

export function columnTitled(title: string): Column {
  const plain = title.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const hertz = HERTZ.exec(plain);
  const [, kilo, radians] = OTHER_UNITS.exec(plain) ?? [];
  const key = plain.replace(ANY_UNIT, "").replace(/[^\p{L}\d|]/gu, "");
  return {
    title,
    key,
    isFrequency: FREQUENCY.test(key) || (hertz !== null && key === ""),
    frequencyUnit: hertz ? unitNamed(`${hertz[1]?.[0] ?? ""}hz`) : undefined,
    factor: kilo ? 1000 : radians ? 180 / Math.PI : 1,
  };
}

/** Whether a cell is nothing but a unit, as in a row of units under the header. */
export const isUnit = (cell: string): boolean => /\p{L}|°/u.test(cell) && /^(db)?$/.test(columnTitled(cell).key);
