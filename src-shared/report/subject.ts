import { type Assessment, assess, inputOf } from "../bench/assessment";
import { DEFAULT_JOB, type Job } from "../bench/job";
import type { View } from "../bench/view";
import { correct } from "../correction/correct";
import { warningsLeft } from "../rf/analyzer";
import type { Band } from "../rf/bands";
import type { Units } from "../rf/format";
import { Problem, attempt, warningOf } from "../rf/problem";
import type { Sweep } from "../rf/sweep";
import { type Comparison, comparisonWithHeld, frequencyOfInterest } from "../session/compare";
import type { KeptSweep, Session } from "../session/session";

export interface ReportOptions {
  readonly bands: readonly Band[];
  readonly units: Units;
  /** The newest when left out. */
  readonly sweepId?: string;
  readonly comparison?: Comparison;
  /** An antenna's sweep is compared with this, where there is no `comparison`. */
  readonly held?: Sweep;
}

/** The sweep that a report is about, with all that its sections need. */
export interface Subject extends View, Pick<ReportOptions, "bands" | "units" | "comparison"> {
  readonly kept: KeptSweep;
  /** Nothing has corrected it, so it has no figures to report. */
  readonly isRaw: boolean;
  readonly job?: Job;
  readonly assessment: Assessment;
  /** The target or, where the sweep does not reach one, its best point. */
  readonly atHz: number;
}

/** Undefined for a session without sweeps. */
export function subjectOf(
  { name, sweeps, job }: Session,
  { bands, units, sweepId, comparison, held }: ReportOptions,
): Subject | undefined {
  const kept = sweepId === undefined ? sweeps.at(-1) : sweeps.find(({ id }) => id === sweepId);
  if (!kept && sweepId !== undefined) throw new Problem("not-found", `The session "${name}" no longer has that sweep.`);
  if (!kept) return undefined;
  // The figures are those that were kept. Correcting again only recovers the warnings and the shack's end.
  const { value, problem } = attempt(() => correct(kept.raw, kept.correction));
  const again = problem ? { doubtful: [], warnings: [warningOf(problem)] } : value;
  const corrected = { ...again, warnings: [...warningsLeft(kept.warnings ?? [], kept.sweep), ...again.warnings] };
  const atHz = frequencyOfInterest(kept.sweep, job?.targetHz);
  const input = inputOf(
    { ...corrected, sweep: kept.sweep },
    { ...(job ?? DEFAULT_JOB), targetHz: atHz },
    bands,
    kept.correction.feedline,
  );
  const part = kept.part ?? job?.part;
  return {
    ...corrected,
    assessment: assess(input),
    sweep: kept.sweep,
    kind: "kept",
    name: kept.name,
    stale: false,
    kept,
    part,
    comparison: comparison ?? (held && !part ? comparisonWithHeld(held, kept) : undefined),
    isRaw: kept.sweep.origin.correctedBy === "none",
    job,
    bands,
    units,
    atHz,
  };
}
