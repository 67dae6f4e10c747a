import { least, max, mean, quantile } from "d3-array";
import { type Complex, abs, complex, isFiniteComplex, polar, toRadians } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { impedanceOf, reflectionOf } from "../../rf/reflection";
import { quoted } from "../text/file";
import {
  type HeaderRefusal,
  POLAR_S,
  POLAR_Z,
  type PairForm,
  type Pairing,
  RECTANGULAR_S,
  RECTANGULAR_Z,
  TABLE_ROUNDING,
  fromOhms,
  sampleValuesOf,
} from "./pairings";
import { LARGEST_RHO, type Quantity, areResistances, isOwned, likeRho } from "./quantities";

// Where titles allow several readings, the table's other columns decide: each is worked out from the reading, and compared.

/** What columns may be that do not say whose they are. */
export const POSSIBLE_FORMS: readonly PairForm[] = [
  { ...POLAR_S, roles: ["rho", "anyPhase"] },
  { ...POLAR_Z, roles: ["ohms", "anyPhase"] },
  {
    roles: ["r", "anyPhase"],
    toComplex: (r, degrees) => fromOhms(r, r * Math.tan(toRadians(degrees))),
    isInOhms: true,
  },
  { ...RECTANGULAR_S, roles: ["anyRe", "anyIm"] },
  { ...RECTANGULAR_Z, roles: ["anyRe", "anyIm"] },
];

const ADVICE = 'Say in the header whose they are, as in "S11 phase" or "Z phase".';

const titlesOf = ({ fields: [first, second] }: Pairing): string => `${quoted(first.title)} and ${quoted(second.title)}`;

/** The candidate that the other columns bear out best, with a doubt where they have nothing to say. */
export function bestBorneOut(
  candidates: readonly Pairing[],
  quantities: readonly Quantity[],
  refuse: HeaderRefusal,
): { pairing: Pairing; doubt?: string } {
  const witnesses = quantities.filter(isWitness);
  const worstMisfit = (candidate: Pairing): number =>
    max(misfitsOf(candidate, witnesses), (errors) => mean(errors)) ?? 0;
  // A quarter of the rows must agree, and no more: programs cap a high SWR.
  const disagrees = (errors: number[]): boolean => (quantile(errors, 0.25) ?? 0) > 2 * TABLE_ROUNDING;
  const pairing = least(candidates.filter(isPassive), worstMisfit);
  if (!pairing || misfitsOf(pairing, witnesses).some(disagrees)) {
    throw refuse(
      `${titlesOf(pairing ?? candidates[0])} fit the table neither as a reflection nor as an impedance. ${ADVICE}`,
    );
  }
  if (isSettled(pairing, witnesses)) return { pairing };
  const [first, second] = pairing.fields;
  if (first.meaning.part === "swr") {
    throw refuse(`beside an SWR, ${quoted(second.title)} may be the reflection's or the impedance's. ${ADVICE}`);
  }
  return {
    pairing,
    doubt: `${titlesOf(pairing)} were read as ${pairing.isInOhms ? "an impedance in ohms" : "S11"}. ${ADVICE}`,
  };
}

const isWitness = ({ role, meaning }: Quantity): boolean =>
  ["rho", "ohms", "r", "x"].includes(role) && (isOwned(meaning) || meaning.part === "swr");

function isSettled({ fields: [first, second] }: Pairing, witnesses: readonly Quantity[]): boolean {
  if (witnesses.some(({ role }) => role !== first.role)) return true;
  // Programs put either phase beside an SWR or a return loss. Beside |S11| or |Z| stands its own.
  if (first.meaning.part === "swr" || first.meaning.part === "loss") return !mayBePhaseOfZ(first, second);
  return first.role !== "r" && witnesses.length > 0;
}

/** The phase of Z keeps |sin θ| ≤ 2ρ/(1 + ρ²). */
function mayBePhaseOfZ(magnitude: Quantity, phase: Quantity): boolean {
  return !phase.values.some((degrees, row) => {
    const [{ re, im }, rho] = [polar(1, toRadians(degrees)), magnitude.values[row]];
    return re < -TABLE_ROUNDING || Math.abs(im) > (2 * rho) / (1 + rho * rho) + TABLE_ROUNDING;
  });
}

/** Most points of any load lie within the Smith chart, or near it. */
function isPassive(pairing: Pairing): boolean {
  const [{ role, values }] = pairing.fields;
  if (role === "rho") return true;
  if (role === "anyRe" && pairing.isInOhms) return areResistances(values);
  const rhos = sampleValuesOf(pairing).filter(isFiniteComplex).map(abs);
  if (role === "anyRe") return rhos.every((rho) => rho < LARGEST_RHO);
  return rhos.filter((rho) => rho > 1 + 3 * TABLE_ROUNDING).length <= rhos.length / 10;
}

/** For each witness, how far a reading is off in each row, on the scale of Γ. */
function misfitsOf(pairing: Pairing, witnesses: readonly Quantity[]): number[][] {
  const impedances = sampleValuesOf(pairing).map((value) => impedanceOf(value, SYSTEM_OHMS));
  return witnesses.map(({ role, values }) => {
    const errorsBy = (errorOf: (z: Complex, value: number) => number): number[] =>
      impedances.map((z, row) => Math.abs(errorOf(z, values[row]))).filter(Number.isFinite);
    if (role !== "rho") {
      return errorsBy((z, ohms) => likeRho(role === "ohms" ? abs(z) : role === "r" ? z.re : z.im) - likeRho(ohms));
    }
    // An SWR may be for 75 Ω.
    const [at50, at75] = [50, 75].map((ohms) => errorsBy((z, rho) => abs(reflectionOf(z, ohms)) - rho));
    return (mean(at75) ?? 0) < (mean(at50) ?? 0) / 4 ? at75 : at50;
  });
}

/** Some analyzers give X without its sign. A phase has the same sign, be it Γ's or Z's, and so has Im Γ. */
export function withSignOfX(impedance: Pairing, quantities: readonly Quantity[]): Pairing {
  const [r, x] = impedance.fields;
  if (x.values.some((ohms) => ohms < 0)) return impedance;
  const impedances = r.values.map((ohms, row) => complex(ohms, x.values[row]));
  const reflections = sampleValuesOf(impedance);
  const sinesOf = (values: readonly Complex[]): number[] => values.map((value) => value.im / abs(value));

  for (const witness of quantities.filter(({ role }) => role === "im" || /phase/i.test(role))) {
    const sineOf = (value: number): number => (witness.role === "im" ? value : Math.sin(toRadians(value)));
    const sines = witness.values.map(sineOf);
    // Near a match, rounding decides the phase.
    const agreesWith = (unsigned: readonly number[]): boolean =>
      !sines.some((sine, row) => Math.abs(Math.abs(sine) - unsigned[row]) * abs(reflections[row]) > TABLE_ROUNDING);
    const meanings = witness.role === "im" ? [reflections.map(({ im }) => im)] : [impedances, reflections].map(sinesOf);
    if (!sines.some((sine) => sine < 0) || !meanings.some(agreesWith)) continue;
    const toComplex = (re: number, im: number, sign: number): Complex =>
      fromOhms(re, sineOf(sign) < 0 ? -Math.abs(im) : im);
    return { ...impedance, fields: [r, x, witness], toComplex };
  }
  return impedance;
}
