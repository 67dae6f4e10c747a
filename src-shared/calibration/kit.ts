import { type Complex, ONE, add, complex, div, exp, mul, scale, sub } from "../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../rf/constants";
import { parseSi } from "../rf/parse";
import { Problem } from "../rf/problem";
import { acrossStep, reflectionOf } from "../rf/reflection";
import { type Curve, columnOf } from "../rf/sweep";
import type { Kit, Standards } from "./calibration";
import { correctReflection, rawReflectionOf, solveSol } from "./sol";

export const IDEAL_KIT: Kit = {
  shortDelayS: 0,
  shortHenries: 0,
  openDelayS: 0,
  openFarads: 0,
  loadOhms: SYSTEM_OHMS,
  offsetLossOhmsPerS: 0,
};

/**
 * What ideal standards would have read. A kit acts as a second error box, which turns −1, +1 and 0 into its own
 * three reflections, so it is solved and taken out like the first. The readings share one grid.
 */
export function asIfIdeal(readings: Standards, kit: Kit): Standards {
  const { frequencyHz } = readings.load;
  const curve = (valueAt: (frequencyHz: number) => Complex): Curve => ({
    frequencyHz,
    ...columnOf(frequencyHz.length, (i) => valueAt(frequencyHz[i])),
  });
  const analyzer = solveSol(readings);
  const standards = solveSol({
    short: curve((hz) => shortAt(kit, hz)),
    open: curve((hz) => openAt(kit, hz)),
    load: curve(() => reflectionOf(complex(kit.loadOhms), SYSTEM_OHMS)),
  });
  const [short, open, load] = [-1, 1, 0].map((gamma) => {
    const ideal = curve(() => complex(gamma));
    return { frequencyHz, ...rawReflectionOf(correctReflection(ideal, standards), analyzer) };
  });
  return { ...readings, short, open, load };
}

function shortAt(kit: Kit, frequencyHz: number): Complex {
  const inductor = reflectionOf(complex(0, angularFrequency(frequencyHz) * kit.shortHenries), SYSTEM_OHMS);
  return behindOffset(inductor, kit.shortDelayS, kit.offsetLossOhmsPerS, frequencyHz);
}

/** Γ = (1 − y)/(1 + y), which stays finite without any capacitance. */
function openAt(kit: Kit, frequencyHz: number): Complex {
  const y = complex(0, angularFrequency(frequencyHz) * kit.openFarads * SYSTEM_OHMS);
  return behindOffset(div(sub(ONE, y), add(ONE, y)), kit.openDelayS, kit.offsetLossOhmsPerS, frequencyHz);
}

/**
 * An offset is a short line with skin loss R = loss·√(f/1 GHz) for each second of its delay τ:
 * γl = (1 + j)·Rτ/(2·Z0) + jωτ, and Zc = Z0 + (1 − j)·R/(2ω).
 */
function behindOffset(end: Complex, delayS: number, lossOhmsPerS: number, frequencyHz: number): Complex {
  if (delayS === 0 || frequencyHz === 0) return end;
  const omega = angularFrequency(frequencyHz);
  const resistance = lossOhmsPerS * Math.sqrt(frequencyHz / 1e9);
  const nepers = (resistance * delayS) / (2 * SYSTEM_OHMS);
  const roundTrip = exp(complex(-2 * nepers, -2 * (nepers + omega * delayS)));
  const step = reflectionOf(complex(SYSTEM_OHMS + resistance / (2 * omega), -resistance / (2 * omega)), SYSTEM_OHMS);
  return acrossStep(mul(acrossStep(end, scale(step, -1)), roundTrip), step);
}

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
