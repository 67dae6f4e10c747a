import { SYSTEM_OHMS } from "../rf/constants";
import { formatCount, formatRange } from "../rf/format";
import { sampleIndices } from "../rf/phase";
import type { Warning } from "../rf/problem";
import { type FrequencyRange, type Origin, type Sweep, rangeOf, renormalize, rhoAt } from "../rf/sweep";
import type { Calibration } from "./calibration";
import type { Coverage } from "./coverage";
import { correctReflection, correctTransmission } from "./sol";
import { solveCalibration } from "./solution";

/** Below −40 dB an S21 column holds only leakage, or a program's zeros. */
const LEAST_TRANSMISSION = 0.01;

const MOST_RANGES_NAMED = 2;

interface Calibrated {
  readonly sweep: Sweep;
  readonly applied: boolean;
  /** Where the calibration cannot vouch for the result. */
  readonly doubtful: readonly FrequencyRange[];
  readonly warnings: readonly Warning[];
}

/** Corrects a sweep, unless it was read in another state than the standards: then it is left alone, with a warning. */
export function applyCalibration(raw: Sweep, calibration: Calibration): Calibrated {
  const conflict = conflictBetween(raw.origin, calibration);
  if (conflict) {
    const message = `The calibration "${calibration.name}" was not applied: ${conflict}`;
    return { sweep: raw, applied: false, doubtful: [], warnings: [{ code: "stacked-calibration", message }] };
  }

  const read = renormalize(raw, SYSTEM_OHMS);
  const solution = solveCalibration(calibration);
  const { terms, coverage } = solution.on(read);
  const reflection = correctReflection(read, terms);
  const s21 = read.s21 && correctTransmission(read.s21, reflection, terms);
  const faults = solution.findings.filter(({ certain, code }) => certain && (s21 || code !== "broken-through"));
  return {
    sweep: { ...read, ...reflection, ...(s21 && { s21 }), origin: { ...raw.origin, correctedBy: "host" } },
    applied: true,
    doubtful: [...coverage.outside, ...coverage.coarse],
    warnings: [
      ...faults.map((finding) => aboutCalibration(calibration, finding)),
      ...stateWarnings(raw, calibration),
      ...coverageWarnings(coverage, calibration, rangeOf(solution.terms)),
    ],
  };
}

export function aboutCalibration({ name }: Calibration, { code, message }: Warning): Warning {
  return { code, message: `The calibration "${name}" is doubtful. ${message}` };
}

function conflictBetween(origin: Origin, calibration: Calibration): string | undefined {
  const [sweep, standards] = [origin.correctedBy, calibration.correctedBy];
  if (calibration.simulated && !origin.simulated && sweep !== "unknown") {
    return "it was made with the simulator. Calibrate this analyzer.";
  }
  if (sweep === standards || sweep === "unknown") return undefined;
  if (sweep === "host") return "Feedpoint has corrected this sweep already, and twice would be wrong.";
  if (standards === "unknown") return undefined;
  if (standards === "none") {
    return "its standards were read raw, but the analyzer has already corrected this sweep with its own calibration.";
  }
  const corrector = standards === "device" ? "the analyzer's own calibration" : "another calibration";
  return `its standards were read through ${corrector}, and this sweep was not. Calibrate again.`;
}

function stateWarnings({ origin, s21 }: Sweep, calibration: Calibration): Warning[] {
  const warnings: Warning[] = [];
  if (origin.correctedBy === "device" && calibration.correctedBy === "unknown") {
    const message =
      `The calibration "${calibration.name}" is applied on top of the analyzer's own. ` +
      "That is right only if the analyzer's was on, and the same, when the standards were measured.";
    warnings.push({ code: "stacked-calibration", message });
  }
  if (origin.simulated && calibration.analyzer && !calibration.simulated) {
    const message = `The calibration "${calibration.name}" belongs to a real analyzer, so it falsifies this simulated sweep.`;
    warnings.push({ code: "misapplied-calibration", message });
  }
  if (
    s21 &&
    !calibration.readings.through &&
    sampleIndices(s21.re.length).some((i) => rhoAt(s21, i) > LEAST_TRANSMISSION)
  ) {
    const message = `The calibration "${calibration.name}" has no through, so it does not correct S21.`;
    warnings.push({ code: "no-through", message });
  }
  return warnings;
}

function coverageWarnings({ outside, coarse }: Coverage, { name }: Calibration, range: FrequencyRange): Warning[] {
  const warnings: Warning[] = [];
  if (outside.length > 0) {
    const message =
      `The sweep is outside the calibration "${name}" (${formatRange(range)}) from ${listed(outside)}. ` +
      "The figures there are not to be trusted: calibrate over the whole sweep.";
    warnings.push({ code: "outside-calibration", message });
  }
  if (coarse.length > 0) {
    const message =
      `The points of the calibration "${name}" are too far apart, or too noisy, to interpolate from ${listed(coarse)}. ` +
      "Calibrate with more points or a narrower range; a long cable needs many.";
    warnings.push({ code: "coarse-calibration", message });
  }
  return warnings;
}

function listed(ranges: readonly FrequencyRange[]): string {
  const named = ranges.slice(0, MOST_RANGES_NAMED).map(formatRange).join(" and from ");
  const more = ranges.length - MOST_RANGES_NAMED;
  return more > 0 ? `${named}, and in ${formatCount(more, "place")} above` : named;
}
