import { least, median, range, sum } from "d3-array";
import { Matrix, solve } from "ml-matrix";
import { DB_PER_NEPER, SPEED_OF_LIGHT, SYSTEM_OHMS } from "../../rf/constants";
import { formatDb, formatFrequency, formatLength, formatOhms } from "../../rf/format";
import { stretchWithin } from "../../rf/grid";
import { returnLossDb, rhoOfSwr, swrOf } from "../../rf/reflection";
import { type FrequencyRange, type Sweep, centreOf, rangeOf, rhoAt } from "../../rf/sweep";
import { curveThrough, equalParts } from "./loss-points";
import { type CableMeasurement, type Known, checkKnown, sizeOf } from "./measurement";
import { usable } from "./readings";
import { measureFromReturnLoss } from "./return-loss";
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

/** A period is read to this share. */
const PERIOD_DOUBT = 0.03;
/** Four terms are fitted to each swing, which takes some points to spare. */
const FEWEST_IN_SWING = 6;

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
  const swings = end ? equalParts(sweep, 2 * end.periodHz).flatMap((part) => swingIn(sweep, part, end.periodHz)) : [];
  if (!end || swings.length === 0) return measureFromReturnLoss(sweep, known);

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

  const size = sizeOf(end.delayS, known, PERIOD_DOUBT * end.delayS);
  const middle = swings[swings.length >> 1];
  const rough = rippleFirstOrder(middle.crest, middle.trough);
  const lengthOf = (delayS: number): string =>
    `${formatLength(delayS * SPEED_OF_LIGHT * (size.velocityFactor ?? 1), known.units)}${size.velocityFactor ? "" : " (electrical)"}`;
  const findings = [
    `The ripple repeats every ${formatFrequency(end.periodHz)}.`,
    `Z0 could also be ${formatOhms(SYSTEM_OHMS ** 2 / z0Ohms)}; only the phase would tell.`,
    `A quick estimate from the ripple: ${formatDb(rough.lossDb)} at ${formatFrequency(middle.frequencyHz)}, and ${formatOhms(rough.z0Ohms)}.`,
    ...faults.map(
      ({ periodHz, delayS }) =>
        `A slower ripple of ${formatFrequency(periodHz)} is a fault ${lengthOf(delayS)} from the analyzer, or as far from the end.`,
    ),
  ];
  const points = swings.map(({ frequencyHz }, i) => ({ frequencyHz, lossDb: figures[i].lossDb }));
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
  if (indices.length < FEWEST_IN_SWING) return [];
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
