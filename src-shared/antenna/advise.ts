import { formatFrequency, formatRange } from "../rf/format";
import { covers } from "../rf/grid";
import { Problem } from "../rf/problem";
import { rangeOf } from "../rf/sweep";
import type { Advice, Question } from "./advice";
import { edgeRemoteness, fallingEdge } from "./beyond";
import { adviseCut } from "./cut-advice";
import { refuseDeadFeed, refuseRaw } from "./feed-faults";
import { harmonicFor } from "./harmonics";
import { runAround, withinReach } from "./neighbourhood";
import { beyondEdge, broadband, magneticLoop, nothingNear } from "./no-cut-advice";
import { isSurelyAntenna, remoteness, tunedPointNear } from "./reading";

const FEWEST_POINTS = 5;

/** What to do about an antenna. Throws a Problem where the data or the steps cannot carry any advice. */
export function advise(question: Question): Advice {
  const { sweep, targetHz, job } = question;
  refuseUnmeasured(question);
  refuseRaw(withinReach(sweep, targetHz));

  const nearHz = job.antenna === "end-fed" ? harmonicFor(sweep, targetHz) : targetHz;
  const reading = tunedPointNear(sweep, nearHz, job.antenna, job.aim);
  if (!reading || !isSurelyAntenna(reading)) refuseDeadFeed(sweep, targetHz);
  const untrimmable = broadband(question) ?? (reading && magneticLoop(question, reading));
  if (untrimmable) return untrimmable;

  const edge = fallingEdge(sweep, targetHz);
  if (!reading) return edge ? beyondEdge(question, edge) : nothingNear(question);
  const isNearerBeyond = edge && edgeRemoteness(edge, targetHz) < remoteness(reading, targetHz);
  return isNearerBeyond && reading.basis === "swr" ? beyondEdge(question, edge) : adviseCut(question, reading);
}

function refuseUnmeasured({ sweep, targetHz }: Question): void {
  if (!covers(sweep.frequencyHz, targetHz)) {
    throw new Problem(
      "outside-sweep",
      `The target, ${formatFrequency(targetHz)}, is outside the sweep (${formatRange(rangeOf(sweep))}). ` +
        "Choose a target that was measured, or sweep a range that includes it.",
    );
  }
  if (runAround(sweep, targetHz).re.length < FEWEST_POINTS) {
    throw new Problem("too-few-points", `Finding a resonance takes ${FEWEST_POINTS} points or more. Sweep with more.`);
  }
}
