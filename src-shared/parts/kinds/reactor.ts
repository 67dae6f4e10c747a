import { leastIndex } from "d3-array";
import { type Complex, abs, inverse } from "../../rf/complex";
import { angularFrequency } from "../../rf/constants";
import { NO_VALUE, formatFixed, formatFrequency, formatSi } from "../../rf/format";
import { covers } from "../../rf/grid";
import { Problem, type Warning } from "../../rf/problem";
import { type Curve, type Stretch, contains, pointAt, rangeOf, rhoAt } from "../../rf/sweep";
import { type FittedLine, fitLine, smoothedAt } from "../fitting";
import { type Impedances, admittancesOf, impedancesOf, refuseOpenOrShort } from "../fixtures";
import type { PartAnswer, PartKind, PartQuestion } from "../part";
import { impedancePlot } from "../plots";
import { bandSpotsOf, orNoValue, roughFrequency, roughOhms, roughQ, unresolvedAt } from "../wording";

// Coils and capacitors are duals. With W for a coil's admittance or a capacitor's impedance,
// −ω·Im W = 1/L − ω²C or 1/C − ω²L: a straight line in ω², which meets zero at the self-resonance.

interface Dual {
  readonly name: string;
  readonly other: string;
  readonly unit: string;
  readonly field: "henries" | "farads";
  readonly curveOf: (z: Curve) => Curve;
  readonly impedanceOf: (w: Complex) => Complex;
}

const AS_COIL: Dual = {
  name: "coil",
  other: "capacitor",
  unit: "H",
  field: "henries",
  curveOf: admittancesOf,
  impedanceOf: inverse,
};
const AS_CAPACITOR: Dual = {
  name: "capacitor",
  other: "coil",
  unit: "F",
  field: "farads",
  curveOf: (z) => z,
  impedanceOf: (z) => z,
};

const wiring = (): string => "Keep the leads short, and calibrate at the clips that hold the part.";

export const COIL: PartKind = {
  name: "Coil",
  tells: "Its inductance, Q and self-resonance, and the core's AL",
  fixtures: ["reflect", "series", "shunt"],
  settings: ["atHz", "turns", "wantedHenries"],
  range: () => ({ startHz: 100e3, stopHz: 100e6 }),
  wiring,
  measure: (question) => measureReactor(question, AS_COIL),
  plot: impedancePlot,
};

export const CAPACITOR: PartKind = {
  name: "Capacitor",
  tells: "Its capacitance, Q and self-resonance",
  fixtures: ["reflect", "series", "shunt"],
  settings: ["atHz"],
  range: () => ({ startHz: 100e3, stopHz: 150e6 }),
  wiring,
  measure: (question) => measureReactor(question, AS_CAPACITOR),
  plot: impedancePlot,
};

/** Where Q has fallen below this, a ferrite has lost some of its permeability. */
const LEAST_Q = 3;
/** A value that may be further off than this share gets a warning. */
const ROUGH = 0.1;

/** W, with the share by which each point may be off. */
interface Readings extends Curve {
  readonly errorShare: Float64Array;
}

