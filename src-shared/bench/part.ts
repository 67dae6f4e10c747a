import { sum } from "d3-array";
import type { Corrected } from "../correction/correct";
import { checkWiring } from "../parts/fixtures";
import { PART_KINDS, type Part, type PartContext, type PartKindName, measurePart } from "../parts/kinds";
import type { FixtureName, PartAnswer } from "../parts/part";
import type { AnalyzerInfo } from "../rf/analyzer";
import type { SweepPlan } from "../rf/plan";
import { type Outcome, Problem, attempt } from "../rf/problem";
import { type FrequencyRange, type Sweep, rangeOf } from "../rf/sweep";
import { clipped, planWithin } from "./plans";

// A part on the bench: how it starts, what is swept for it, and when its answer is withheld.

const LEAST_POINTS = 401;
/** With more of the sweep than this beyond the calibration, a warning is not enough. */
const MOST_UNCALIBRATED = 0.25;

export const fixtureOf = ({ kind, fixture }: Part): FixtureName => fixture ?? PART_KINDS[kind].fixtures[0];

/** A new part, in the fixture that its file shows, or else in the usual one that the analyzer allows. */
export function newPart(kind: PartKindName, analyzer?: AnalyzerInfo, file?: Sweep): Part {
  const { fixtures, usual } = PART_KINDS[kind];
  const hasOnePort = analyzer?.transmission === false && fixtures.includes("reflect");
  const part: Part = { kind, ...usual, fixture: hasOnePort ? "reflect" : fixtures[0] };
  return file ? withFixtureOf(file, part) : part;
}

export function withFixtureOf(file: Sweep, part: Part): Part {
  const wiring = attempt(() => checkWiring(file, PART_KINDS[part.kind], undefined)).value;
  return { ...part, fixture: wiring?.fixture ?? part.fixture };
}

/** The kind's own range; within the calibration, where that leaves half of its octaves. */
export function planForPart(
  part: Part,
  plan: SweepPlan,
  analyzer?: AnalyzerInfo,
  calibrated?: FrequencyRange,
): SweepPlan {
  const wanted = PART_KINDS[part.kind].range(part);
  const octavesOf = ({ startHz, stopHz }: FrequencyRange): number => Math.log2(stopHz / startHz);
  const range = clipped([wanted], calibrated).find((within) => octavesOf(within) > octavesOf(wanted) / 2) ?? wanted;
  const forPart = {
    ...plan,
    ranges: [range],
    refine: undefined,
    points: Math.max(plan.points, LEAST_POINTS),
    transmission: fixtureOf(part) !== "reflect",
  };
  return analyzer ? planWithin(forPart, analyzer) : forPart;
}

/** Why this analyzer cannot measure the part as it is set up; undefined where it can. */
export function lackOfPort(part: Part, { model, transmission }: AnalyzerInfo): Problem | undefined {
  if (transmission || fixtureOf(part) === "reflect") return undefined;
  const remedy = PART_KINDS[part.kind].fixtures.includes("reflect")
    ? "Connect the part across its one port."
    : `A ${part.kind} needs two: use a NanoVNA, or open an .s2p file.`;
  return new Problem("one-port", `The ${model} has no second port. ${remedy}`);
}

/** The answer for a corrected sweep, or the reason why there is none. */
export function assessPart(
  { sweep, doubtful }: Pick<Corrected, "sweep" | "doubtful">,
  part: Part,
  context: PartContext,
): Outcome<PartAnswer> {
  const widthOf = ({ startHz, stopHz }: FrequencyRange): number => stopHz - startHz;
  if (sum(doubtful, widthOf) <= MOST_UNCALIBRATED * widthOf(rangeOf(sweep))) {
    return attempt(() => measurePart(sweep, part, context));
  }
  return {
    problem: new Problem("outside-calibration", "The calibration does not cover this sweep. Calibrate over all of it."),
  };
}
