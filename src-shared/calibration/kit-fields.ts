import { parseSi } from "../rf/parse";
import { Problem } from "../rf/problem";
import type { Kit } from "./calibration";

interface KitField {
  readonly label: string;
  /** As data sheets give it. A number without a unit counts in this. */
  readonly unit: string;
  readonly siUnit: string;
  readonly factor: number;
  /** In `unit`. A value beyond is a slip of the unit. */
  readonly limits: readonly [least: number, most: number];
}

export const KIT_FIELDS: Record<keyof Kit, KitField> = {
  shortDelayS: { label: "Short delay", unit: "ps", siUnit: "s", factor: 1e-12, limits: [-5000, 5000] },
  shortHenries: { label: "Short inductance", unit: "pH", siUnit: "H", factor: 1e-12, limits: [-5e4, 5e4] },
  openDelayS: { label: "Open delay", unit: "ps", siUnit: "s", factor: 1e-12, limits: [-5000, 5000] },
  openFarads: { label: "Open capacitance", unit: "fF", siUnit: "F", factor: 1e-15, limits: [-5e4, 5e4] },
  loadOhms: { label: "Load resistance", unit: "Ω", siUnit: "Ω", factor: 1, limits: [10, 1000] },
  offsetLossOhmsPerS: { label: "Offset loss", unit: "GΩ/s", siUnit: "Ω/s", factor: 1e9, limits: [0, 100] },
};

/** `50`, `50fF` or `0,05 pF`, in SI units. */
export function parseKitValue(text: string, { label, unit, siUnit, factor, limits }: KitField): number {
  const bare = text.trim().endsWith(unit) ? text.trim().slice(0, -unit.length) : text;
  const value = parseSi(bare, siUnit, factor);
  const [least, most] = limits;
  if (value >= least * factor && value <= most * factor) return value;
  throw new Problem("bad-value", `${label} must be from ${least} to ${most} ${unit}, not "${text}".`);
}
