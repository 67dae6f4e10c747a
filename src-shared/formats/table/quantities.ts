import { extent, pairs } from "d3-array";
import { toDegrees } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { rhoOfReturnLoss, rhoOfSwr } from "../../rf/reflection";
import { isReflection } from "../declarations";
import type { Column, Meaning } from "./columns";
import { type Cells, type Dialect, isComplexCell } from "./dialect";
import type { Header } from "./header";

// What each column holds, by its title and by a sample of its values.

/** `rho` is an S parameter's magnitude and `ohms` an impedance's. The title of an `any…` does not say which it is of. */
export type Role = "re" | "im" | "rho" | "phase" | "r" | "x" | "ohms" | "zPhase" | "anyRe" | "anyIm" | "anyPhase";

/** A number that each row holds. */
export interface CellReader {
  readonly place: number;
  /** NaN where the row has none. */
  readonly read: (cells: Cells) => number;
}

/** Read as a ratio, in ohms or in degrees, however it is written. */
export interface Quantity extends CellReader {
  readonly title: string;
  readonly role: Role;
  readonly meaning: Meaning;
  /** For each row of the sample. */
  readonly values: readonly number[];
  /** A phase without a unit, which was found to be in radians. */
  readonly isInRadians?: boolean;
}

/** An uncalibrated reflection stays below this, and the ohms of a real load do not. */
export const LARGEST_RHO = 2;

/** Magnitudes stay small and decibels are negative; either would be followed by an angle, not by a reactance. */
export function areResistances(values: Iterable<number>): boolean {
  const all = [...values];
  return all.some((ohms) => ohms > LARGEST_RHO) && all.filter((ohms) => ohms < 0).length < all.length / 2;
}

export function quantitiesOf(header: Header, dialect: Dialect, sample: readonly Cells[]): Quantity[] {
  const quantities = meaningsOf(header).flatMap((meaning, place) => {
    if (!meaning) return [];
    const { title } = header.columns[place];
    return rolesOf(meaning, place, dialect, sample).map(([role, read]): Quantity => ({
      title,
      role,
      meaning,
      place,
      read,
      values: sample.map(read),
    }));
  });
  return quantities.map((quantity) => {
    if (!looksLikeRadians(quantity, header.columns[quantity.place], quantities)) return quantity;
    const read = (cells: Cells): number => toDegrees(quantity.read(cells));
    return { ...quantity, read, values: sample.map(read), isInRadians: true };
  });
}

export const isOwned = ({ ports, isImpedance }: Meaning): boolean => Boolean(ports || isImpedance);

/**
 * A column that does not say whose it is belongs to the declared parameter. A phase belongs to the magnitude before
 * it, where that is a transmission or the table has several such phases.
 */
function meaningsOf({ columns, declared }: Header): (Meaning | undefined)[] {
  const isBarePhase = ({ meaning }: Column): boolean => meaning?.part === "phase" && !isOwned(meaning);
  const hasSeveral = columns.filter(isBarePhase).length > 1;
  return columns.map((column, place) => {
    const { meaning } = column;
    if (!meaning || meaning.ports) return meaning;
    const before = columns[place - 1]?.meaning;
    const follows = before && isBarePhase(column) && (hasSeveral || !isReflection(before.ports ?? "11"));
    if (follows) return { ...meaning, ports: before.ports, isImpedance: before.isImpedance };
    // Beside |Z|, a phase may still be the impedance's.
    const isOpen = isBarePhase(column) && isReflection(declared.ports ?? "11");
    return isOpen ? meaning : { ...meaning, ports: declared.ports };
  });
}

function rolesOf(
  meaning: Meaning,
  place: number,
  dialect: Dialect,
  sample: readonly Cells[],
): [Role, CellReader["read"]][] {
  const { part, isImpedance, ports } = meaning;
  const number = (cells: Cells): number => dialect.numberAt(cells, place);
  const fromDecibels = (cells: Cells): number => rhoOfReturnLoss(-number(cells));
  const oneOf = (ofZ: Role, ofS: Role, ofEither: Role): Role => (isImpedance ? ofZ : ports ? ofS : ofEither);
  switch (part) {
    case "re":
      return [[oneOf("r", "re", "anyRe"), number]];
    case "im":
      return [[oneOf("x", "im", "anyIm"), number]];
    case "phase":
      return [[oneOf("zPhase", "phase", "anyPhase"), number]];
    case "swr":
      return [["rho", (cells) => rhoOfSwr(number(cells))]];
    case "loss":
      // Programs disagree on its sign.
      return [["rho", (cells) => rhoOfReturnLoss(Math.abs(number(cells)))]];
    case "decibels":
      return [["rho", fromDecibels]];
  }
  if (!part && sample.some((cells) => isComplexCell(cells[place]))) {
    return [
      [isImpedance ? "r" : "re", (cells) => dialect.complexAt(cells, place).re],
      [isImpedance ? "x" : "im", (cells) => dialect.complexAt(cells, place).im],
    ];
  }
  if (isImpedance) return [["ohms", number]];
  // A magnitude below zero is in decibels.
  if (sample.some((cells) => number(cells) < 0)) return [["rho", fromDecibels]];
  return [[!ports && sample.some((cells) => number(cells) > LARGEST_RHO) ? "ohms" : "rho", number]];
}

/** Ohms on the scale of Γ, from −1 to 1, on which errors can be compared. */
export const likeRho = (ohms: number): number => (Math.abs(ohms) - SYSTEM_OHMS) / (Math.abs(ohms) + SYSTEM_OHMS);

/** A load whose magnitude changes by this much turns by more than π degrees. */
const LIVELY = 0.1;

/** A phase within ±π is in radians if it wraps from one end to the other, or if its magnitude is too lively for it. */
function looksLikeRadians({ role, values, meaning }: Quantity, { factor }: Column, all: readonly Quantity[]): boolean {
  const angles = values.filter(Number.isFinite);
  if (!/phase/i.test(role) || factor || new Set(angles).size < 3) return false;
  if (angles.some((angle) => Math.abs(angle) > Math.PI + 0.01)) return false;
  if (pairs(angles).some(([a, b]) => Math.abs(a - b) > 1.5 * Math.PI)) return true;
  return all.some((other) => {
    if ((other.role !== "rho" && other.role !== "ohms") || (other.meaning.ports ?? "11") !== (meaning.ports ?? "11"))
      return false;
    const [least = 0, most = 0] = extent(other.role === "ohms" ? other.values.map(likeRho) : other.values);
    return most - least > LIVELY;
  });
}
