import { formatFixed, formatLength } from "../rf/format";
import type { Warning } from "../rf/problem";
import type { Question } from "./advice";
import { ANTENNAS } from "./antennas";
import { LARGE_CHANGE, apart } from "./neighbourhood";
import { type BandShift, bandsLost } from "./other-bands";
import type { TunedPoint } from "./reading";
import type { Lesson } from "./sensitivity";
import type { Wire } from "./wire";

/** What a piece of advice rests on. */
interface Grounds {
  readonly reading: TunedPoint;
  readonly wire: Wire;
  readonly lesson?: Lesson;
  readonly shifts: readonly BandShift[];
  readonly isOnTarget: boolean;
}

/** The message, where there is cause for it. */
type Doubt = (question: Question, grounds: Grounds) => string | false | undefined;

/** An open cable with some loss dips as low as this by itself. */
const POOR_DIP_SWR = 8;
/** A reading that may be off by this share of the frequency can miss the target by itself. */
const VAGUE_READING = 0.002;

/** A step that moves the resonance this many times more or less than it can was most likely entered wrongly. */
const SURPRISE = 1.3;

const FAILURES = {
  "too-small": "The last step was too small to learn from",
  "not-found": "This resonance is not in the sweep from before the last step",
  "hangs-differently": "The dip's depth has changed since the last step, as it does at another height",
};

/** By warning code, the weightiest first. */
const DOUBTS: Record<string, Doubt> = {
  "unknown-cable": ({ job }, { reading }) =>
    reading.resistanceOhms === undefined &&
    job.aim === "resonance" &&
    `This looks like an antenna behind a cable or a ${job.antenna === "end-fed" ? "transformer" : "matching unit"}, ` +
      "so the advice goes by the least SWR and not by X = 0. Subtract the whole feedline for the true resonance.",

  "unlikely-length": ({ job, units }, { wire, isOnTarget }) =>
    wire.source === "unlikely" &&
    !isOnTarget &&
    `A plain antenna of this type that resonates here measures about ${formatLength(wire.plainM, units)} ` +
      `(${ANTENNAS[job.antenna].measured}), not ${formatLength(wire.lengthM, units)}. Check the length and the type. ` +
      "If a coil or a matching line shares in the resonance, the first step is only a trial.",

  "poor-dip": (_, { reading }) =>
    reading.swr > POOR_DIP_SWR &&
    "So poor a dip may belong to the feedline and not to the antenna. Check that the antenna is connected.",

  "large-change": ({ targetHz, job }, { reading }) =>
    apart(reading.frequencyHz, targetHz) > LARGE_CHANGE &&
    `The resonance is ${formatFixed(100 * Math.abs(reading.frequencyHz / targetHz - 1), 0)} % off, which is a lot. ` +
      "Before cutting, check that it is the one meant for this band, and that the antenna is at its working height." +
      (job.antenna === "end-fed" ? " Trim an end-fed on its lowest band first." : ""),

  "spoils-other-band": (_, { shifts }) => {
    const lost = bandsLost(shifts);
    return lost && `This change moves the dip out of the band on ${lost}.`;
  },

  "surprising-step": (_, { wire, lesson }) => {
    const { weakest, strongest } = wire.exponent;
    const k = lesson?.exponent.likely;
    return (
      k !== undefined &&
      (k > weakest / SURPRISE || k < strongest * SURPRISE) &&
      `The last step moved the resonance ${formatFixed(-k, 1)} times as far as plain wire would, and the advice ` +
        "follows that. Check the amount, and that the antenna hangs as it did before."
    );
  },

  "nothing-learned": (_, { lesson, isOnTarget }) =>
    lesson?.failure && !isOnTarget && `${FAILURES[lesson.failure]}, so the advice goes by the type of antenna.`,

  "vague-resonance": (_, { reading }) =>
    reading.error > VAGUE_READING &&
    "The sweep is too coarse or too noisy to place the resonance well. Sweep this band alone before cutting.",
};

export function trimWarnings(question: Question, grounds: Grounds): Warning[] {
  return Object.entries(DOUBTS).flatMap(([code, doubt]) => {
    const message = doubt(question, grounds);
    return message ? { code, message } : [];
  });
}
