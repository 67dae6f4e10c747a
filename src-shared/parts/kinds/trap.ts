import { maxIndex, median } from "d3-array";
import { type Complex, ONE, ZERO, abs, add, complex, inverse, mul, scale, sub } from "../../rf/complex";
import { formatFrequency, formatRange, formatSi } from "../../rf/format";
import { covers, nearestIndex, stretchWithin } from "../../rf/grid";
import { sampleIndices } from "../../rf/phase";
import { Problem, type Warning } from "../../rf/problem";
import { type Sweep, pointAt, rangeOf, rhoAt } from "../../rf/sweep";
import { fitComplex, fitLine, spreadIndices } from "../fitting";
import { FIXTURES, type Impedances, impedancesOf } from "../fixtures";
import type { FixtureName, PartAnswer, PartKind, PartQuestion } from "../part";
import { impedancePlot } from "../plots";
import { roughQ } from "../wording";

// In series, clipped on a port or near a loop, a trap puts one pole into the impedance:
// Z = a + b·f + K/(f − p), with p = f0 + j·f0/2Q. The jig and the loop are in a and b, and leave p alone.

export const TRAP: PartKind = {
  name: "Trap",
  tells: "Its resonance and Q, live while you squeeze the turns",
  fixtures: ["series", "reflect"],
  settings: ["targetHz"],
  range: ({ targetHz }) =>
    targetHz ? { startHz: 0.75 * targetHz, stopHz: 1.25 * targetHz } : { startHz: 3e6, stopHz: 32e6 },
  wiring: ({ fixture }) =>
    fixture === "reflect"
      ? "Put a loop of one turn on port 1, and hold it near the end of the trap's coil. Connect nothing to the trap."
      : "Connect the trap by short leads, without the antenna's wires. Hold it clear of metal and of your hands.",
  measure: measureTrap,
  plot: impedancePlot,
};

/** A choke has a resonance too, but a broader one than this. */
const LEAST_Q = 5;
/** The fit takes this many half-widths on each side of the pole, and at least so many points. */
const HALF_WIDTHS = 8;
const FEWEST_ON_A_SIDE = 6;
const MOST_POINTS = 100;
/** Vector fitting finds the pole from any start; Gauss–Newton then takes the noise's bias out of it. */
const [VECTOR_ROUNDS, ROUNDS] = [4, 7];
/** The shares of Q that its noise and the fixture's error may be. */
const [MOST_Q_DEVIATION, MOST_Q_BIAS] = [0.15, 0.3];
const ON_TARGET = 0.002;
/** A loop shows far less than this, so a trap that reads more is clipped on the port. */
const CLIPPED_OHMS = 2000;

interface Pole {
  readonly poleHz: Complex;
  readonly deviationHz: number;
  /** What the resonance adds to the impedance at its peak. */
  readonly peakOhms: number;
  /** The residue K over its own deviation. */
  readonly significance: number;
}

function measureTrap(question: PartQuestion): PartAnswer {
  const { sweep, fixture, targetHz } = question;
  const z = impedancesOf(question);
  const poleUnder = (sign: Float64Array): Pole | undefined => {
    const found = fitPole(z, fixture, peakOf(z, sign));
    return found && isTrap(found, z) ? found : undefined;
  };
  const nearLoop = fixture === "reflect" ? poleUnder(absorptionOf(sweep)) : undefined;
  const pole = nearLoop ?? poleUnder(z.re.map((_, i) => rhoAt(z, i)));
  if (!pole) {
    const nearer = fixture === "reflect" ? ", hold the loop closer," : "";
    throw new Problem(
      "no-resonance",
      `There is no sharp resonance from ${formatRange(rangeOf(sweep))}. Sweep a range that holds the trap's frequency${nearer} and check the connections.`,
    );
  }

  const { poleHz, deviationHz, peakOhms } = pole;
  const resonanceHz = abs(poleHz);
  const { biasOhms, slopeOhms } = FIXTURES[fixture];
  const peak = complex(peakOhms);
  const isResolved =
    deviationHz < MOST_Q_DEVIATION * poleHz.im && biasOhms(peak, slopeOhms(peak)) < MOST_Q_BIAS * peakOhms;
  const q = isResolved ? resonanceHz / (2 * poleHz.im) : undefined;
  return {
    fields: { resonanceHz, q },
    sentence: `Resonant at ${formatSi(resonanceHz, "Hz", 4)}${q ? `, Q ${roughQ(q)}` : ""}`,
    remarks: targetHz ? [tuningRemark(resonanceHz, targetHz)] : [],
    figures: [
      { label: "Resonance", value: resonanceHz, format: formatFrequency },
      { label: "Q", value: q, format: roughQ },
    ],
    marksHz: [resonanceHz],
    warnings: [...(q ? [] : [NO_Q]), ...(fixture === "reflect" && peakOhms > CLIPPED_OHMS ? [CLIPPED] : [])],
  };
}

