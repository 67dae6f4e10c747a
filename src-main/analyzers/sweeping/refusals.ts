import { formatFrequency, formatRange } from "#shared/rf/format";
import { type SweepPlan, checkPlan, segmentsOf, spanOf } from "#shared/rf/plan";
import { Problem } from "#shared/rf/problem";
import { contains } from "#shared/rf/sweep";
import type { Driver } from "../driver";

/** Analyzers measure what they cannot without complaint, so the refusal is made here, before anything is sent. */
export function refuseImpossible(plan: SweepPlan, { info, finestStepHz }: Driver): void {
  checkPlan(plan);
  const { model, range, transmission, bandwidthsHz } = info;
  const span = spanOf(plan);
  if (!contains(range, span.startHz) || !contains(range, span.stopHz)) {
    throw new Problem("bad-range", `${formatRange(span)} is beyond the range of the ${model}: ${formatRange(range)}.`);
  }
  if (segmentsOf(plan).some(({ startHz, stopHz, points }) => stopHz - startHz < (points - 1) * finestStepHz)) {
    const step = formatFrequency(finestStepHz);
    throw new Problem("bad-range", `The ${model} steps by ${step} at least. Take fewer points or a wider range.`);
  }
  if (plan.transmission && !transmission) {
    throw new Problem("unsupported", `The ${model} has one port, and cannot measure S21.`);
  }
  if (plan.bandwidthHz !== undefined && !bandwidthsHz.includes(plan.bandwidthHz)) {
    const offer = bandwidthsHz.length > 0 ? `It offers ${bandwidthsHz.join(", ")} Hz.` : "Its bandwidth cannot be set.";
    throw new Problem("unsupported", `The ${model} has no bandwidth of ${plan.bandwidthHz} Hz. ${offer}`);
  }
}
