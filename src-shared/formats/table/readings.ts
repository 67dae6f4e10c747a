import { least, max, mean, quantile } from "d3-array";
import { type Complex, abs, complex, isFiniteComplex, polar, sub, toRadians } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import type { Problem, Warning } from "../../rf/problem";
import { impedanceOf, reflectionOf } from "../../rf/reflection";
import { TWO_PORT_PARAMETERS, type TwoPortParameter } from "../../rf/sweep";
import { isReflection } from "../declarations";
import { MAGNITUDES_ALONE, THROUGH_SCAN } from "../format";
import { type TextFile, lineProblem, quoted } from "../text/file";
import { LARGEST_RHO, type Quantity, type Role, areResistances, isOwned, likeRho } from "./quantities";

// Which columns give the sweep. Where their titles allow several readings, the other columns decide.

/** Columns that give an S parameter together. */
export interface Pairing {
  readonly fields: readonly Quantity[];
  readonly toComplex: (...values: number[]) => Complex;
}

export interface TableReading {
  readonly reflection: Pairing;
  readonly twoPort: readonly (readonly [TwoPortParameter, Pairing])[];
  /** The reflection's columns hold only a program's placeholders. */
  readonly lacksReflection: boolean;
  readonly warnings: readonly Warning[];
}

/** In Γ: more than R and X in whole ohms can be off. */
const ROUNDING = 0.03;

export const fromOhms = (r: number, x: number): Complex => reflectionOf(complex(r, x), SYSTEM_OHMS);
const fromPolar = (rho: number, degrees: number): Complex => polar(rho, toRadians(degrees));
const fromPolarOhms = (ohms: number, degrees: number): Complex => reflectionOf(fromPolar(ohms, degrees), SYSTEM_OHMS);

const fromResistanceAndPhase = (r: number, degrees: number): Complex => fromOhms(r, r * Math.tan(toRadians(degrees)));

type Form = readonly [Role, Role, Pairing["toComplex"]];

const IMPEDANCE: Form = ["r", "x", fromOhms];
const RECTANGULAR: Form = ["re", "im", complex];
const POLAR: Form = ["rho", "phase", fromPolar];

/** Best first. */
const CERTAIN_FORMS: readonly Form[] = [RECTANGULAR, IMPEDANCE, ["ohms", "zPhase", fromPolarOhms], POLAR];

const POSSIBLE_FORMS: readonly Form[] = [
  ["rho", "anyPhase", fromPolar],
  ["ohms", "anyPhase", fromPolarOhms],
  ["r", "anyPhase", fromResistanceAndPhase],
  ["anyRe", "anyIm", complex],
  ["anyRe", "anyIm", fromOhms],
];

/** Of the ways to give a magnitude, those that are least often rounded come first. */
const EXACTNESS = [undefined, "magnitude", "decibels", "loss", "swr"];

export function readingOf(file: TextFile, line: number, quantities: readonly Quantity[]): TableReading {
  const refuse = (cause: string, code?: string): Problem => lineProblem(file, line, cause, code);
  const allPorts = quantities.map(({ meaning }) => meaning.ports ?? "11");
  const port = allPorts.filter(isReflection).sort().at(0);
  const ofPorts = (ports?: string): Quantity[] => quantities.filter((_, i) => allPorts[i] === ports);
  const own = ofPorts(port);
  // vna/J computes an R and an X from a through scan too.
  const isThroughScan = quantities.some(({ meaning: { ports, part } }) => ports === "21" && part === "loss");
  if (!port || (isThroughScan && !own.some(({ meaning }) => meaning.ports)))
    throw refuse(THROUGH_SCAN, "no-reflection");

  const twoPort = (port === "11" ? TWO_PORT_PARAMETERS : []).flatMap((name) => {
    const [pairing] = pairingsOf(ofPorts(name.slice(1)), [RECTANGULAR, POLAR], refuse);
    const isWhole = pairing && valuesOf(pairing).every((value, row) => isFiniteComplex(value) || !hasValue(own, row));
    return isWhole && !isPlaceholder(pairing) ? [[name, pairing] as const] : [];
  });
  const certain = certainReflection(own, refuse);
  const { pairing: reflection, doubt } = certain ? { pairing: certain } : likelyReflection(own, refuse);
  const radians = reflection.fields.find(({ isInRadians }) => isInRadians);
  const warnings = [
    ...(doubt ? [{ code: "columns-assumed", message: doubt }] : []),
    ...(radians ? [{ code: "unit-assumed", message: `${quoted(radians.title)} was taken to be in radians.` }] : []),
  ];
  const ofS11 = pairingsOf(own, [RECTANGULAR, POLAR], refuse).filter((pairing) =>
    valuesOf(pairing).some(isFiniteComplex),
  );
  return {
    reflection,
    twoPort,
    lacksReflection: twoPort.length > 0 ? ofS11.some(isPlaceholder) : isBlank(reflection),
    warnings: warnings.map(({ code, message }) => ({ code, message: `${file.name}: ${message}` })),
  };
}

type Refuse = (cause: string) => Problem;

