import { formatCount, formatFrequency, formatMoment, formatRange, formatSi } from "../rf/format";
import { summarize } from "../rf/summary";
import { type CorrectedBy, rangeOf } from "../rf/sweep";
import { type Markup, paragraph, terms } from "./html";
import type { Subject } from "./subject";

const WITHOUT_CALIBRATION: Record<CorrectedBy, string> = {
  none: "None: the readings are raw",
  device: "The analyzer's own",
  host: "Applied by Feedpoint before the sweep was saved",
  unknown: "Not known",
};

const FEEDLINE_MODES = {
  subtract: "subtracted: the figures are those at the antenna",
  add: "added: the figures are those at its input",
  off: "not subtracted: the figures are those at the analyzer",
};

/** When, with what and at which end of the cable the sweep was taken, and every reason to doubt it. */
export function conditions(subject: Subject): Markup {
  const { kept, sweep } = subject;
  const { feedline } = kept.correction;
  const points = formatCount(sweep.frequencyHz.length, "point");
  return [
    terms("facts", [
      ["Sweep", `${kept.name}, ${formatMoment(kept.takenAt)}`],
      ["Source", kept.raw.origin.name],
      ["Range", `${formatRange(rangeOf(sweep))}, ${points}, against ${sweep.referenceOhms} Ω`],
      ["Calibration", calibrationOf(subject)],
      ["Feedline", feedline ? `${feedline.feedline.name}, ${FEEDLINE_MODES[feedline.mode]}` : "None subtracted"],
    ]),
    cautionsOf(subject).map((caution) => paragraph(caution, "warning")),
  ];
}

function calibrationOf({ kept: { raw, correction }, calibrationName }: Subject): string {
  const { calibration, extensionS } = correction;
  const made = calibration?.takenAt ? `, made ${formatMoment(calibration.takenAt)}` : "";
  const inForce = calibrationName === undefined ? WITHOUT_CALIBRATION[raw.origin.correctedBy] : calibrationName + made;
  return extensionS ? `${inForce}; port extended by ${formatSi(extensionS, "s")}` : inForce;
}

function cautionsOf({ kept, sweep, warnings, job, atHz }: Subject): string[] {
  const cautions = [...warnings, ...summarize(sweep).warnings].map(({ message }) => message);
  if (kept.raw.origin.simulated) cautions.unshift("This sweep is simulated. No antenna was measured.");
  if (job && job.targetHz !== atHz)
    cautions.push(`The target, ${formatFrequency(job.targetHz)}, is outside this sweep.`);
  return cautions;
}
