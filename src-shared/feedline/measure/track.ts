import { median } from "d3-array";
import { type Complex, ZERO, abs, absSquared, add, arg, complex, polar, scale, sub } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { noiseOf } from "../../rf/noise";
import { impedanceOf } from "../../rf/reflection";
import { columnOf, pointAt } from "../../rf/sweep";
import { atAnalyzer, inLine, mismatchOf, sensitivity } from "./model";
import type { EndReadings } from "./readings";

/** A first look at the echo, for a guess of Z0: loss as √f, and the rest of its phase as a straight line. */
export interface Track {
  readonly z0Ohms: number;
  /** One way, in the middle of the sweep. */
  readonly nepers: number;
  /** The round trip's phase is `radians` at `centreHz`, give or take whole turns, and rises by `radiansPerHz`. */
  readonly centreHz: number;
  readonly radians: number;
  readonly radiansPerHz: number;
  /** The rms distance in Γ from the readings. */
  readonly misfit: number;
  readonly noise: number;
}

const TURN = 2 * Math.PI;

/** From 25 Ω to 900 Ω, close enough together that the fit finds its way from the nearest. */
const TRIAL_OHMS = [25, 32, 40, 45, 50, 56, 64, 75, 93, 120, 150, 190, 240, 300, 350, 400, 450, 520, 600, 740, 900];

const COAX_OHMS = [50, 75];

/** The tracks that fit about as well as the best, best first. Two ends tell Z0 outright; one end has to try. */
export function likelyTracks(readings: EndReadings, middleHz: number): Track[] {
  const trials = [typicalOhms(readings), ...(readings.ends.length === 1 ? TRIAL_OHMS : [])];
  const tracks = trials
    .map((z0Ohms) => trackOf(readings, z0Ohms, middleHz))
    .filter(({ misfit }) => Number.isFinite(misfit))
    .sort((a, b) => a.misfit - b.misfit);
  return tracks.filter(({ misfit, z0Ohms }) => misfit <= (COAX_OHMS.includes(z0Ohms) ? 10 : 2) * tracks[0].misfit);
}

/** The median of √|Zopen·Zshort|; or of one end's |Z|, which swings as far above Z0 as below. */
function typicalOhms({ frequencyHz, ends }: EndReadings): number {
  const sizeAt = (i: number): number =>
    ends.reduce((product, end) => product * abs(impedanceOf(pointAt(end, i), SYSTEM_OHMS)), 1) ** (1 / ends.length);
  return median(frequencyHz, (_, i) => sizeAt(i)) ?? SYSTEM_OHMS;
}

function trackOf({ frequencyHz, ends }: EndReadings, z0Ohms: number, middleHz: number): Track {
  const mismatch = mismatchOf(complex(z0Ohms));
  const points = Array.from(frequencyHz, (atHz, i) => {
    let echo = ZERO;
    let variance = 0;
    for (const end of ends) {
      echo = add(echo, scale(inLine(pointAt(end, i), mismatch), end.sign / ends.length));
      variance += 1 / sensitivity(pointAt(end, i), mismatch);
    }
    return { atHz, echo, root: Math.sqrt(atHz / middleHz), weight: absSquared(echo) / variance + 1e-30 };
  });

  let [lost, spread] = [0, 0];
  for (const { echo, root, weight } of points) {
    lost -= (weight * root * Math.log(absSquared(echo) + 1e-30)) / 4;
    spread += weight * root * root;
  }
  const nepers = lost / spread;
  const line = unwrappedLine(points, ({ echo, root }) => -arg(echo) - 2 * nepers * root);

  const errors = columnOf(points.length, (i): Complex => {
    const { atHz, root } = points[i];
    const radians = line.radians + line.radiansPerHz * (atHz - line.centreHz) + 2 * nepers * root;
    const echo = polar(ends[0].sign * Math.exp(-2 * nepers * root), -radians);
    return sub(atAnalyzer(echo, mismatch), pointAt(ends[0], i));
  });
  const misfit = Math.sqrt(errors.re.reduce((sum, re, i) => sum + re ** 2 + errors.im[i] ** 2, 0) / points.length);
  return { z0Ohms, nepers, ...line, misfit, noise: noiseOf(errors) };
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
    const rise = radiansPerHz * offsetHz + surprise - TURN * Math.round(surprise / TURN);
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