const hasValue = (quantities: readonly Quantity[], row: number): boolean =>
  quantities.some(({ values }) => !Number.isNaN(values[row]));

/** For each row of the sample. */
const valuesOf = ({ fields, toComplex }: Pairing): Complex[] =>
  fields[0].values.map((_, row) => toComplex(...fields.map(({ values }) => values[row])));

const isBlank = ({ fields }: Pairing): boolean =>
  !fields[0].meaning.isImpedance && !fields.some(({ values }) => values.some(Boolean));

/** What was not measured is written as zeros, even where those mean 0 dB. */
function isPlaceholder(pairing: Pairing): boolean {
  const { part } = pairing.fields[0].meaning;
  const zero = part === "decibels" || part === "loss" ? 1 : 0;
  return valuesOf(pairing).every(
    (value) => !isFiniteComplex(value) || abs(value) === 0 || (value.re === zero && value.im === 0),
  );
}

function pairingsOf(quantities: readonly Quantity[], forms: readonly Form[], refuse: Refuse): Pairing[] {
  return forms.flatMap(([firstRole, secondRole, toComplex]) => {
    const isOffered = [firstRole, secondRole].every((role) => quantities.some((quantity) => quantity.role === role));
    return isOffered
      ? [{ fields: [firstRole, secondRole].map((role) => bestOf(quantities, role, refuse)), toComplex }]
      : [];
  });
}

/** Two traces of one parameter are no conflict while they hold the same numbers. */
function bestOf(quantities: readonly Quantity[], role: Role, refuse: Refuse): Quantity {
  const rankOf = ({ meaning }: Quantity): number =>
    (meaning.isQualified ? 100 : 0) + (isOwned(meaning) ? 0 : 10) + Math.max(0, EXACTNESS.indexOf(meaning.part));
  const [best, ...others] = quantities
    .filter((quantity) => quantity.role === role)
    .sort((a, b) => rankOf(a) - rankOf(b));
  const differs = ({ values }: Quantity): boolean =>
    values.some((value, row) => Math.abs(value - best.values[row]) > 1e-3 * (1 + Math.abs(value)));
  const rival = others.find((other) => rankOf(other) === rankOf(best) && differs(other));
  if (!rival) return best;
  throw refuse(
    `the columns ${quoted(best.title)} and ${quoted(rival.title)} hold the same quantity. Remove or rename one.`,
  );
}

/** S11 is the more exact, but only R and X need no reference: where they contradict it, they count. */
function certainReflection(quantities: readonly Quantity[], refuse: Refuse): Pairing | undefined {
  const form = CERTAIN_FORMS.find(
    (roles) => quantities.some(({ role }) => role === roles[0]) && quantities.some(({ role }) => role === roles[1]),
  );
  if (!form) return undefined;
  const [best] = pairingsOf(quantities, [form], refuse);
  const [unsigned] = pairingsOf(quantities, [IMPEDANCE], refuse);
  if (!unsigned) return best;
  const impedance = withSignOfX(unsigned, quantities);
  if (form === IMPEDANCE) return impedance;
  const bestValues = valuesOf(best);
  const contradicts = (value: Complex, row: number): boolean =>
    isFiniteComplex(value) && !(abs(sub(value, bestValues[row])) < ROUNDING);
  return valuesOf(impedance).some(contradicts) ? impedance : best;
}

/** Some analyzers give X without its sign. A phase has the same sign, be it Γ's or Z's, and so has Im Γ. */
function withSignOfX(impedance: Pairing, quantities: readonly Quantity[]): Pairing {
  const [r, x] = impedance.fields;
  if (x.values.some((ohms) => ohms < 0)) return impedance;
  for (const witness of quantities.filter(({ role }) => role === "im" || /phase/i.test(role))) {
    const sineOf = (value: number): number => (witness.role === "im" ? value : Math.sin(toRadians(value)));
    const matches = (sineAt: (impedance: Complex, reflection: Complex) => number): boolean =>
      witness.values.every((value, row) => {
        const [z, gamma] = [complex(r.values[row], x.values[row]), fromOhms(r.values[row], x.values[row])];
        return !(Math.abs(Math.abs(sineOf(value)) - sineAt(z, gamma)) * abs(gamma) > ROUNDING);
      });
    const agrees =
      witness.role === "im"
        ? matches((_, gamma) => gamma.im)
        : matches((z) => z.im / abs(z)) || matches((_, gamma) => gamma.im / abs(gamma));
    if (!agrees || !witness.values.some((value) => sineOf(value) < 0)) continue;
    return {
      fields: [r, x, witness],
      toComplex: (re, im, sign) => fromOhms(re, sineOf(sign) < 0 ? -Math.abs(im) : im),
    };
  }
  return impedance;
}

