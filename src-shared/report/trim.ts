import { ANTENNAS } from "../antenna/antennas";
import { tunedPointNear } from "../antenna/reading";
import { describeChange } from "../antenna/steps";
import { NO_VALUE, formatFrequency, formatLength, formatSwr } from "../rf/format";
import { type Markup, paragraph, section, table } from "./html";
import type { Subject } from "./subject";

export function trimHistory({ job, units }: Subject): Markup {
  if (!job || job.trim.steps.length === 0) return undefined;
  const { trim, targetHz } = job;
  const rows = trim.steps.map(({ changeM, before }, i) => {
    const reading = tunedPointNear(before, targetHz, trim.antenna, trim.aim);
    return [
      `${i + 1}${before.origin.simulated ? " (simulated)" : ""}`,
      reading ? formatFrequency(reading.frequencyHz) : NO_VALUE,
      reading ? formatSwr(reading.swr) : NO_VALUE,
      describeChange(changeM, trim, units),
    ];
  });
  const { name, measured } = ANTENNAS[trim.antenna];
  const length = trim.lengthM
    ? ` After the last step it measures ${formatLength(trim.lengthM, units)}, ${measured}.`
    : "";
  return section(
    "Trim history",
    paragraph(`${name}, trimmed for ${formatFrequency(targetHz)}.${length}`),
    table(["Step", "Was tuned to", "SWR there", "Change"], rows),
  );
}
