import { type Complex, complex, polar, toRadians } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import type { Problem } from "../../rf/problem";
import { reflectionOf } from "../../rf/reflection";
import { quoted } from "../text/file";
import { type Quantity, type Role, isOwned } from "./quantities";

// The ways in which two columns give an S parameter.

export interface PairForm {
  readonly roles: readonly [Role, Role];
  readonly toComplex: (...values: number[]) => Complex;
  /** The columns give an impedance, from which the reflection follows. */
  readonly isInOhms?: boolean;
}

/** A form, with the columns that fill its roles. */
export interface Pairing extends PairForm {
  readonly fields: readonly Quantity[];
}

/** Makes a Problem that points to the header. */
export type HeaderRefusal = (cause: string) => Problem;

/** In Γ: more than R and X in whole ohms can be off. */
export const TABLE_ROUNDING = 0.03;

export const fromOhms = (r: number, x: number): Complex => reflectionOf(complex(r, x), SYSTEM_OHMS);

export const RECTANGULAR_S: PairForm = { roles: ["re", "im"], toComplex: complex };
export const POLAR_S: PairForm = {
  roles: ["rho", "phase"],
  toComplex: (rho, degrees) => polar(rho, toRadians(degrees)),
};
export const RECTANGULAR_Z: PairForm = { roles: ["r", "x"], toComplex: fromOhms, isInOhms: true };
export const POLAR_Z: PairForm = {
  roles: ["ohms", "zPhase"],
  toComplex: (ohms, degrees) => reflectionOf(polar(ohms, toRadians(degrees)), SYSTEM_OHMS),
  isInOhms: true,
};

export const fills = (quantities: readonly Quantity[], { roles }: PairForm): boolean =>
  roles.every((role) => quantities.some((quantity) => quantity.role === role));

/** Those of the forms that the quantities fill, in order. */
export function pairingsOf(
  quantities: readonly Quantity[],
  forms: readonly PairForm[],
  refuse: HeaderRefusal,
): Pairing[] {
  return forms
    .filter((form) => fills(quantities, form))
    .map((form) => ({ ...form, fields: form.roles.map((role) => bestOf(quantities, role, refuse)) }));
}

/** For each row of the sample. */
export const sampleValuesOf = ({ fields, toComplex }: Pairing): Complex[] =>
  fields[0].values.map((_, row) => toComplex(...fields.map(({ values }) => values[row])));

/** Of the ways to give a magnitude, those that are least often rounded come first. */
const EXACTNESS = [undefined, "magnitude", "decibels", "loss", "swr"];

const rankOf = ({ meaning }: Quantity): number =>
  (meaning.isQualified ? 100 : 0) + (isOwned(meaning) ? 0 : 10) + Math.max(0, EXACTNESS.indexOf(meaning.part));

/** Two traces of one parameter are no conflict while they hold the same numbers. */
function bestOf(quantities: readonly Quantity[], role: Role, refuse: HeaderRefusal): Quantity {
  const [best, ...others] = quantities
    .filter((quantity) => quantity.role === role)
    .sort((a, b) => rankOf(a) - rankOf(b));
  const differs = ({ values }: Quantity): boolean =>
    values.some((value, row) => Math.abs(value - best.values[row]) > 1e-3 * (1 + Math.abs(value)));
  const rival = others.find((other) => rankOf(other) === rankOf(best) && differs(other));
  if (!rival) return best;
  const titles = `${quoted(best.title)} and ${quoted(rival.title)}`;
  throw refuse(`the columns ${titles} hold the same quantity. Remove or rename one.`);
}
