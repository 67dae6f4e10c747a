import { SYSTEM_OHMS } from "../../rf/constants";
import { type Units, formatCount, formatLength, formatOhms } from "../../rf/format";
import { type LineEvent, isEnd } from "./events";
import type { FaultSurvey } from "./locate";

/** The survey in one sentence, and one more where the cable is not 50 Ω. */
export function describeSurvey({ events, sweep, warnings }: FaultSurvey, units?: Units): string {
  const codes = warnings.map(({ code }) => code);
  if (codes.includes("aliased")) return "No distance can be given.";
  const end = events.find(isEnd);
  const count = events.length - (end ? 1 : 0);
  const none = codes.includes("coarse") ? "No fault shows in this narrow sweep" : "No fault";
  const faults = count === 0 ? none : `${formatCount(count, "change")} of impedance`;
  const ending = end
    ? ` before the cable ends at ${formatLength(end.distanceM, units)}.`
    : ", and no open or shorted end: the cable has a load on it, or loses too much.";
  const ohms = sweep.referenceOhms;
  return `${faults}${ending}${Math.abs(ohms / SYSTEM_OHMS - 1) > 0.1 ? ` The cable's impedance is ${formatOhms(ohms)}.` : ""}`;
}

export function describeReach({ rangeM, resolutionM }: FaultSurvey, units?: Units): string {
  return `Resolution ${formatLength(resolutionM, units)}. Range ${formatLength(rangeM, units)}: a longer cable may read too short.`;
}

/** "open end at 23.40 m", "impedance drops at 7.90 m" */
export function describeEvent(event: LineEvent, units?: Units): string {
  const { distanceM, kind, reflection, shape } = event;
  const at = `at ${formatLength(distanceM, units)}`;
  if (kind !== "discontinuity") return `${kind === "open" ? "open end" : "short circuit"} ${at}`;
  if (isEnd(event)) return `the cable ends ${at} (open, short or an antenna)`;
  if (shape === "unknown") return `a reflection ${at}`;
  const change = `impedance ${reflection < 0 ? "drops" : "rises"} ${at}`;
  if (shape === "step") return `${change} (another cable, a load or a bad joint)`;
  return `${change} (${reflection < 0 ? "a dent, a tight bend or water" : "a splice, a connector or a damaged shield"})`;
}