const NO_Q: Warning = {
  code: "unresolved",
  message: "The analyzer cannot resolve the trap's Q. Sweep more narrowly around the resonance, near a loop on port 1.",
};

const CLIPPED: Warning = {
  code: "unsuited-fixture",
  message:
    "Clipped on a port, a trap reads low: 1 pF of stray capacitance lowers a 50 pF trap by 1 %. Hold it near a loop instead.",
};

/** What the trap takes from a loop, as on a dip meter: 1 − |Γ|, less the loop's own slow loss. */
function absorptionOf(sweep: Sweep): Float64Array {
  const { frequencyHz } = sweep;
  const { intercept, slope } = fitLine(
    { from: 0, to: frequencyHz.length },
    (i) => frequencyHz[i],
    (i) => rhoAt(sweep, i),
  );
  return frequencyHz.map((hz, i) => intercept + slope * hz - rhoAt(sweep, i));
}

/** A first pole: where a sign of resonance is highest, and how wide it is at half that height. */
function peakOf({ frequencyHz }: Impedances, sign: Float64Array): Complex {
  const top = maxIndex(sign);
  const half = (sign[top] + (median(sampleIndices(sign.length), (i) => sign[i]) ?? 0)) / 2;
  let [low, high] = [top, top];
  while (low > 0 && sign[low] >= half) low--;
  while (high < sign.length - 1 && sign[high] >= half) high++;
  return complex(frequencyHz[top], (frequencyHz[high] - frequencyHz[low]) / 2);
}

/** Each round solves Z = a + b·x + K/(x − p) + δ·Z/(x − p), which is linear, and moves the pole by δ. */
function fitPole(z: Impedances, fixture: FixtureName, start: Complex): Pole | undefined {
  const { frequencyHz } = z;
  const [centreHz, unitHz] = [start.re, start.im];
  const reachHz = Math.min(HALF_WIDTHS * unitHz, centreHz / 3);
  const near = stretchWithin(frequencyHz, { startHz: centreHz - reachHz, stopHz: centreHz + reachHz });
  const top = nearestIndex(frequencyHz, centreHz);
  const from = Math.max(0, Math.min(near.from, top - FEWEST_ON_A_SIDE));
  const to = Math.min(frequencyHz.length, Math.max(near.to, top + FEWEST_ON_A_SIDE + 1));
  const points = spreadIndices({ from, to }, MOST_POINTS).map((i) => {
    const value = pointAt(z, i);
    return {
      x: complex((frequencyHz[i] - centreHz) / unitHz),
      value,
      weight: FIXTURES[fixture].slopeOhms(value) ** -2,
    };
  });

  let pole = complex(0, 1);
  let found: Pole | undefined;
  let residue = ZERO;
  for (let round = 0; round < ROUNDS; round++) {
    const isVector = round < VECTOR_ROUNDS;
    const fit = fitComplex(
      points.map(({ x, value, weight }) => {
        const fraction = inverse(sub(x, pole));
        return { terms: [ONE, x, fraction, mul(isVector ? value : mul(residue, fraction), fraction)], value, weight };
      }),
    );
    if (!fit) return undefined;
    const [a, b, k, step] = fit.coefficients;
    // Multiplied out, the vector fit's background gives a share to the residue.
    residue = isVector ? add(k, mul(step, add(a, mul(b, add(pole, step))))) : k;
    pole = add(pole, step);
    found = {
      poleHz: add(complex(centreHz), scale(pole, unitHz)),
      deviationHz: fit.deviations[3] * unitHz,
      peakOhms: abs(residue) / Math.abs(pole.im),
      significance: abs(residue) / fit.deviations[2],
    };
  }
  return found;
}

/** A pole that stands clear of the noise, lies in the sweep, and is sharp. */
function isTrap({ poleHz, deviationHz, significance }: Pole, z: Impedances): boolean {
  const isSharp = Math.abs(poleHz.im) < poleHz.re / (2 * LEAST_Q);
  return significance > 10 && isSharp && deviationHz < ON_TARGET * poleHz.re && covers(z.frequencyHz, poleHz.re);
}

function tuningRemark(resonanceHz: number, targetHz: number): string {
  const target = formatFrequency(targetHz);
  if (Math.abs(resonanceHz / targetHz - 1) < ON_TARGET) return `That is on ${target}, within 0.2 %.`;
  const offset = formatSi(Math.abs(resonanceHz - targetHz), "Hz", 2);
  return resonanceHz > targetHz
    ? `That is ${offset} above ${target}: squeeze the turns together.`
    : `That is ${offset} below ${target}: spread the turns apart.`;
}
