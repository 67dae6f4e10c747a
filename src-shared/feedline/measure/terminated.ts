import { mean, range, sum } from "d3-array";
import { type Complex, abs, absSquared, complex } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { formatDb, formatOhms } from "../../rf/format";
import { Problem } from "../../rf/problem";
import { returnLossDb, swrOf } from "../../rf/reflection";
import { type Sweep, impedanceAtPoint, rangeOf, renormalize, rhoAt } from "../../rf/sweep";
import { isLineImpedance } from "../plausible";
import { peaksIn } from "../tdr/peaks";
import { WINDOWS } from "../tdr/response";
import { type CableMeasurement, type Known, checkKnown, sizeOf } from "./measurement";
import { mismatchOf } from "./model";
import { hasPhase, usable } from "./readings";

/** A line that reflects less than this is as good as matched. */
const FLAT = 0.01;
/** ρ that changes by less than this share over the sweep circles round Z0. */
const STEADY = 0.05;
/** An echo makes whole turns if it lies this many cells past the port, and within this share of the range. */
const TURNING = { leastCells: 2.5, mostShare: 0.9 };
/** Connectors may add this share of what is left between the load's reflection and a total one. */
const CONNECTORS_SHARE = 0.2;

/** The Z0 of a cable that ends in a 50 Ω load. */
export function measureTerminated(measured: Sweep, known: Known = {}): CableMeasurement {
  checkKnown(known);
  const sweep = usable(measured);
  const rhoOver = (from: number, to: number): number =>
    mean(range(Math.floor(from * sweep.re.length), Math.ceil(to * sweep.re.length)), (i) => rhoAt(sweep, i)) ?? 0;
  const [lowRho, highRho] = [rhoOver(0, 0.25), rhoOver(0.75, 1)];
  const isPhased = hasPhase(sweep);
  const hasTurns = peaksIn(sweep).some(
    ({ timeS, cellS }) => timeS > TURNING.leastCells * cellS && timeS < TURNING.mostShare * sweep.re.length * cellS,
  );
  const isSpiral = hasTurns || Math.max(lowRho, highRho) < FLAT || Math.abs(highRho - lowRho) < STEADY * lowRho;
  const z0Ohms = isPhased ? (isSpiral ? centreOhms(sweep) : circleOhms(sweep)) : SYSTEM_OHMS * swrOf(lowRho);
  if (!isLineImpedance(z0Ohms) || (isPhased && !endsInLoad(sweep, z0Ohms))) {
    throw new Problem(
      "not-terminated",
      "This is not the sweep of a cable that ends in 50 Ω. Put the load on its far end.",
    );
  }

  const findings = isPhased
    ? []
    : [`Z0 could also be ${formatOhms(SYSTEM_OHMS ** 2 / z0Ohms)}; only the phase would tell.`];
  if (isSpiral && highRho > 2 * lowRho && highRho > 3 * FLAT) {
    const [from, to] = [lowRho, highRho].map((rho) => formatDb(returnLossDb(rho), 0));
    findings.push(`The return loss worsens with frequency, from ${from} to ${to}, which points at a connector.`);
  }
  const trust = hasTurns
    ? "Z0 only, within about 1 %. Loss and length need the far end open or shorted."
    : "Z0 only, and roughly: the sweep shows no ripple to average over. It is right for a 50 Ω cable; for another, sweep wider.";
  return { method: "terminated", trust, z0Ohms, ...sizeOf(undefined, known), findings, warnings: [] };
}

/** Z spirals round Z0, as far above as below: the geometric mean, tapered so that a part of a turn does not count. */
function centreOhms(sweep: Sweep): number {
  const { startHz, stopHz } = rangeOf(sweep);
  const weights = sweep.frequencyHz.map((atHz) =>
    WINDOWS.kaiser.taper((2 * (atHz - startHz)) / (stopHz - startHz) - 1),
  );
  return Math.exp(sum(weights, (weight, i) => weight * Math.log(abs(impedanceAtPoint(sweep, i)))) / sum(weights));
}

/** A short line keeps Z on the circle through R and Z0²/R: Z0²·(Re Z − R) = R·(|Z|² − R·Re Z), by least squares. */
function circleOhms(sweep: Sweep): number {
  const impedances = Array.from(sweep.re, (_, i) => impedanceAtPoint(sweep, i));
  const weighted = (valueOf: (z: Complex) => number): number =>
    sum(impedances, (z) => (valueOf(z) * (z.re - SYSTEM_OHMS)) / (absSquared(z) + SYSTEM_OHMS ** 2) ** 2);
  return Math.sqrt(
    weighted((z) => SYSTEM_OHMS * (absSquared(z) - SYSTEM_OHMS * z.re)) / weighted((z) => z.re - SYSTEM_OHMS),
  );
}

/** Seen from the line, nothing may reflect much more than the load does. */
function endsInLoad(sweep: Sweep, z0Ohms: number): boolean {
  const inLine = renormalize(sweep, z0Ohms);
  const load = abs(mismatchOf(complex(z0Ohms)));
  return (mean(inLine.re, (_, i) => rhoAt(inLine, i)) ?? 0) < load + CONNECTORS_SHARE * (1 - load);
}
