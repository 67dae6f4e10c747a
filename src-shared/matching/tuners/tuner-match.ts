import { type Units, capitalised, formatFrequency, formatSwr } from "../../rf/format";
import type { Warning } from "../../rf/problem";
import { contains } from "../../rf/sweep";
import type { Element } from "../element";
import { SERIES_COIL, SHUNT_CAPACITOR, type Shape, partOfValue } from "../lumped";
import { type Solution, solutionOf } from "../solution";
import type { MatchTask } from "../task";
import { formatValue } from "../wording";
import { ratingWarnings } from "./ratings";
import { describeRemedies, remediesFor } from "./remedies";
import { ohmsRangeOf, reaches, settingOf } from "./setting";
import { type Setting, TUNER_BANDS, type Tuner } from "./tuner";

/** What one tuner makes of one load. */
export interface TunerMatch {
  readonly tuner: Tuner;
  readonly inReach: boolean;
  /** Left out where the tuner's parts are unknown. */
  readonly setting?: Setting & Solution;
  readonly remedies: readonly Element[];
}

export function matchWithTuner(tuner: Tuner, task: MatchTask): TunerMatch {
  const setting = settingOf(tuner, task);
  const inReach = reaches(tuner, task, setting);
  const remedies = inReach ? [] : remediesFor(tuner, [task]);
  return { tuner, inReach, setting: setting && solutionOf(setting, task), remedies };
}

/** "ATU-100: matches, at SWR 1.04." */
export function describeVerdict(
  { tuner, inReach, setting }: Omit<TunerMatch, "remedies">,
  frequencyHz: number,
): string {
  if (!contains(TUNER_BANDS, frequencyHz)) {
    return `${tuner.name}: not made for ${formatFrequency(frequencyHz)}; tuners cover 160 m to 6 m.`;
  }
  if (tuner.kind === "range") {
    const ohms = ohmsRangeOf(tuner, frequencyHz).map((end) => Number(end.toPrecision(3)));
    return `${tuner.name}: ${inReach ? "within" : "out of reach, beyond"} its stated range of ${ohms.join(" to ")} Ω.`;
  }
  return `${tuner.name}: ${inReach ? "matches, at" : "out of reach, at best"} SWR ${formatSwr(setting?.swr ?? NaN)}.`;
}

/** The verdict, and what to do about a load that is out of reach. */
export function describeTunerMatch(assessment: TunerMatch, frequencyHz: number, units: Units): string {
  const verdict = describeVerdict(assessment, frequencyHz);
  if (assessment.inReach || !contains(TUNER_BANDS, frequencyHz)) return verdict;
  return `${verdict} ${capitalised(describeRemedies(assessment.remedies, units))}.`;
}

/** Which parts the relays put in circuit. */
export function describeRelays({ tuner, setting }: TunerMatch): string[] {
  if (tuner.kind !== "relay" || !setting?.relays) return [];
  const { coils, capacitors, capacitorSide } = setting.relays;
  const listed = (shape: Shape, bank: readonly number[], chosen: readonly number[]): string =>
    chosen.map((i) => `${formatValue(partOfValue(shape, bank[i]), "metric")} (relay ${i + 1})`).join(" + ") || "none";
  const side = capacitors.length > 0 ? `, on the ${capacitorSide} side` : "";
  return [
    `Coils in circuit: ${listed(SERIES_COIL, tuner.henries, coils)}.`,
    `Capacitors in circuit${side}: ${listed(SHUNT_CAPACITOR, tuner.farads, capacitors)}.`,
  ];
}

/** For scripts, which read no verdict: the ratings, and why a setting is missing or not to be trusted. */
export function tunerWarnings(assessment: TunerMatch, task: MatchTask): Warning[] {
  const { tuner, inReach } = assessment;
  return [
    ...(inReach ? [] : [{ code: "out-of-reach", message: describeVerdict(assessment, task.frequencyHz) }]),
    ...(tuner.kind === "range" ? [{ code: "range-only", message: assumptionsAbout(tuner, task) }] : []),
    ...ratingWarnings(assessment, task),
  ];
}

/** What the figures rest on. */
export function assumptionsAbout(tuner: Tuner, { coilQ, capacitorQ }: Pick<MatchTask, "coilQ" | "capacitorQ">): string {
  if (tuner.kind === "range") return "Its parts are not published, so there is no setting, loss or voltage to give.";
  const assumed = `Loss and voltage assume a Q of ${coilQ} for coils and ${capacitorQ} for capacitors.`;
  if (tuner.kind === "relay") return `${assumed} The tuner itself may settle on a slightly worse setting.`;
  return tuner.leastFarads
    ? assumed
    : `${assumed} A real variable capacitor does not go down to zero, so the tuner may match a little less.`;
}
