import { readSweep } from "../formats/read";
import type { ReadOptions } from "../formats/format";
import { parseNumber, parseSi } from "../rf/parse";
import { Problem, attempt } from "../rf/problem";
import type { Curve } from "../rf/sweep";
import type { Kit, ReflectionStandard } from "./calibration";

// A kit's values as its maker gives them: in a data sheet's units, or as a file for each standard.

/** One number of a data sheet. */
export interface KitTerm {
  readonly key: Exclude<keyof Kit, "definitions">;
  /** Within its standard: "Delay", "C1". */
  readonly label: string;
  /** A number without a unit counts in this. */
  readonly unit: string;
  /** Where the value may be typed with any prefix. */
  readonly siUnit?: string;
  readonly factor: number;
  /** In `unit`. A value beyond is a slip of the unit. */
  readonly limits: readonly [least: number, most: number];
}

/** One number, or the four of a polynomial in frequency. */
export interface KitQuantity {
  readonly name: string;
  /** Left out for what all standards share. */
  readonly standard?: ReflectionStandard;
  readonly terms: readonly KitTerm[];
}

const DELAY = { label: "Delay", unit: "ps", siUnit: "s", factor: 1e-12, limits: [-5000, 5000] } as const;
const INDUCTANCE = { unit: "pH", siUnit: "H", factor: 1e-12, limits: [-5e4, 5e4] } as const;
const CAPACITANCE = { unit: "fF", siUnit: "F", factor: 1e-15, limits: [-5e4, 5e4] } as const;

function higherTerm(key: KitTerm["key"], label: string, factor: number, unit: string): KitTerm {
  return { key, label, unit: `${factor} ${unit}`, factor, limits: [-1e6, 1e6] };
}

export const KIT_QUANTITIES: readonly KitQuantity[] = [
  { name: "Short delay", standard: "short", terms: [{ key: "shortDelayS", ...DELAY }] },
  {
    name: "Short inductance",
    standard: "short",
    terms: [
      { key: "shortHenries", label: "L0", ...INDUCTANCE },
      higherTerm("shortHenriesPerHz", "L1", 1e-24, "H/Hz"),
      higherTerm("shortHenriesPerHz2", "L2", 1e-33, "H/Hz²"),
      higherTerm("shortHenriesPerHz3", "L3", 1e-42, "H/Hz³"),
    ],
  },
  { name: "Open delay", standard: "open", terms: [{ key: "openDelayS", ...DELAY }] },
  {
    name: "Open capacitance",
    standard: "open",
    terms: [
      { key: "openFarads", label: "C0", ...CAPACITANCE },
      higherTerm("openFaradsPerHz", "C1", 1e-27, "F/Hz"),
      higherTerm("openFaradsPerHz2", "C2", 1e-36, "F/Hz²"),
      higherTerm("openFaradsPerHz3", "C3", 1e-45, "F/Hz³"),
    ],
  },
  { name: "Load delay", standard: "load", terms: [{ key: "loadDelayS", ...DELAY }] },
  {
    name: "Load resistance",
    standard: "load",
    terms: [{ key: "loadOhms", label: "Resistance", unit: "Ω", siUnit: "Ω", factor: 1, limits: [10, 1000] }],
  },
  { name: "Load inductance", standard: "load", terms: [{ key: "loadHenries", label: "Series L", ...INDUCTANCE }] },
  { name: "Load capacitance", standard: "load", terms: [{ key: "loadFarads", label: "Parallel C", ...CAPACITANCE }] },
  {
    name: "Offset loss",
    terms: [
      { key: "offsetLossOhmsPerS", label: "Offset loss", unit: "GΩ/s", siUnit: "Ω/s", factor: 1e9, limits: [0, 100] },
    ],
  },
];

/** No data sheet prints a number this small in its own units, so it is in SI units already: 49.4e-15. */
const SI_BELOW = 1e-8;

/** `50`, `50fF`, `0,05 pF` or `50e-15`, in SI units. */
export function parseKitTerm(text: string, { unit, siUnit, factor, limits }: KitTerm, name: string): number {
  const bare = text.trim().endsWith(unit) ? text.trim().slice(0, -unit.length) : text;
  const number = siUnit ? attempt(() => parseNumber(bare)).value : parseNumber(bare);
  const value =
    number === undefined ? parseSi(bare, siUnit ?? "") : number * (Math.abs(number) < SI_BELOW ? 1 : factor);
  const [least, most] = limits;
  if (value >= least * factor && value <= most * factor) return value;
  throw new Problem("bad-value", `${name} must be from ${least} to ${most} ${unit}, not "${text}".`);
}

/** One value, or one for each term: `60,-300,400,20`, or beside decimal commas `49,4; -310,1; 23,2; -0,16`. */
export function parseKitQuantity(text: string, { name, terms }: KitQuantity): Partial<Kit> {
  const lists = [/;/, /,\s+/, /,/, /\s+/].map((separator) => text.trim().split(separator));
  const values = lists.find(({ length }) => length === terms.length) ?? [text];
  if (values.length < terms.length && /;|,.*,|,\s*[-−+]|\..*,|,.*\./.test(text)) {
    const symbols = terms.map(({ label }) => label).join(",");
    throw new Problem(
      "bad-value",
      `${name} takes one value, or all four as ${symbols}. Write 0 for a term that is not given.`,
    );
  }
  return Object.fromEntries(
    values.map((value, i) => [terms[i].key, parseKitTerm(value, terms[i], i === 0 ? name : terms[i].label)]),
  );
}

/** A standard's true reflection, from a sweep in any format. */
export function readDefinition(bytes: Uint8Array, fileName: string, options?: ReadOptions): Curve {
  const { frequencyHz, re, im } = readSweep(bytes, fileName, options).sweep;
  return { frequencyHz, re, im };
}
