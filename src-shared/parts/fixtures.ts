import { median } from "d3-array";
import { type Complex, ONE, abs, absSquared, add, complex, div, inverse, mul, scale, sub } from "../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../rf/constants";
import { noiseOf } from "../rf/noise";
import { sampleIndices } from "../rf/phase";
import { Problem, type Warning } from "../rf/problem";
import { impedanceOf } from "../rf/reflection";
import { type ComplexColumn, type Curve, type Sweep, columnOf, pointAt, rhoAt } from "../rf/sweep";
import type { FixtureName, PartKind, PartQuestion } from "./part";
import { carriesSignal } from "./transmission";

// The three ways to connect a part with two ends: what each reads, how well, and how to tell which was used.

const Z0 = SYSTEM_OHMS;

/** What a calibration leaves in Γ. */
const REFLECTION_ERROR = 0.003;
/** A NanoVNA does not correct port 2's mismatch, which leaves up to this share in Z. */
const MISMATCH_ERROR = 0.06;
/** −80 dB passes between the ports by other ways than the part. */
const LEAKAGE = 1e-4;

interface Fixture {
  readonly name: string;
  /** Completes "connected …". */
  readonly place: string;
  readonly impedance: (s11: Complex, s21: Complex, ignoresS11: boolean) => Complex;
  /** |dZ/dS|: the ohms by which an error of 1 in the reading moves Z. */
  readonly slopeOhms: (z: Complex) => number;
  /** The error that no averaging takes away. */
  readonly biasOhms: (z: Complex, slopeOhms: number) => number;
}

const slopeAgainst =
  (ohms: number, divisor: number) =>
  ({ re, im }: Complex): number =>
    ((re + ohms) ** 2 + im ** 2) / divisor;

export const FIXTURES: Record<FixtureName, Fixture> = {
  reflect: {
    name: "On port 1",
    place: "across port 1",
    impedance: (s11) => impedanceOf(s11, Z0),
    slopeOhms: slopeAgainst(Z0, 2 * Z0),
    biasOhms: (_, slopeOhms) => REFLECTION_ERROR * slopeOhms,
  },
  series: {
    name: "In series",
    place: "in series between the ports",
    // −1/Y21 = 25·((1 + S11)² − S21²)/S21 drops the jig's capacitance to ground, which 100·(1 − S21)/S21 keeps.
    impedance(s11, s21, ignoresS11) {
      if (ignoresS11) return scale(div(sub(ONE, s21), s21), 2 * Z0);
      const volts = add(ONE, s11);
      return scale(div(sub(mul(volts, volts), mul(s21, s21)), s21), Z0 / 2);
    },
    slopeOhms: slopeAgainst(2 * Z0, 2 * Z0),
    biasOhms: (z, slopeOhms) => MISMATCH_ERROR * Math.max(abs(z), Z0) + LEAKAGE * slopeOhms,
  },
  shunt: {
    name: "Shunt",
    place: "from a through to ground (shunt)",
    impedance: (_, s21) => scale(div(s21, sub(ONE, s21)), Z0 / 2),
    slopeOhms: slopeAgainst(Z0 / 2, Z0 / 2),
    biasOhms: (z, slopeOhms) => MISMATCH_ERROR * abs(z) * Math.max(1, abs(z) / Z0) + LEAKAGE * slopeOhms,
  },
};

/** A part's impedance over frequency, and how well the fixture knows it. */
export interface Impedances extends Curve {
  /** σ of the noise on the reading that Z comes from. */
  readonly noise: number;
  /** How far a reading of this impedance may be off. */
  readonly errorOhms: (z: Complex) => number;
}

/** These stand in for an exact open and short, so that both Z and 1/Z are finite. */
const [OPEN, SHORT] = [complex(1e12), complex(1e-12)];

export function impedancesOf({ sweep, fixture, ignoresS11 }: PartQuestion): Impedances {
  const { impedance, slopeOhms, biasOhms } = FIXTURES[fixture];
  const reading = (fixture !== "reflect" && sweep.s21) || sweep;
  const noise = noiseOf(reading);
  const column = columnOf(sweep.re.length, (i) => {
    const z = impedance(pointAt(sweep, i), pointAt(reading, i), ignoresS11);
    const size = absSquared(z);
    return size === 0 ? SHORT : Number.isFinite(size) ? z : OPEN;
  });
  function errorOhms(z: Complex): number {
    const slope = slopeOhms(z);
    return Math.sqrt(biasOhms(z, slope) ** 2 + (2 * noise * slope) ** 2);
  }
  return { frequencyHz: sweep.frequencyHz, ...column, noise, errorOhms };
}

export function admittancesOf(z: Curve): Curve {
  return { frequencyHz: z.frequencyHz, ...columnOf(z.re.length, (i) => inverse(pointAt(z, i))) };
}

/** Whether the fixture can tell this impedance from an open or a short. */
export const isResolved = ({ errorOhms }: Impedances, z: Complex): boolean => errorOhms(z) < abs(z) / 2;

