import { SYSTEM_OHMS } from "../../rf/constants";
import {
  type Units,
  formatCount,
  formatFixed,
  formatFrequency,
  formatLength,
  formatOhms,
  formatRange,
} from "../../rf/format";
import { Problem, type Warning } from "../../rf/problem";
import { type Sweep, rangeOf } from "../../rf/sweep";
import { checkVelocityFactor } from "../feedline";
import { hasPhase, usable } from "../measure/readings";
import { LONG_FEEDLINE_M } from "../plausible";
import { absorptionIn } from "./absorption";
import { type LineEvent, distanceOf, eventsOf, isEnd } from "./events";
import { hasEchoPastEnd, isFolded } from "./folding";
import { searchedPart } from "./parts";
import { reflectionsAlong } from "./reflections";
import { typicalStepHz } from "./response";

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

/** Where no end shows, range and resolution are judged against a cable this long. */
const USUAL_LENGTH_M = 20;

export function locateFaults(measured: Sweep, velocityFactor: number, units?: Units): FaultSurvey {
  checkVelocityFactor(velocityFactor);
  if (!hasPhase(measured) && measured.re.some((value) => value !== measured.re[0])) {
    throw new Problem(
      "no-phase",
      `${measured.origin.name} has no phase, which distance to fault needs. Use a sweep with R and X, or a Touchstone file.`,
    );
  }
  const whole = usable(measured);
  const sweep = searchedPart(whole);
  const { startHz, stopHz } = rangeOf(sweep);
  const stepHz = typicalStepHz(sweep.frequencyHz);
  const rangeM = distanceOf(1 / stepHz, velocityFactor);
  const resolutionM = distanceOf(1 / (stopHz - startHz), velocityFactor);
  const warnings: Warning[] = [];
  const survey = { sweep, velocityFactor, rangeM, resolutionM, warnings };
  if (startHz > rangeOf(whole).startHz || stopHz < rangeOf(whole).stopHz) {
    const message = `Only ${formatRange(rangeOf(sweep))} was used: the rest has gaps, or steps too wide for this cable.`;
    warnings.push({ code: "part-used", message });
  }

  const reflections = reflectionsAlong(sweep);
  if (isFolded(sweep, reflections, 1 / stepHz)) {
    const message =
      `The step of ${formatFrequency(stepHz)} is too coarse: the cable is longer than the range of ` +
      `${formatLength(rangeM, units)}, so every distance would be wrong. Sweep more points or a narrower range.`;
    warnings.push({ code: "aliased", message });
    return { ...survey, events: [] };
  }

  const absorbedHz = absorptionIn(sweep, reflections);
  const events = eventsOf(reflections, velocityFactor, sweep.referenceOhms).map((event): LineEvent =>
    isEnd(event) && absorbedHz
      ? { ...event, kind: "discontinuity", shape: "load", reflection: Math.abs(event.reflection) }
      : event,
  );
  if (absorbedHz) {
    const message =
      `An antenna or another load is still on: it takes power near ${formatFrequency(absorbedHz)}. Its own echoes ` +
      "look like faults, and its wire like more cable. Take it off to be sure of them.";
    warnings.push({ code: "loaded", message });
  }
  const end = events.find(isEnd);
  const endsPlainly = end && end.kind !== "discontinuity" && !hasEchoPastEnd(reflections, sweep.referenceOhms);
  if (!endsPlainly && rangeM < (events.length > 0 ? LONG_FEEDLINE_M : USUAL_LENGTH_M)) {
    const message =
      `No clear end of the cable shows within the range of ${formatLength(rangeM, units)}. ` +
      "If it is longer, a fault may be misplaced or missed: sweep more points or a narrower range.";
    warnings.push({ code: "short-range", message });
  }
  if ((end?.distanceM ?? USUAL_LENGTH_M) < 3 * resolutionM) {
    const message =
      `This sweep cannot separate echoes that are less than ${formatLength(2 * resolutionM, units)} apart, so a fault ` +
      "may be missed. Sweep a wider range.";
    warnings.push({ code: "coarse", message });
  }
  return { ...survey, events };
}

/** The survey in a sentence or three. */
export function describeSurvey({ events, sweep, warnings }: FaultSurvey, units?: Units): string {
  const codes = warnings.map(({ code }) => code);
  if (codes.includes("aliased")) return "No distance can be given.";
  const end = events.find(isEnd);
  const count = events.length - (end ? 1 : 0);
  const none = codes.includes("coarse") ? "No fault shows in this narrow sweep" : "No fault";
  const faults = count === 0 ? none : `${formatCount(count, "change")} of impedance`;
  const ending = end
    ? ` before ${end.shape === "load" ? "the antenna" : "the cable ends"} at ${formatLength(end.distanceM, units)}.`
    : ", and no open or shorted end: the cable has a load on it, or loses too much.";
  const ohms = sweep.referenceOhms;
  const sentences = [faults + ending];
  if (Math.abs(ohms / SYSTEM_OHMS - 1) > 0.1) sentences.push(`The cable's impedance is ${formatOhms(ohms)}.`);
  if (end && end.kind !== "discontinuity") {
    sentences.push(
      `If an antenna is on: away from its resonances, it looks like ${end.kind === "open" ? "an open" : "a short"}.`,
    );
  }
  return sentences.join(" ");
}

export function describeReach({ rangeM, resolutionM }: FaultSurvey, units?: Units): string {
  return `Resolution ${formatLength(resolutionM, units)}. Range ${formatLength(rangeM, units)}: a longer cable may read too short.`;
}

/** An end's size is no measurement: the loss before it is not known well enough, and a load's varies with frequency. */
export function describeReflection(event: LineEvent): string {
  if (!isEnd(event)) return `reflection ${formatFixed(event.reflection, 2)}`;
  return event.shape === "load" ? "reflects less at its resonances" : "reflects all or most";
}

/** "open end at 23.40 m", "impedance drops at 7.90 m" */
export function describeEvent(event: LineEvent, units?: Units): string {
  const { distanceM, kind, reflection, shape } = event;
  const at = `at ${formatLength(distanceM, units)}`;
  if (kind !== "discontinuity") return `${kind === "open" ? "open end" : "short circuit"} ${at}`;
  if (shape === "load") return `an antenna or another load ${at}`;
  if (isEnd(event)) return `the cable ends ${at} (open, short or an antenna)`;
  if (shape === "unknown") return `a reflection ${at}`;
  const change = `impedance ${reflection < 0 ? "drops" : "rises"} ${at}`;
  if (shape === "step") return `${change} (another cable, a load or a bad joint)`;
  return `${change} (${reflection < 0 ? "a dent, a tight bend or water" : "a splice, a connector or a damaged shield"})`;
}
