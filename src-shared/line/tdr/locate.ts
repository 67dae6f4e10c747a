import { bisectRight, greatest } from "d3-array";
import { Problem, type Warning } from "../../problem";
import { SPEED_OF_LIGHT, SYSTEM_OHMS } from "../../rf/constants";
import { type Units, formatFrequency, formatLength, formatRange } from "../../rf/format";
import { stretchesOf } from "../../rf/grid";
import { type Sweep, rangeOf, renormalize, slice } from "../../rf/sweep";
import { checkVelocityFactor } from "../feedline";
import { usable } from "../measure/readings";
import { leastNepers } from "../plausible";
import { firstReflections } from "./echoes";
import { type LineEvent, endAmong, eventsOf, isEnd } from "./events";
import { isFolded } from "./folding";
import { type Peak, peaksOf } from "./peaks";
import { responseOf, typicalStepHz } from "./response";

export interface FaultSurvey {
  /** The points that were used, referred to the cable's own impedance at the port. */
  readonly sweep: Sweep;
  readonly velocityFactor: number;
  /** v/(2·step) */
  readonly rangeM: number;
  /** v/(2·span) */
  readonly resolutionM: number;
  /** Nearest first. */
  readonly events: readonly LineEvent[];
  readonly warnings: readonly Warning[];
}

const FEWEST_POINTS = 24;
/** An echo any weaker has been so smeared by the loss that its place and sign are unsure. */
const CLEAR_ECHO = 0.02;
const USUAL_LENGTH_M = 20;

export function locateFaults(measured: Sweep, velocityFactor: number, units?: Units): FaultSurvey {
  checkVelocityFactor(velocityFactor);
  if (measured.im.every((value) => value === 0) && measured.re.some((value) => value !== measured.re[0])) {
    throw new Problem("no-phase", `${measured.origin.name} has no phase, which distance to fault needs.`);
  }
  const whole = usable(measured);
  const sweep = referredToCable(farSeeingPart(widestBand(whole)));
  const { startHz, stopHz } = rangeOf(sweep);
  const stepHz = typicalStepHz(sweep.frequencyHz);
  const metresPerSecond = (velocityFactor * SPEED_OF_LIGHT) / 2;
  const survey = {
    sweep,
    velocityFactor,
    rangeM: metresPerSecond / stepHz,
    resolutionM: metresPerSecond / (stopHz - startHz),
  };
  const warnings: Warning[] = [];
  if (sweep.re.length < whole.re.length) {
    const message = `Only ${formatRange(rangeOf(sweep))} was used: the rest has gaps, or steps too wide for this cable.`;
    warnings.push({ code: "part-used", message });
  }

  const events = eventsIn(sweep, velocityFactor);
  const strong = events.findLast(({ reflection }) => Math.abs(reflection) > 0.5);
  if (strong && isFolded(sweep, 1 / stepHz, strong.distanceM / metresPerSecond)) {
    const message =
      `The step of ${formatFrequency(stepHz)} is too coarse: the cable is longer than the range of ` +
      `${formatLength(survey.rangeM, units)}, so every distance would be wrong. Sweep more points or a narrower range.`;
    return { ...survey, events: [], warnings: [...warnings, { code: "aliased", message }] };
  }
  const end = events.find(isEnd);
  if ((end?.distanceM ?? USUAL_LENGTH_M) < 3 * survey.resolutionM) {
    const message =
      `This sweep tells apart only what is ${formatLength(2 * survey.resolutionM, units)} or more apart, so a fault ` +
      "may be missed. Sweep a wider range.";
    warnings.push({ code: "coarse", message });
  }
  return { ...survey, events, warnings };
}

/** A long cable returns its end's echo only at low frequencies, so the lower half is searched in turn, and so on. */
function eventsIn(sweep: Sweep, velocityFactor: number): LineEvent[] {
  const z0Ohms = sweep.referenceOhms;
  let known = reflectionsIn(sweep);
  const hasClearEnd = (): boolean => (endAmong(known, z0Ohms)?.size ?? 0) > CLEAR_ECHO;
  for (let part = lowerHalf(sweep); part && !hasClearEnd(); part = lowerHalf(part)) {
    const end = endAmong(reflectionsIn(part), z0Ohms);
    if (!end || known.some(({ timeS, size }) => timeS > end.timeS + end.cellS && size > CLEAR_ECHO)) continue;
    known = [...known.filter(({ timeS }) => timeS < end.timeS - end.cellS / 2), end];
  }
  return eventsOf(known, velocityFactor, z0Ohms);
}

function reflectionsIn(sweep: Sweep): Peak[] {
  const response = responseOf(sweep, "kaiser");
  // Just short of the range is also just before the port, where an antenna's resonance leaves a peak.
  const isBeforePort = ({ timeS, cellS, size, centroidHz }: Peak): boolean =>
    timeS > response.rangeS - 4 * cellS && (centroidHz * cellS > 3 || size > Math.exp(-leastNepers(timeS, centroidHz)));
  const peaks = peaksOf(response).filter((peak) => !isBeforePort(peak));
  return firstReflections(peaks, response.rangeS);
}

function lowerHalf(sweep: Sweep): Sweep | undefined {
  const { startHz, stopHz } = rangeOf(sweep);
  const to = bisectRight(sweep.frequencyHz, (startHz + stopHz) / 2);
  return to >= FEWEST_POINTS && stopHz > 3 * startHz ? slice(sweep, { from: 0, to }) : undefined;
}

function widestBand(sweep: Sweep): Sweep {
  const grid = sweep.frequencyHz;
  const bands = stretchesOf(grid);
  const widest = greatest(bands, ({ from, to }) => grid[to - 1] - grid[from]);
  return widest && bands.length > 1 ? usable(slice(sweep, widest)) : sweep;
}

/** Where steps widen with frequency, the widest part whose range still holds what the finer steps see. */
function farSeeingPart(sweep: Sweep): Sweep {
  const half = lowerHalf(sweep);
  const stepHz = typicalStepHz(sweep.frequencyHz);
  if (!half || stepHz < 1.5 * typicalStepHz(half.frequencyHz.subarray(0, FEWEST_POINTS))) return sweep;
  const finer = farSeeingPart(half);
  if (finer !== half) return finer;
  const strongest = peaksOf(responseOf(half, "kaiser")).find(({ timeS, cellS }) => timeS > cellS);
  return strongest && strongest.timeS * stepHz > 0.8 ? half : sweep;
}

/** A 75 Ω or a window line reflects at the port, and every echo with it. At the line's own impedance nothing does. */
function referredToCable(sweep: Sweep): Sweep {
  const port = peaksOf(responseOf(sweep, "kaiser")).find(({ timeS, cellS }) => Math.abs(timeS) < cellS / 4);
  const mismatch = port ? port.size * Math.cos(port.radians - 2 * Math.PI * port.centroidHz * port.timeS) : 0;
  if (!port || Math.abs(mismatch) < 0.9 * port.size || mismatch < -0.5 || mismatch > 0.88) return sweep;
  return renormalize(sweep, (SYSTEM_OHMS * (1 + mismatch)) / (1 - mismatch));
}
