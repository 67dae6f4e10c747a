import { type Complex, ONE, add, complex, div, exp, inverse, mul, scale, sub } from "../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../rf/constants";
import { formatRange } from "../rf/format";
import { Problem } from "../rf/problem";
import { acrossStep, reflectionOf } from "../rf/reflection";
import { type Curve, type FrequencyRange, columnOf, contains, rangeOf, rhoAt } from "../rf/sweep";
import type { Kit, ReflectionStandard, Standards } from "./calibration";
import { resampled } from "./resample";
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
  const trueCurve = (standard: ReflectionStandard): Curve => {
    const fault = definitionFault(kit, standard, rangeOf(readings.load));
    if (fault) throw new Problem("bad-standards", fault);
    const definition = kit.definitions?.[standard];
    return definition ? resampled(definition, frequencyHz) : curve((hz) => MODELS[standard](kit, hz));
  };
  const analyzer = solveSol(readings);
  const standards = solveSol({ short: trueCurve("short"), open: trueCurve("open"), load: trueCurve("load") });
  const [short, open, load] = [-1, 1, 0].map((gamma) => {
    const ideal = curve(() => complex(gamma));
    return { frequencyHz, ...rawReflectionOf(correctReflection(ideal, standards), analyzer) };
  });
  return { ...readings, short, open, load };
}

/** Why a standard's definition cannot serve a calibration over this range, if it cannot. */
export function definitionFault(kit: Kit, standard: ReflectionStandard, range: FrequencyRange): string | undefined {
  const definition = kit.definitions?.[standard];
  if (!definition) return undefined;
  const defined = rangeOf(definition);
  if (!contains(defined, range.startHz) || !contains(defined, range.stopHz)) {
    return `The ${standard}'s definition covers ${formatRange(defined)}, not all of ${formatRange(range)}. Calibrate within its range.`;
  }
  const seen = standardLike(definition) ?? standard;
  return seen === standard
    ? undefined
    : `The ${standard}'s definition looks like the ${seen}'s. Check which file is which.`;
}

/** Below this, the offset of a coaxial standard turns its reflection by far less than 90°. */
const UNTURNED_BELOW_HZ = 100e6;

function standardLike(definition: Curve): ReflectionStandard | undefined {
  if (rhoAt(definition, 0) < 0.5) return "load";
  if (definition.frequencyHz[0] > UNTURNED_BELOW_HZ) return undefined;
  return definition.re[0] < 0 ? "short" : "open";
}

const MODELS = { short: shortAt, open: openAt, load: loadAt };

/** By Horner's rule, from the constant term up. */
const polynomial = (terms: readonly (number | undefined)[], x: number): number =>
  terms.reduceRight((sum: number, term = 0) => sum * x + term, 0);

function shortAt(kit: Kit, frequencyHz: number): Complex {
  const terms = [kit.shortHenries, kit.shortHenriesPerHz, kit.shortHenriesPerHz2, kit.shortHenriesPerHz3];
  const inductor = complex(0, angularFrequency(frequencyHz) * polynomial(terms, frequencyHz));
  return behindOffset(reflectionOf(inductor, SYSTEM_OHMS), kit.shortDelayS, kit.offsetLossOhmsPerS, frequencyHz);
}

/** Γ = (1 − y)/(1 + y), which stays finite without any capacitance. */
function openAt(kit: Kit, frequencyHz: number): Complex {
  const terms = [kit.openFarads, kit.openFaradsPerHz, kit.openFaradsPerHz2, kit.openFaradsPerHz3];
  const y = complex(0, angularFrequency(frequencyHz) * polynomial(terms, frequencyHz) * SYSTEM_OHMS);
  return behindOffset(div(sub(ONE, y), add(ONE, y)), kit.openDelayS, kit.offsetLossOhmsPerS, frequencyHz);
}

/** Z = jωL + 1/(1/R + jωC) */
function loadAt(kit: Kit, frequencyHz: number): Complex {
  const { loadOhms, loadFarads = 0, loadHenries = 0, loadDelayS = 0 } = kit;
  const omega = angularFrequency(frequencyHz);
  const impedance = add(complex(0, omega * loadHenries), inverse(complex(1 / loadOhms, omega * loadFarads)));
  return behindOffset(reflectionOf(impedance, SYSTEM_OHMS), loadDelayS, kit.offsetLossOhmsPerS, frequencyHz);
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