/** Refuses a sweep in which the fixture sees no part at all. */
export function refuseOpenOrShort(z: Impedances): void {
  const samples = sampleIndices(z.re.length).map((i) => pointAt(z, i));
  if (samples.filter((sample) => isResolved(z, sample)).length > samples.length / 50) return;
  const message =
    (median(samples, abs) ?? 0) > Z0
      ? "The analyzer reads an open. Check that both ends of the part are connected; a very high impedance needs the series fixture."
      : "The analyzer reads a short. Check that the leads do not touch; a very low impedance needs the shunt fixture.";
  throw new Problem("wrong-wiring", message);
}

/** With this much going on to port 2, port 1 no longer sees the part alone. */
const COUPLED = 0.03;

/** An S11 that was not measured is zero, or this near it after a change of reference impedance. */
const ROUNDED_ZERO = 1e-9;

export interface Wiring extends Pick<PartQuestion, "fixture" | "ignoresS11"> {
  readonly warnings: readonly Warning[];
}

/** The wiring that the readings show. Refuses one that differs from what was `said`, or does not suit the kind. */
export function checkWiring(sweep: Sweep, kind: PartKind, said: FixtureName | undefined): Wiring {
  const part = `A ${kind.name.toLowerCase()}`;
  if (said && !kind.fixtures.includes(said)) {
    const places = kind.fixtures.map((name) => FIXTURES[name].place).join(", or ");
    throw new Problem("wrong-fixture", `${part} is measured ${places}. The fixture "${said}" does not suit it.`);
  }
  const { s21 } = sweep;
  const hasS11 = sweep.re.some((_, i) => rhoAt(sweep, i) > ROUNDED_ZERO);
  if (said === "reflect" || (!said && kind.fixtures.includes("reflect") && !(s21 && carriesSignal(s21)))) {
    if (s21 && !hasS11) {
      throw new Problem(
        "no-reflection",
        "A part on port 1 needs S11, and this file has none. Save S11 too, or choose a fixture between the ports.",
      );
    }
    if (!s21 || !carriesSignal(s21, COUPLED)) return { fixture: "reflect", ignoresS11: false, warnings: [] };
    throw new Problem(
      "wrong-wiring",
      "A signal reaches port 2, so the part is not across port 1 alone. Take port 2 off, or choose the fixture that is wired.",
    );
  }
  if (!s21) {
    const what = said && !kind.isTwoPort ? `The ${said} fixture` : part;
    const otherwise = kind.fixtures.includes("reflect") ? ", or choose the reflect fixture" : "";
    throw new Problem(
      "no-s21",
      `${what} needs S21, and this sweep has none. Measure between both ports and save as .s2p${otherwise}.`,
    );
  }
  if (!carriesSignal(s21)) {
    throw new Problem(
      "wrong-wiring",
      "Nothing reaches port 2: S21 is only noise. Check that the part is connected to both ports, with the shields joined.",
    );
  }
  const expected = said ?? (kind.fixtures.includes("series") ? "series" : "shunt");
  if (kind.isTwoPort || !hasS11) return { fixture: expected, ignoresS11: !hasS11, warnings: [] };
  return jigOf(sweep, s21, expected, said ? [said] : kind.fixtures);
}

/** What port 2's mismatch may add to S11 ± S21, and the delay by which a jig's strays may turn it. */
const JIG_ERROR = 0.12;
const JIG_DELAY_S = 1e-9;

/** Whatever the part, S11 + S21 = 1 in series, and S21 − S11 = 1 in shunt. Strays matter least at the low end. */
function jigOf(sweep: Sweep, s21: ComplexColumn, expected: FixtureName, allowed: readonly FixtureName[]): Wiring {
  const lowEnd = sampleIndices(Math.ceil(sweep.re.length / 4));
  const misfitOf = (sign: number): number =>
    median(lowEnd, (i) => {
      const error = abs(sub(add(pointAt(s21, i), scale(pointAt(sweep, i), sign)), ONE));
      return error / (JIG_ERROR + angularFrequency(sweep.frequencyHz[i]) * JIG_DELAY_S);
    }) ?? Infinity;
  const misfits = { series: misfitOf(1), shunt: misfitOf(-1), reflect: Infinity };
  const other = expected === "series" ? "shunt" : "series";

  if (misfits[other] < 1 && misfits[expected] > Math.max(0.5, 3 * misfits[other])) {
    const seen = `The readings are those of a part connected ${FIXTURES[other].place}`;
    if (!allowed.includes(other)) {
      throw new Problem("wrong-wiring", `${seen}, not ${FIXTURES[expected].place}. Check the wiring and the fixture.`);
    }
    return {
      fixture: other,
      ignoresS11: false,
      warnings: [{ code: "other-fixture", message: `${seen}, so that fixture is used.` }],
    };
  }
  if (misfits[expected] < 1) return { fixture: expected, ignoresS11: false, warnings: [] };
  const message =
    `S11 does not fit a part connected ${FIXTURES[expected].place}, so only S21 is used. ` +
    "Check the wiring, and calibrate port 1 at the fixture.";
  return { fixture: expected, ignoresS11: true, warnings: [{ code: "doubtful-wiring", message }] };
}
