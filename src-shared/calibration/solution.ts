import { sameGrid } from "../rf/grid";
import { usualStepHz } from "../rf/phase";
import type { Warning } from "../rf/problem";
import type { Curve } from "../rf/sweep";
import type { Calibration, Standards } from "./calibration";
import { type Finding, checkStandards } from "./checks";
import { type Coverage, coverageOf, isPhaseAliased } from "./coverage";
import { type CascadeMatrix, cascadeMatrixOf, termsOn } from "./interpolation";
import { asIfIdeal } from "./kit";
import { aligned, echoDelayS, namedReadings } from "./resample";
import { type ErrorTerms, solveSol } from "./sol";

/** Beyond this many turns between its points, a single reading cannot be interpolated well. */
const MOST_TURNS_TO_RESAMPLE = 0.2;

/** There and back through 2.5 m of coax. */
const LONGEST_PORT_DELAY_S = 25e-9;

const solutions = new WeakMap<Calibration, SolvedCalibration>();

/** A calibration is solved once, however many sweeps it corrects. Throws a Problem where there is no solution. */
export function solveCalibration(calibration: Calibration): SolvedCalibration {
  const solution = solutions.get(calibration) ?? new SolvedCalibration(calibration);
  solutions.set(calibration, solution);
  return solution;
}

class SolvedCalibration {
  /** Of ideal standards, on one grid. */
  readonly readings: Standards;
  readonly terms: ErrorTerms;
  readonly findings: readonly Finding[];
  private madeChain?: CascadeMatrix;
  private last?: { terms: ErrorTerms; coverage: Coverage; hidesTurns: boolean };

  constructor({ readings, kit }: Calibration) {
    this.readings = kit ? asIfIdeal(aligned(readings), kit) : aligned(readings);
    this.terms = solveSol(this.readings);
    const coarse = resamplingWarnings(readings, this.terms.frequencyHz).map((doubt) => ({ ...doubt, certain: false }));
    this.findings = [...checkStandards(this.readings), ...coarse];
  }

  /** Whether the standards were at the end of a cable, and not at the port. */
  get isBehindCable(): boolean {
    return Math.abs(this.chain.phase.delayS) > LONGEST_PORT_DELAY_S;
  }

  /** The error terms at a sweep's frequencies. A live sweep comes again and again on one grid, so the last is kept. */
  on(sweep: Curve): { terms: ErrorTerms; coverage: Coverage } {
    const grid = sweep.frequencyHz;
    if (sameGrid(grid, this.terms.frequencyHz)) return { terms: this.terms, coverage: { outside: [], coarse: [] } };
    const { chain } = this;
    const hidden = isPhaseAliased(chain, sweep);
    if (this.last?.hidesTurns !== hidden || !sameGrid(grid, this.last.terms.frequencyHz)) {
      this.last = { terms: termsOn(chain, grid), coverage: coverageOf(chain, grid, hidden), hidesTurns: hidden };
    }
    return this.last;
  }

  /** Made on first use: a sweep on the calibration's own grid needs none. */
  private get chain(): CascadeMatrix {
    return (this.madeChain ??= cascadeMatrixOf(this.terms));
  }
}

function resamplingWarnings(readings: Standards, grid: Float64Array): Warning[] {
  const isDoubtful = (reading: Curve): boolean =>
    !sameGrid(reading.frequencyHz, grid) &&
    Math.abs(echoDelayS(reading)) * usualStepHz(reading.frequencyHz) > MOST_TURNS_TO_RESAMPLE;
  if (!namedReadings(readings).some(([, reading]) => isDoubtful(reading))) return [];
  const message =
    "The standards were measured at different frequencies, and their points are too far apart to be matched up well. " +
    "Measure them all with the same range and points.";
  return [{ code: "coarse-calibration", message }];
}
