import { formatFrequency, formatLength, formatSwr, NO_VALUE } from "../rf/format";
import { keyFiguresOf } from "../session/compare";
import { type Content, section, table } from "./html";
import type { Subject } from "./subject";

export function trimHistory({ job, units }: Subject): Content {
  if (!job || job.trim.steps.length === 0) return undefined;
  const rows = job.trim.steps.map(({ changeM, before }, i) => {
    const { resonanceHz, swr } = keyFiguresOf(before, job.targetHz, before.referenceOhms);
    return [
      String(i + 1),
      Number.isNaN(resonanceHz) ? NO_VALUE : formatFrequency(resonanceHz),
      formatSwr(swr),
      `${changeM < 0 ? "cut" : "added"} ${formatLength(Math.abs(changeM), units)}`,
    ];
  });
  return section("Trim history", table(["Step", "Resonance before", "SWR at the target before", "Change"], rows));
}
