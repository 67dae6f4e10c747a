import { median, range, sum } from "d3-array";
import { type Sweep, rhoAt } from "../../rf/sweep";
import { hasFaded } from "../measure/refusals";
import { endAmong } from "./events";
import type { Peak } from "./peaks";

const PARTS = 12;
/** An end that is nearer than this is not told apart from the port, whose ripple is then unknown. */
const FEWEST_CELLS = 3;
/** A ripple raises the median that the echo is read from, which then hides how deep its troughs are. */
const MARGIN = 1.3;
/** As a share of the way to the end. */
const AT_PORT = 0.1;

/**
 * The lowest frequency at which the far end takes power, as an antenna does at a resonance. The echo of an open or a
 * short only falls with frequency, but for the ripple that the reflections before it give.
 */
export function absorptionIn(sweep: Sweep, reflections: readonly Peak[]): number | undefined {
  const end = endAmong(reflections, sweep.referenceOhms);
  if (!end || end.timeS < FEWEST_CELLS * end.cellS) return undefined;
  const before = reflections.filter(({ timeS }) => timeS < end.timeS);
  const { length } = sweep.re;
  const perPart = Math.ceil(length / PARTS);
  const levels = range(0, length, perPart).map(
    (from) =>
      median(range(from, Math.min(length, from + perPart), Math.ceil(perPart / 50)), (i) => rhoAt(sweep, i)) ?? 0,
  );
  const troughs = levels.map((_, part) => {
    const echo = Math.min(1, Math.max(...levels.slice(part)));
    const topHz = sweep.frequencyHz[Math.min(length, (part + 1) * perPart) - 1];
    return echo - sum(before, (peak) => rippleDepth(peak, topHz, echo, Math.max(0, peak.timeS / end.timeS)));
  });
  const fades = (i: number): boolean => hasFaded(rhoAt(sweep, i), troughs[Math.floor(i / perPart)]);
  // One point alone may be a glitch.
  let deepest = sweep.re.findIndex((_, i) => i > 0 && fades(i) && fades(i - 1)) - 1;
  if (deepest < 0) return undefined;
  while (deepest + 1 < length && rhoAt(sweep, deepest + 1) < rhoAt(sweep, deepest)) deepest++;
  return sweep.frequencyHz[deepest];
}

/** How far a lossless reflection, this `share` of the way along, can take |Γ| down: only the loss behind it absorbs. */
function rippleDepth({ size, centroidHz, tilt }: Peak, frequencyHz: number, echo: number, share: number): number {
  const [ahead, behind] = [echo ** share, echo ** (1 - share)];
  // A dent or a plug reflects more as the frequency rises, and a step does not.
  const growth = tilt > 0 ? frequencyHz / centroidHz : 0;
  const reflection = Math.tanh((MARGIN * size * Math.max(growth, 1 - tilt)) / ahead);
  // Where leads at the port reflect about as much as the end returns, the median is theirs, and anything goes.
  if (share < AT_PORT && 2 * reflection > echo) return echo;
  return echo - (ahead * (behind - reflection)) / (1 - reflection * behind);
}
