import { extent, mean, range } from "d3-array";
import { SYSTEM_OHMS } from "../rf/constants";
import { phaseAtDc, phaseOf } from "../rf/phase";
import { Problem } from "../rf/problem";
import { rhoOfSwr } from "../rf/reflection";
import { countAbove, summarize } from "../rf/summary";
import { type Sweep, rangeOf, renormalize } from "../rf/sweep";
import { TRIM_REACH, apart, lossSlope, meanRho, pointsNear, rhoRange, scatterOf, withinReach } from "./neighbourhood";

/** Noise and a drifted calibration pass ρ = 1 by less than this. */
const IMPOSSIBLE_RHO = 1.05;
const STRAY_SHARE = 0.02;

/** A cable's loss grows as f^0.5 to f, with ripple on top. What an antenna takes changes much faster. */
const STEEPEST_LOSS_POWER = 3.5;
const CALIBRATION_RIPPLE = 0.003;
const MOST_RIPPLE = 0.2;
const BLOCKS = 6;

/** A dip as good and as deep as this, on any band, shows that an antenna is connected. */
const LIVE_DIP = { swr: 2.5, depth: 0.2 };

/** A lower ρ may be an antenna between two resonances, unless it holds over a span that grows with the shortfall. */
const SURELY_DEAD_RHO = 0.9;

/** In radians: a phase at DC further than this from 0 and from π names neither fault. */
const PHASE_TOLERANCE = 0.7;

const DEAD_FEEDS = {
  open:
    "The feed looks open: almost everything comes back, in phase, and nothing resonates. " +
    "Check the connectors and the joints at the feedpoint. An antenna far off this band can read the same: a wider sweep tells.",
  shorted:
    "The feed looks shorted: almost everything comes back, inverted, and nothing resonates. " +
    "Check the connectors for a stray strand of braid, and the balun. An antenna far off this band can read the same: a wider sweep tells.",
  dead:
    "The feed looks open or shorted: almost everything comes back, and nothing resonates. " +
    "Check the connectors and the feedpoint, and sweep wider in case the antenna is far off this band.",
};

export function refuseRaw(sweep: Sweep, readings = "these readings"): void {
  if (sweep.origin.correctedBy === "none") {
    throw new Problem("uncalibrated", `No advice: ${readings} are raw. Calibrate, and measure again.`);
  }
  if (countAbove(sweep, IMPOSSIBLE_RHO) > Math.max(1, STRAY_SHARE * sweep.re.length)) {
    throw new Problem(
      "uncalibrated",
      `No advice: more comes back than was sent (R is below zero), so ${readings} are uncalibrated, ` +
        "or more cable loss was subtracted than there is. Calibrate or check the feedline, and measure again.",
    );
  }
}

/** Judged as it was measured: against a far higher or lower reference, a sound antenna reflects nearly all too. */
export function refuseDeadFeed(shown: Sweep, targetHz: number): void {
  const sweep = renormalize(shown, SYSTEM_OHMS);
  const near = withinReach(sweep, targetHz);
  if (!reflectsLikeCable(near) || resonatesAnywhere(sweep)) return;
  const phase = Math.abs(phaseAtDc(phaseOf(near)).radians);
  const fault = phase < PHASE_TOLERANCE ? "open" : phase > Math.PI - PHASE_TOLERANCE ? "shorted" : "dead";
  throw new Problem(`${fault}-feed`, DEAD_FEEDS[fault]);
}

function resonatesAnywhere(sweep: Sweep): boolean {
  return summarize(sweep).dips.some(
    ({ frequencyHz, swr }) =>
      swr < LIVE_DIP.swr &&
      rhoRange(pointsNear(sweep, frequencyHz, TRIM_REACH)).highest > rhoOfSwr(swr) + LIVE_DIP.depth,
  );
}

function reflectsLikeCable(sweep: Sweep): boolean {
  const { startHz, stopHz } = rangeOf(sweep);
  const span = apart(startHz, stopHz);
  const points = sweep.re.length;
  const blocks = Math.min(BLOCKS, points);
  const edge = (block: number): number => Math.round((block * points) / blocks);
  const levels = range(blocks).map((block) => meanRho(sweep, { from: edge(block), to: edge(block + 1) }));
  const [low = 0, high = 0] = extent(levels);
  const rho = mean(levels) ?? 0;
  const allowed = CALIBRATION_RIPPLE + Math.min(MOST_RIPPLE, STEEPEST_LOSS_POWER * lossSlope(rho) * span);
  const hasNarrowDip = rhoRange(sweep).lowest < low - allowed - 5 * scatterOf(sweep);
  return low > SURELY_DEAD_RHO - span && high - low < allowed && !hasNarrowDip;
}