function measureReactor(question: PartQuestion, dual: Dual): PartAnswer {
  const { atHz, turns, wantedHenries } = question;
  const z = impedancesOf(question);
  refuseOpenOrShort(z);
  const errorShare = z.re.map((_, i) => z.errorOhms(pointAt(z, i)) / rhoAt(z, i));
  const w: Readings = { ...dual.curveOf(z), errorShare };

  const usable = lowLossStretch(w, dual);
  // An error of a share s in W is one of about s in 1/L or 1/C.
  const value = 1 / lineThrough(w, usable, (i) => (omegaOf(w, i) * rhoAt(w, i) * errorShare[i]) ** -2).intercept;
  if (!(value > 0 && value < Infinity)) throw tooLossy(w, dual);
  const selfResonanceHz = selfResonanceOf(w, usable.from);
  const best = usable.from + (leastIndex(errorShare.subarray(usable.from, usable.to)) ?? 0);

  const qAt = (frequencyHz: number): QReading => qOf(dual.impedanceOf(smoothedAt(w, frequencyHz)), z, frequencyHz);
  const at = atHz.map(qAt);
  const roundHz = Number(w.frequencyHz[best].toPrecision(2));
  const lead = at.at(0) ?? qAt(covers(w.frequencyHz, roundHz) ? roundHz : w.frequencyHz[best]);

  const inBands = bandSpotsOf(question)
    .filter(({ frequencyHz }) => frequencyHz < (selfResonanceHz ?? Infinity))
    .map(({ label, frequencyHz }) => ({ label, reading: qAt(frequencyHz) }))
    .flatMap(({ label, reading }) => (isTelling(reading) ? [rowOf(label, reading)] : []));
  const asked = (at.length > 0 || inBands.length > 0 ? at : [lead]).map((one) =>
    rowOf(formatFrequency(one.frequencyHz), one),
  );

  const alHenries = turns && value / turns ** 2;
  const wantedTurns = alHenries && wantedHenries && Math.sqrt(wantedHenries / alHenries);
  const formatValue = (amount: number): string => formatSi(amount, dual.unit);
  return {
    fields: {
      [dual.field]: value,
      selfResonanceHz,
      ...(dual === AS_COIL && { alHenries, wantedTurns }),
      at: at.map(({ frequencyHz, q }) => ({ frequencyHz, q })),
    },
    sentence: [
      formatValue(value),
      ...describeQ(lead),
      selfResonanceHz
        ? `self-resonant at ${roughFrequency(selfResonanceHz)}`
        : `no self-resonance up to ${roughFrequency(rangeOf(w).stopHz)}`,
    ].join(", "),
    remarks: coreRemarks(question, alHenries, wantedTurns),
    table: { head: ["Band", "X", "R", "Q", "Q range"], rows: [...inBands, ...asked] },
    figures: [
      { label: dual === AS_COIL ? "Inductance" : "Capacitance", value, format: formatValue },
      { label: "Self-resonance", value: selfResonanceHz, format: roughFrequency },
      { label: `Q at ${roughFrequency(lead.frequencyHz)}`, value: lead.q, format: roughQ },
    ],
    marksHz: selfResonanceHz ? [lead.frequencyHz, selfResonanceHz] : [lead.frequencyHz],
    warnings: [
      ...roughValueWarnings(errorShare[best], rhoAt(z, best)),
      ...unresolvedAt(
        at.filter(({ q }) => q === undefined).map(({ frequencyHz }) => frequencyHz),
        "unresolved",
        "the loss is too small for the analyzer to resolve, so no Q is given. Q is best measured on port 1, at a frequency where X is near 50 Ω.",
      ),
    ],
  };
}

const omegaOf = ({ frequencyHz }: Curve, i: number): number => angularFrequency(frequencyHz[i]);

function lineThrough(w: Curve, stretch: Stretch, weight?: (index: number) => number): FittedLine {
  return fitLine(
    stretch,
    (i) => omegaOf(w, i) ** 2,
    (i) => -omegaOf(w, i) * w.im[i],
    weight,
  );
}

/** −1 below the self-resonance, 1 above it, and 0 where the reading cannot tell. */
function sideOf(w: Readings, i: number): number {
  return Math.abs(w.im[i]) > 2 * w.errorShare[i] * rhoAt(w, i) ? Math.sign(w.im[i]) : 0;
}

/** The first run of points at which the part is a clear reactance of little loss. */
function lowLossStretch(w: Readings, dual: Dual): Stretch {
  const isLossy = (i: number): boolean => LEAST_Q * (w.re[i] - w.errorShare[i] * rhoAt(w, i)) > Math.abs(w.im[i]);
  const first = w.re.findIndex((_, i) => sideOf(w, i) !== 0);
  if (first >= 0 && sideOf(w, first) > 0) {
    throw new Problem(
      "wrong-kind",
      `At ${roughFrequency(w.frequencyHz[first])} this reads as a ${dual.other}, not a ${dual.name}. ` +
        `Measure it as a ${dual.other}; or, if it is a ${dual.name}, start the sweep below its self-resonance.`,
    );
  }
  const from = w.re.findIndex((_, i) => sideOf(w, i) !== 0 && !isLossy(i));
  if (from < 0 || sideOf(w, from) > 0) throw tooLossy(w, dual);
  const end = w.re.findIndex((_, i) => i > from && (isLossy(i) || sideOf(w, i) > 0));
  return { from, to: end < 0 ? w.re.length : end };
}

