import { type Complex, abs, isFiniteComplex, sub } from "../../rf/complex";
import type { Warning } from "../../rf/problem";
import { TWO_PORT_PARAMETERS, type TwoPortParameter } from "../../rf/sweep";
import { isReflection } from "../declarations";
import { MAGNITUDES_ALONE, THROUGH_SCAN } from "../format";
import { type TextFile, lineProblem, quoted } from "../text/file";
import { POSSIBLE_FORMS, bestBorneOut, withSignOfX } from "./cross-check";
import {
  type HeaderRefusal,
  POLAR_S,
  POLAR_Z,
  type Pairing,
  RECTANGULAR_S,
  RECTANGULAR_Z,
  TABLE_ROUNDING,
  fills,
  pairingsOf,
  sampleValuesOf,
} from "./pairings";
import type { Quantity, Role } from "./quantities";

/** Which columns give the sweep. */
interface TableReading {
  readonly reflection: Pairing;
  readonly twoPort: readonly (readonly [TwoPortParameter, Pairing])[];
  /** The reflection's columns hold only a program's placeholders. */
  readonly lacksReflection: boolean;
  readonly warnings: readonly Warning[];
}

const S_FORMS = [RECTANGULAR_S, POLAR_S];

/** Best first. */
const CERTAIN_FORMS = [RECTANGULAR_S, RECTANGULAR_Z, POLAR_Z, POLAR_S];

export function tableReadingOf(file: TextFile, headerLine: number, quantities: readonly Quantity[]): TableReading {
  const refuse: HeaderRefusal = (cause) => lineProblem(file, headerLine, cause);
  const allPorts = quantities.map(({ meaning }) => meaning.ports ?? "11");
  const port = allPorts.filter(isReflection).sort().at(0);
  const ofPorts = (ports?: string): Quantity[] => quantities.filter((_, i) => allPorts[i] === ports);
  const own = ofPorts(port);
  // vna/J computes an R and an X from a through scan too.
  const isThroughScan =
    ofPorts("21").some(({ meaning }) => meaning.part === "loss") && !own.some(({ meaning }) => meaning.ports);
  if (!port || isThroughScan) throw lineProblem(file, headerLine, THROUGH_SCAN, "no-reflection");

  const isRow = (row: number): boolean => own.some(({ values }) => !Number.isNaN(values[row]));
  const twoPort = (port === "11" ? TWO_PORT_PARAMETERS : []).flatMap((name) => {
    const pairing = pairingsOf(ofPorts(name.slice(1)), S_FORMS, refuse).at(0);
    const isWhole = pairing && sampleValuesOf(pairing).every((value, row) => isFiniteComplex(value) || !isRow(row));
    return isWhole && !isPlaceholder(pairing) ? [[name, pairing] as const] : [];
  });
  const { pairing: reflection, doubt } = reflectionAmong(own, refuse);
  const radians = reflection.fields.find(({ isInRadians }) => isInRadians);
  // Beside a transmission, zeros for S11 also discredit the R and X that were worked out from them.
  const ofS11 = twoPort.length > 0 ? pairingsOf(own, S_FORMS, refuse) : reflection.isInOhms ? [] : [reflection];
  return {
    reflection,
    twoPort,
    lacksReflection: ofS11.some(isPlaceholder),
    warnings: [
      ...(doubt ? [{ code: "columns-assumed", message: `${file.name}: ${doubt}` }] : []),
      ...(radians
        ? [{ code: "unit-assumed", message: `${file.name}: ${quoted(radians.title)} was taken to be in radians.` }]
        : []),
    ],
  };
}

/** What was not measured is written as zeros, even where those mean 0 dB. */
function isPlaceholder(pairing: Pairing): boolean {
  const { part } = pairing.fields[0].meaning;
  const zero = part === "decibels" || part === "loss" ? 1 : 0;
  const values = sampleValuesOf(pairing).filter(isFiniteComplex);
  return values.length > 0 && values.every(({ re, im }) => (re === 0 || re === zero) && im === 0);
}

function reflectionAmong(quantities: readonly Quantity[], refuse: HeaderRefusal): { pairing: Pairing; doubt?: string } {
  const form = CERTAIN_FORMS.find((certain) => fills(quantities, certain));
  if (form) {
    const [best, impedance] = pairingsOf(quantities, [form, RECTANGULAR_Z], refuse);
    return { pairing: impedance ? trusted(best, withSignOfX(impedance, quantities)) : best };
  }
  const candidates = pairingsOf(quantities, POSSIBLE_FORMS, refuse);
  if (candidates.length === 0) throw refuse(whatIsMissing(quantities));
  // An instrument that always writes two columns fills the second with zeros for a trace of magnitudes.
  const isPadding = ({ role, values }: Quantity): boolean => role === "anyIm" && !values.some(Boolean);
  if (quantities.some(isPadding)) throw refuse(`the table holds ${MAGNITUDES_ALONE}`);
  return bestBorneOut(candidates, quantities, refuse);
}

/** S11 is the more exact, but only R and X need no reference: where they contradict it, they count. */
function trusted(best: Pairing, impedance: Pairing): Pairing {
  const bestValues = sampleValuesOf(best);
  const contradicts = (value: Complex, row: number): boolean =>
    isFiniteComplex(value) && !(abs(sub(value, bestValues[row])) < TABLE_ROUNDING);
  return best.isInOhms || sampleValuesOf(impedance).some(contradicts) ? impedance : best;
}

function whatIsMissing(quantities: readonly Quantity[]): string {
  const has = (...roles: Role[]): boolean => quantities.some(({ role }) => roles.includes(role));
  if (has("r")) return "the header names no column for X (the reactance, with its sign).";
  if (has("x")) return "the header names no column for R (the resistance).";
  if (has("re", "im", "anyRe", "anyIm")) return "the table holds a real or an imaginary part alone. Export both.";
  if (!has("phase", "zPhase", "anyPhase")) return `the table holds ${MAGNITUDES_ALONE}`;
  if (!has("rho", "ohms")) return "the table holds a phase alone, no magnitude. Export R and X, or a Touchstone file.";
  return "of its magnitude and its phase, one is the reflection's and the other the impedance's. Export R and X.";
}
