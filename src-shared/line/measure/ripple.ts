import { least, median, range, sum } from "d3-array";
import { Matrix, solve } from "ml-matrix";
import { Problem } from "../../problem";
import { DB_PER_NEPER, SPEED_OF_LIGHT, SYSTEM_OHMS } from "../../rf/constants";
import { formatDb, formatFrequency, formatLength, formatOhms } from "../../rf/format";
import { stretchWithin } from "../../rf/grid";
import { returnLossDb, rhoOfSwr, swrOf } from "../../rf/reflection";
import { type FrequencyRange, type Sweep, centreOf, rangeOf, rhoAt } from "../../rf/sweep";
import { type CableMeasurement, type Known, type LossCurve, checkKnown, sizeOf } from "./measurement";
import { usable } from "./readings";
import { ripplesOf } from "./ripple-periods";

/** What a crest and the trough beside it say of a line. Only the phase could tell its Z0 from 50²/Z0. */
interface RippleFigures {
  readonly lossDb: number;
  readonly z0Ohms: number;
}

interface Swing {
  readonly frequencyHz: number;
  readonly crest: number;
  readonly trough: number;
}

const MOST_SWINGS = 60;

/** A = −10 log((ρ1 + ρ2)/2), and the line's own reflection is (ρ1 − ρ2)/2. */
export function rippleFirstOrder(crest: number, trough: number): RippleFigures {
  return { lossDb: returnLossDb((crest + trough) / 2) / 2, z0Ohms: SYSTEM_OHMS * swrOf((crest - trough) / 2) };
}

/** tanh αl = 1/√(SWR1·SWR2) and Z0 = 50·√(SWR1/SWR2); the two change places once the echo is the weaker. */
export function rippleExact(crest: number, trough: number, stronger: "echo" | "mismatch" = "echo"): RippleFigures {
  const product = Math.sqrt(swrOf(crest) * swrOf(trough));
  const ratio = Math.sqrt(swrOf(crest) / swrOf(trough));
  const [echoSwr, mismatchSwr] = stronger === "echo" ? [product, ratio] : [ratio, product];
  return { lossDb: Math.atanh(1 / echoSwr) * DB_PER_NEPER, z0Ohms: SYSTEM_OHMS * mismatchSwr };
}

/** Measures an open or shorted cable from |Γ| alone. */
export function measureFromRipple(measured: Sweep, known: Known = {}): CableMeasurement {
  checkKnown(known);
  const sweep = usable(measured);
  const { end, faults } = ripplesOf(sweep, known.lengthM);
  const swings = end ? windowsOf(sweep, 2 * end.periodHz).flatMap((part) => swingIn(sweep, part, end.periodHz)) : [];
  if (!end || swings.length === 0) return fromReturnLoss(sweep, known);

  // Z0 is the same in every swing, and that tells which of its two readings is meant.
  const readings = swings.map(({ crest, trough }) => [
    rippleExact(crest, trough),
    rippleExact(crest, trough, "mismatch"),
  ]);
  const nearest = (pair: RippleFigures[], ohms: number): RippleFigures =>
    least(pair, (one) => Math.abs(one.z0Ohms - ohms)) ?? pair[0];
  const scatter = (ohms: number): number =>
    sum(readings, (pair) => Math.abs(Math.log(nearest(pair, ohms).z0Ohms / ohms)));
  const [low, high] = [readings[0][0].z0Ohms, readings[readings.length - 1][1].z0Ohms];
  const figures = readings.map((pair) => nearest(pair, scatter(high) < scatter(low) / 2 ? high : low));
  const z0Ohms = median(figures, (one) => one.z0Ohms) ?? low;

  const size = sizeOf(end.delayS, known, 0.03 * end.delayS);
  const middle = swings[swings.length >> 1];
  const rough = rippleFirstOrder(middle.crest, middle.trough);
  const lengthOf = (delayS: number): string =>
    `${formatLength(delayS * SPEED_OF_LIGHT * (size.velocityFactor ?? 1), known.units)}${size.velocityFactor ? "" : " (electrical)"}`;
  const findings = [
    `The ripple repeats every ${formatFrequency(end.periodHz)}.`,
    `Z0 could also be ${formatOhms(SYSTEM_OHMS ** 2 / z0Ohms)}; only the phase would tell.`,
    `To first order: ${formatDb(rough.lossDb)} at ${formatFrequency(middle.frequencyHz)}, and ${formatOhms(rough.z0Ohms)}.`,
    ...faults.map(
      ({ periodHz, delayS }) =>
        `A slower ripple of ${formatFrequency(periodHz)} is a fault ${lengthOf(delayS)} from the analyzer, or as far from the end.`,
    ),
  ];
  const points = swings.map(({ frequencyHz }, i) => [frequencyHz, figures[i].lossDb] as const);
  return {
    method: "ripple",
    trust:
      "Rough: loss within about 10 %. The analyzer's own mismatch counts as the cable's, and a step too coarse for the length goes unnoticed.",
    z0Ohms,
    delayS: end.delayS,
    ...size,
    loss: curveThrough(points, rangeOf(sweep)),
    findings,
    warnings: [],
  };
}

