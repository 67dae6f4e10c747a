import { formatFrequency, formatLength, formatSwr } from "../rf/format";
import { figuresAt } from "../rf/interpolate";
import type { Advice, Question } from "./advice";
import { ANTENNAS } from "./antennas";
import { type Cut, cutFor } from "./cut";
import { LARGE_CHANGE, apart } from "./neighbourhood";
import { goodEnoughRemark } from "./no-cut-advice";
import { bandsLost, otherBands } from "./other-bands";
import type { TunedPoint } from "./reading";
import { remedyFor } from "./remedies";
import { learn } from "./sensitivity";
import { trimWarnings } from "./warnings";
import { type Wire, wireOf } from "./wire";

/** Rain moves an antenna further than this. A sharp one is held to a share of its bandwidth instead. */
const ON_TARGET = { share: 0.0015, perQ: 0.05 };

/** Above this at the dip, the trouble is the resistance and not the length. */
const POOR_SWR = 2;

/** How far from X = 0 the dip that stands in for it may lie. */
const DIP_OFFSET = 0.003;

type Words = Pick<Advice, "verdict" | "action" | "detail" | "remarks">;

/** The advice for an antenna whose resonance is in sight and within reach. */
export function adviseCut(question: Question, reading: TunedPoint): Advice {
  const { sweep, targetHz, job, bands, units } = question;
  const wire = wireOf(sweep, reading, job);
  const lesson = job.steps.length > 0 ? learn(sweep, reading, wire, job, targetHz, units) : undefined;
  const learned = lesson !== undefined && !lesson.failure;
  const cut = cutFor(wire.lengthM, reading, targetHz, lesson?.exponent ?? wire.exponent, learned);
  const standInM = reading.basis === job.aim ? 0 : DIP_OFFSET * wire.lengthM;

  const tolerance = Math.max(reading.error, Math.min(ON_TARGET.share, ON_TARGET.perQ / (reading.q ?? 1)));
  const isOnTarget = apart(reading.frequencyHz, targetHz) <= tolerance;
  const shifts = isOnTarget || job.antenna === "loaded" ? [] : otherBands(sweep, reading, targetHz, bands);
  const lost = apart(reading.frequencyHz, targetHz) > LARGE_CHANGE && bandsLost(shifts);
  const words = isOnTarget ? onTargetWords(question, reading) : changeWords(question, reading, wire, cut, learned);
  return {
    finding: `${reading.basis === "resonance" ? "Resonant" : "Least SWR"} at ${formatFrequency(reading.frequencyHz)}.`,
    ...(lost ? keepBandsWords(lost, words) : words),
    warnings: trimWarnings(question, { reading, wire, lesson, shifts, isOnTarget }),
    reading,
    cut: { ...cut, uncertaintyM: cut.uncertaintyM + standInM },
    learned,
    otherBands: shifts,
  };
}

function onTargetWords({ sweep, targetHz, job }: Question, reading: TunedPoint): Words {
  if (reading.swr > POOR_SWR) {
    const detail = remedyFor(reading, job.antenna, sweep.referenceOhms);
    return { verdict: "on-target", action: "On target: cutting will not help.", detail, remarks: [] };
  }
  const detail = `The SWR is ${formatSwr(figuresAt(sweep, targetHz).swr)}. Leave the length as it is.`;
  return { verdict: "on-target", action: "On target.", detail, remarks: [] };
}

function keepBandsWords(bands: string, change: Words): Words {
  const detail = `A change that large would spoil ${bands}, where it is resonant now.`;
  const remarks = [`If this band matters more: ${change.action} ${change.detail}`, ...change.remarks];
  return { verdict: "do-not-cut", action: "Use a tuner on this band.", detail, remarks };
}

function changeWords(question: Question, reading: TunedPoint, wire: Wire, cut: Cut, learned: boolean): Words {
  const { sweep, job, units } = question;
  const { part, parts } = ANTENNAS[job.antenna];
  const each = (lengthM: number): string => formatLength(Math.abs(lengthM) / parts, units);
  const changeM = cut.newLengthM - cut.lengthM;
  const isRough = cut.uncertaintyM > Math.abs(changeM) / 2;
  const amount = `${part} by ${isRough ? "roughly " : ""}${each(changeM)}`;
  const remarks = [
    ...(reading.swr > POOR_SWR ? [remedyFor(reading, job.antenna, sweep.referenceOhms)] : goodEnoughRemark(question)),
    ...(wire.source === "assumed" && !learned
      ? [`No length was given, so a total of ${formatLength(wire.lengthM, units)} is assumed.`]
      : []),
    ...(job.antenna === "loaded" && !learned
      ? ["A loaded antenna's first step is a trial that the next advice learns from. Share it between a dipole's tips."]
      : []),
  ];
  if (changeM < 0) {
    const detail = `Fold back ${each(cut.firstStepM)} first and measure again.`;
    return { verdict: "shorten", action: `Shorten ${amount}.`, detail, remarks };
  }
  const detail = `Add ${each(cut.firstStepM)} to have some to spare, and measure again.`;
  return { verdict: "lengthen", action: `Lengthen ${amount}.`, detail, remarks };
}