/** Of the readings that the titles allow, the one that the other columns bear out best. */
function likelyReflection(quantities: readonly Quantity[], refuse: Refuse): { pairing: Pairing; doubt?: string } {
  const candidates = pairingsOf(quantities, POSSIBLE_FORMS, refuse);
  if (candidates.length === 0) throw refuse(whatIsMissing(quantities));
  // An instrument that always writes two columns fills the second with zeros for a trace of magnitudes.
  const isPadding = ({ role, values }: Quantity): boolean =>
    role === "anyIm" && values.length > 0 && !values.some(Boolean);
  if (quantities.some(isPadding)) throw refuse(`the table holds ${MAGNITUDES_ALONE}`);
  const pairing = least(
    candidates.filter(isPassive),
    (candidate) => max(misfitsOf(candidate, quantities), (errors) => mean(errors)) ?? 0,
  );
  const [first, second] = (pairing ?? candidates[0]).fields;
  const titles = `${quoted(first.title)} and ${quoted(second.title)}`;
  const advice = 'Say in the header whose they are, as in "S11 phase" or "Z phase".';
  const misfits = pairing ? misfitsOf(pairing, quantities) : [];
  // A quarter of the rows must agree: programs cap a high SWR.
  if (!pairing || misfits.some((errors) => (quantile(errors, 0.25) ?? 0) > 2 * ROUNDING)) {
    throw refuse(`${titles} fit the table neither as a reflection nor as an impedance. ${advice}`);
  }

  const witnesses = quantities.filter((other) => isWitness(other) && other !== first);
  // An SWR bears out ρ, but not whose the phase beside it is.
  const isConfirmed = witnesses.some(({ role }) => role !== first.role);
  const isScalar = first.meaning.part === "swr" || first.meaning.part === "loss";
  const isDoubtful =
    !isConfirmed &&
    (isScalar
      ? mayBePhaseOfZ(first, second)
      : (!isOwned(first.meaning) || first.role === "r") && witnesses.length === 0);
  if (!isDoubtful) return { pairing };
  if (first.meaning.part === "swr")
    throw refuse(`beside an SWR, ${quoted(second.title)} may be the reflection's or the impedance's. ${advice}`);
  return { pairing, doubt: `${titles} were read as ${isOfS11(pairing) ? "S11" : "an impedance in ohms"}. ${advice}` };
}

export const isOfS11 = ({ toComplex }: Pairing): boolean => toComplex === fromPolar || toComplex === complex;

/** Most points of any load lie within the Smith chart, or near it. */
function isPassive(pairing: Pairing): boolean {
  const values = valuesOf(pairing).filter(isFiniteComplex);
  if (isOfS11(pairing)) return pairing.toComplex === fromPolar || values.every((value) => abs(value) < LARGEST_RHO);
  if (pairing.toComplex === fromOhms) return areResistances(pairing.fields[0].values);
  return values.filter((value) => abs(value) > 1 + 3 * ROUNDING).length <= values.length / 10;
}

const isWitness = ({ role, meaning }: Quantity): boolean =>
  ["rho", "ohms", "r", "x"].includes(role) && (isOwned(meaning) || meaning.part === "swr");

/** For each column that can be worked out from a reading, how far it is off in each row, on the scale of Γ. */
function misfitsOf(pairing: Pairing, quantities: readonly Quantity[]): number[][] {
  const impedances = valuesOf(pairing).map((value) => impedanceOf(value, SYSTEM_OHMS));
  return quantities.filter(isWitness).map(({ role, values }) => {
    const errorsBy = (errorOf: (z: Complex, value: number) => number): number[] =>
      impedances.map((z, row) => Math.abs(errorOf(z, values[row]))).filter(Number.isFinite);
    if (role !== "rho") {
      return errorsBy((z, ohms) => likeRho(role === "ohms" ? abs(z) : role === "r" ? z.re : z.im) - likeRho(ohms));
    }
    const [at50, at75] = [50, 75].map((ohms) => errorsBy((z, rho) => abs(reflectionOf(z, ohms)) - rho));
    return (mean(at75) ?? 0) < (mean(at50) ?? 0) / 4 ? at75 : at50;
  });
}

/** The phase of Z keeps |sin θ| ≤ 2ρ/(1 + ρ²). */
function mayBePhaseOfZ(magnitude: Quantity, phase: Quantity): boolean {
  return !phase.values.some((degrees, row) => {
    const [{ re, im }, rho] = [fromPolar(1, degrees), magnitude.values[row]];
    return re < -ROUNDING || Math.abs(im) > (2 * rho) / (1 + rho * rho) + ROUNDING;
  });
}

function whatIsMissing(quantities: readonly Quantity[]): string {
  const has = (...roles: Role[]): boolean => quantities.some(({ role }) => roles.includes(role));
  if (has("r")) return "the header names no column for X (the reactance, with its sign).";
  if (has("x")) return "the header names no column for R (the resistance).";
  if (has("re", "im", "anyRe", "anyIm")) return "the table holds a real or an imaginary part alone. Export both.";
  if (!has("phase", "zPhase", "anyPhase")) return `the table holds ${MAGNITUDES_ALONE}`;
  if (!has("rho", "ohms")) return "the table holds a phase alone, no magnitude. Export R and X, or a Touchstone file.";
  return "the table holds a magnitude and a phase, but one is the reflection's and the other the impedance's. Export R and X.";
}
