import type { LinePlot } from "../plot/plot";
import type { Band } from "../rf/bands";
import { SYSTEM_OHMS } from "../rf/constants";
import type { Units } from "../rf/format";
import { reflectionAt } from "../rf/interpolate";
import { Problem } from "../rf/problem";
import { type Sweep, rangeOf, renormalize, slice } from "../rf/sweep";
import { checkWiring } from "./fixtures";
import { CHOKE } from "./kinds/choke";
import { FILTER } from "./kinds/filter";
import { CAPACITOR, COIL } from "./kinds/reactor";
import { STUB } from "./kinds/stub";
import { TRANSFORMER } from "./kinds/transformer";
import { TRAP } from "./kinds/trap";
import type { PartAnswer, PartKind, PartQuestion, PartSetup } from "./part";
import { roughFrequency } from "./wording";

export const PART_KINDS = {
  choke: CHOKE,
  transformer: TRANSFORMER,
  coil: COIL,
  capacitor: CAPACITOR,
  trap: TRAP,
  filter: FILTER,
  stub: STUB,
} satisfies Record<string, PartKind>;

export type PartKindName = keyof typeof PART_KINDS;

export const PART_KIND_NAMES = Object.keys(PART_KINDS) as PartKindName[];

export interface Part extends PartSetup {
  readonly kind: PartKindName;
  /** It is the demo's, and its settings say nothing of a real one. */
  readonly simulated?: boolean;
}

export interface PartContext {
  readonly bands: readonly Band[];
  readonly units: Units;
  /** The calibration that corrected the sweep has no through, and so has left S21 as it was read. */
  readonly lacksThrough?: boolean;
}

const FEWEST_POINTS = 8;

/** The one answer that the window, the report and the command line give. Throws a Problem where there is none. */
export function measurePart(sweep: Sweep, part: Part, context: PartContext): PartAnswer {
  if (sweep.origin.correctedBy === "none") {
    throw new Problem("uncalibrated", "These readings are raw, and say nothing of the part yet. Calibrate first.");
  }
  if (sweep.frequencyHz.length < FEWEST_POINTS) {
    throw new Problem("too-few-points", `A part needs a sweep of ${FEWEST_POINTS} points or more; 101 are plenty.`);
  }
  const { warnings, ...question } = questionOf(sweep, part, context);
  if (question.fixture !== "reflect" && context.lacksThrough) {
    throw new Problem(
      "no-through",
      "The calibration has no through, so S21 is not corrected. Calibrate with a through.",
    );
  }
  for (const frequencyHz of question.atHz) reflectionAt(question.sweep, frequencyHz);
  const answer = PART_KINDS[part.kind].measure(question);
  return { ...answer, warnings: [...warnings, ...answer.warnings] };
}

/** The chart of a part, with the marks of its answer if there is one. Throws a Problem for the wrong wiring. */
export function plotPart(sweep: Sweep, part: Part, context: PartContext, answer?: PartAnswer): LinePlot {
  const plot = PART_KINDS[part.kind].plot(questionOf(sweep, part, context));
  const marks = answer?.marksHz.map((value) => ({ value, label: roughFrequency(value) })) ?? [];
  return { ...plot, pins: [...marks, ...(plot.pins ?? [])] };
}

function questionOf(
  given: Sweep,
  part: Part,
  { bands, units }: PartContext,
): PartQuestion & Pick<PartAnswer, "warnings"> {
  // Some files begin at 0 Hz, where no part has a reactance to measure.
  const aboveDc = rangeOf(given).startHz > 0 ? given : slice(given, { from: 1, to: given.re.length });
  const sweep = renormalize(aboveDc, SYSTEM_OHMS);
  const wiring = checkWiring(sweep, PART_KINDS[part.kind], part.fixture);
  return { ...part, ...wiring, sweep, atHz: part.atHz ?? [], bands, units };
}