/** (1 + ρ²)/(1 − ρ²) of a line is exactly a sine wave, so its extremes are fitted and not picked out of the noise. */
function swingIn(sweep: Sweep, part: FrequencyRange, periodHz: number): Swing[] {
  const { from, to } = stretchWithin(sweep.frequencyHz, part);
  const indices = range(from, to).filter((i) => rhoAt(sweep, i) < 1);
  if (indices.length < 6) return [];
  const frequencyHz = centreOf(part);
  const rows = indices.map((i) => {
    const radians = (2 * Math.PI * (sweep.frequencyHz[i] - frequencyHz)) / periodHz;
    const squared = rhoAt(sweep, i) ** 2;
    // Multiplied through by (1 − ρ²)², which evens out the noise.
    const terms = [1, Math.cos(radians), Math.sin(radians), radians].map((term) => term * (1 - squared) ** 2);
    return { terms, value: 1 - squared ** 2 };
  });
  const [mean, cosine, sine] = solve(
    new Matrix(rows.map((row) => row.terms)),
    Matrix.columnVector(rows.map((row) => row.value)),
    true,
  ).to1DArray();
  const rhoOf = (value: number): number => rhoOfSwr(Math.exp(Math.acosh(Math.max(1, value))));
  const swing = Math.hypot(cosine, sine);
  return mean + swing > 1 ? [{ frequencyHz, crest: rhoOf(mean + swing), trough: rhoOf(mean - swing) }] : [];
}

function fromReturnLoss(sweep: Sweep, known: Known): CableMeasurement {
  const points = windowsOf(sweep, 0).flatMap((part) => {
    const { from, to } = stretchWithin(sweep.frequencyHz, part);
    const rho = median(range(from, to), (i) => rhoAt(sweep, i));
    return rho
      ? [[(sweep.frequencyHz[from] + sweep.frequencyHz[to - 1]) / 2, Math.max(0, returnLossDb(rho) / 2)] as const]
      : [];
  });
  // An open line's loss only grows with frequency; an antenna's has a hump.
  const falls = points.some(([, lossDb], i) => points.slice(i).some(([, later]) => later < 0.6 * lossDb - 0.2));
  if (points.length === 0 || falls || points[0][1] > 12) {
    throw new Problem(
      "not-a-line",
      "This is not the sweep of an open or shorted cable: it looks like an antenna or another load. Disconnect the far end.",
    );
  }
  return {
    method: "return-loss",
    trust: "The magnitudes show no ripple, so they tell no length. The loss holds only if the cable is 50 Ω.",
    ...sizeOf(undefined, known),
    loss: curveThrough(points, rangeOf(sweep)),
    findings: [],
    warnings: [],
  };
}

function windowsOf(sweep: Sweep, leastHz: number): FrequencyRange[] {
  const { startHz, stopHz } = rangeOf(sweep);
  const count = Math.max(1, Math.floor(Math.min(MOST_SWINGS, sweep.re.length / 8, (stopHz - startHz) / leastHz)));
  const edge = (k: number): number => startHz + ((stopHz - startHz) * k) / count;
  return range(count).map((k) => ({ startHz: edge(k), stopHz: edge(k + 1) }));
}

/** Carried on to the sweep's ends as √f. */
function curveThrough(points: readonly (readonly [number, number])[], { startHz, stopHz }: FrequencyRange): LossCurve {
  const carried = ([fromHz, lossDb]: readonly number[], toHz: number): number[] => [
    toHz,
    lossDb * Math.sqrt(toHz / fromHz),
  ];
  const [first, last] = [points[0], points[points.length - 1]];
  const below = range(8).map((k) => carried(first, startHz + ((first[0] - startHz) * k * k) / 64));
  const all = [...(first[0] > startHz ? below : []), ...points, ...(last[0] < stopHz ? [carried(last, stopHz)] : [])];
  return { frequencyHz: Float64Array.from(all, ([x]) => x), lossDb: Float64Array.from(all, ([, y]) => y) };
}