function tooLossy(w: Curve, { name }: Dual): Problem {
  return new Problem(
    "too-lossy",
    `From ${roughFrequency(w.frequencyHz[0])} up this is more a resistor than a ${name}: X is nowhere ${LEAST_Q} times R. ` +
      "Start the sweep lower, as a ferrite core needs, and check the connections.",
  );
}

/** The first X = 0, from a line through the points that are too near to it for their sign to be trusted. */
function selfResonanceOf(w: Readings, start: number): number | undefined {
  const above = w.re.findIndex((_, i) => i > start && sideOf(w, i) > 0);
  const last = above < 0 ? w.re.length - 1 : above;
  const below = w.re.findLastIndex((_, i) => i <= last && sideOf(w, i) < 0);
  const { intercept, slope } = lineThrough(w, { from: below, to: last + 1 });
  const frequencyHz = Math.sqrt(-intercept / slope) / (2 * Math.PI);
  return contains({ startHz: w.frequencyHz[below], stopHz: w.frequencyHz[last] }, frequencyHz)
    ? frequencyHz
    : undefined;
}

interface QReading {
  readonly frequencyHz: number;
  readonly impedance: Complex;
  /** Undefined where R is less than its own error. */
  readonly q?: number;
  readonly leastQ: number;
  readonly mostQ?: number;
}

/** The bounds allow twice the usual error, since they are stated as facts. */
function qOf(impedance: Complex, { errorOhms }: Impedances, frequencyHz: number): QReading {
  const [x, r, error] = [Math.abs(impedance.im), Math.max(0, impedance.re), errorOhms(impedance)];
  const leastQ = Math.max(0, x - 2 * error) / (r + 2 * error);
  if (r <= error || error >= abs(impedance) / 2) return { frequencyHz, impedance, leastQ };
  const mostQ = r > 2 * error ? (x + 2 * error) / (r - 2 * error) : undefined;
  return { frequencyHz, impedance, q: x / r, leastQ, mostQ };
}

const isTelling = ({ q, leastQ }: QReading): boolean => q !== undefined || leastQ >= 1;

function describeQ(reading: QReading): string[] {
  const { frequencyHz, q, leastQ, mostQ = Infinity } = reading;
  if (!isTelling(reading)) return [];
  const figure = q === undefined ? `above ${roughQ(leastQ)}` : `${mostQ > 2 * q ? "roughly " : ""}${roughQ(q)}`;
  return [`Q ${figure} at ${roughFrequency(frequencyHz)}`];
}

function rowOf(label: string, reading: QReading): string[] {
  const { impedance, q, leastQ, mostQ } = reading;
  if (!isTelling(reading)) return [label, NO_VALUE, NO_VALUE, NO_VALUE, NO_VALUE];
  const range = mostQ ? `${roughQ(leastQ)} to ${roughQ(mostQ)}` : `above ${roughQ(leastQ)}`;
  return [
    label,
    roughOhms(impedance.im),
    q === undefined ? NO_VALUE : roughOhms(impedance.re),
    orNoValue(q, roughQ),
    range,
  ];
}

function coreRemarks({ wantedHenries }: PartQuestion, alHenries?: number, wantedTurns?: number): string[] {
  if (!alHenries)
    return wantedHenries ? ["Enter the turns that it has now, to get the turns for the wanted inductance."] : [];
  const al = `The core's AL is ${formatSi(alHenries, "H")} per turn squared.`;
  if (!wantedHenries || !wantedTurns) return [al];
  const whole = Math.max(1, Math.round(wantedTurns));
  return [
    al,
    `${formatSi(wantedHenries, "H")} takes ${formatFixed(wantedTurns, 1)} turns on it; ${whole} give ${formatSi(alHenries * whole ** 2, "H")}. ` +
      "That holds for a core: an air coil changes less with each turn.",
  ];
}

function roughValueWarnings(errorShare: number, ohms: number): Warning[] {
  if (errorShare < ROUGH) return [];
  const message =
    `At best the part is ${roughOhms(ohms)} in this sweep, so its value may be ${Math.round(100 * errorShare)} % off. ` +
    "Port 1 suits 5 to 500 Ω, the series fixture more, and the shunt fixture less.";
  return [{ code: "unsuited-fixture", message }];
}
