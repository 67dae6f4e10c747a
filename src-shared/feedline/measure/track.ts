import { mean, range, sum } from "d3-array";
import { abs, absSquared, arg, complex, div, polar, sub } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { TURN, wrapped } from "../../rf/phase";
import { type Sweep, impedanceAtPoint, pointAt } from "../../rf/sweep";
import { peaksIn } from "../tdr/peaks";
import { type Fit, fitFrom } from "./fit";
import { behindNearEnd, cableAt, echoIn, mismatchOf, nominalOhms, predict } from "./model";
import { spreadsToFit } from "./priors";
import { type EndSweep, thinned } from "./readings";

/** A first look at one sweep's echo: loss as √f, and the rest of its phase as a straight line. */
export interface Track {
  readonly z0Ohms: number;
  /** One way, at the top of the sweep. */
  readonly nepers: number;
  /** The round trip's phase is `radians` at `centreHz`, give or take whole turns, and rises by `radiansPerHz`. */
  readonly centreHz: number;
  readonly radians: number;
  readonly radiansPerHz: number;
}

const TRACKED_POINTS = 200;
/** From 24 Ω to 900 Ω, close enough together that the fit finds its way from the nearest. */
const TRIAL_OHMS = range(-4, 17).map((k) => SYSTEM_OHMS * 1.2 ** k);
/** In the time domain, the near end's own reflection is this many cells wide. */
const NEAR_END_CELLS = 2;

/** Several ways to follow the echo, each with a track for every sweep. Two ends tell Z0 outright; one has to try. */
export function tracksOf(sweeps: readonly EndSweep[], topHz: number): Track[][] {
  const samples = sweeps.map((sweep) => thinned(sweep, TRACKED_POINTS));
  const typical = typicalOhms(samples);
  const followed = [typical, ...(sweeps.length === 1 ? TRIAL_OHMS : [])]
    .map((z0Ohms) => samples.map((sample) => followedTrack(sample, z0Ohms, topHz)))
    .filter(([{ misfit }]) => Number.isFinite(misfit))
    .sort(([a], [b]) => a.misfit - b.misfit)
    // Over a part of a turn, any Z0 fits about as well as the most common one.
    .filter(([{ z0Ohms }], place) => place === 0 || z0Ohms === SYSTEM_OHMS);
  const peaks = sweeps.flatMap((sweep) => peakTrack(sweep, typical, topHz) ?? []);
  return peaks.length === sweeps.length ? [...followed, peaks] : followed;
}

/** A fit knows the near end, and so the echo's slope, better than a first look does. */
export function fittedTracks(fit: Fit, centreHz: number): Track[] {
  // The slope is set free, because the fit's count of turns may be wrong.
  const { sweeps, model } = fitFrom(fit, { ...spreadsToFit(fit.model, fit.sweeps.length), bend2: fit.model.radians });
  const nepers = cableAt(model, centreHz).gamma.re;
  const nudgeHz = 1e-6 * centreHz;
  return sweeps.map(({ end }) => {
    const [phase, nudged] = [centreHz, centreHz + nudgeHz].map((atHz) => -arg(predict(model, end, atHz).echo));
    return {
      z0Ohms: nominalOhms(model),
      nepers: nepers * Math.sqrt(model.topHz / centreHz),
      centreHz,
      radians: phase - 2 * nepers,
      radiansPerHz: wrapped(nudged - phase) / nudgeHz - nepers / centreHz,
    };
  });
}

/** The geometric mean of |Z|. Z0² = Zopen·Zshort, and one end's |Z| swings as far above Z0 as below. */
function typicalOhms(sweeps: readonly Sweep[]): number {
  const logs = sweeps.map((sweep) => mean(sweep.re, (_, i) => Math.log(abs(impedanceAtPoint(sweep, i)))));
  return Math.exp(mean(logs) ?? NaN);
}

/** From the tallest peak past the near end, which in a lossy cable reflects more than the far end returns. */
function peakTrack(sweep: Sweep, z0Ohms: number, topHz: number): Track | undefined {
  const peak = peaksIn(sweep).find(({ timeS, cellS }) => timeS > NEAR_END_CELLS * cellS);
  if (!peak) return undefined;
  const { size, timeS, radians, centroidHz: centreHz } = peak;
  const lost = Math.max(0, -Math.log(size / (1 - absSquared(mismatchOf(complex(z0Ohms))))));
  return {
    z0Ohms,
    nepers: (lost / 2) * Math.sqrt(topHz / centreHz),
    centreHz,
    // Skin effect turns the phase by a radian for each neper.
    radians: TURN * centreHz * timeS - radians - lost,
    radiansPerHz: TURN * timeS - lost / (2 * centreHz),
  };
}

/** From point to point, which needs neither even steps nor a whole turn. */
function followedTrack(sweep: Sweep, z0Ohms: number, topHz: number): Track & { misfit: number } {
  const mismatch = mismatchOf(complex(z0Ohms));
  const points = Array.from(sweep.frequencyHz, (atHz, i) => {
    const reflection = pointAt(sweep, i);
    const echo = echoIn(reflection, mismatch);
    // Noise is alike on every Γ, but not on every echo.
    const weight = absSquared(sub(reflection, mismatch)) * absSquared(div(sub(reflection, mismatch), echo)) + 1e-30;
    return { atHz, reflection, echo, root: Math.sqrt(atHz / topHz), weight };
  });
  const nepers =
    sum(points, ({ echo, root, weight }) => (-weight * root * Math.log(abs(echo))) / 2) /
    sum(points, ({ root, weight }) => weight * root * root);
  const line = unwrappedLine(points, ({ echo, root }) => -arg(echo) - 2 * nepers * root);
  const misfit = sum(points, ({ atHz, reflection, root }) => {
    const radians = line.radians + line.radiansPerHz * (atHz - line.centreHz) + 2 * nepers * root;
    return absSquared(sub(behindNearEnd(polar(Math.exp(-2 * nepers * root), -radians), mismatch), reflection));
  });
  return { z0Ohms, nepers, ...line, misfit: Number.isFinite(nepers + line.radians) ? misfit : NaN };
}

/**
 * A running weighted regression, in which each phase is unwrapped towards the line so far and not towards its
 * neighbour. That carries it over uneven steps, gaps and drowned points.
 */
function unwrappedLine<Point extends { atHz: number; weight: number }>(
  points: readonly Point[],
  phaseOf: (point: Point) => number,
): Pick<Track, "centreHz" | "radians" | "radiansPerHz"> {
  let [total, centreHz, radians, spread, covariance, radiansPerHz] = [0, 0, 0, 0, 0, 0];
  for (const point of points) {
    const offsetHz = point.atHz - centreHz;
    const surprise = phaseOf(point) - radians - radiansPerHz * offsetHz;
    const rise = radiansPerHz * offsetHz + wrapped(surprise);
    const share = point.weight / (total + point.weight);
    spread += total * share * offsetHz * offsetHz;
    covariance += total * share * offsetHz * rise;
    total += point.weight;
    centreHz += share * offsetHz;
    radians += share * rise;
    radiansPerHz = spread > 0 ? covariance / spread : 0;
  }
  return { centreHz, radians, radiansPerHz };
}
