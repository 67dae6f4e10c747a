import { SYSTEM_OHMS } from "../rf/constants";
import { Problem, type Warning, attempt } from "../rf/problem";
import { type CorrectedBy, type Curve, type Sweep, renormalize } from "../rf/sweep";
import type { Calibration, Standards } from "./calibration";
import { type Finding, checkStandards } from "./checks";
import { aligned } from "./resample";
import { solveCalibration } from "./solution";

export interface StandardSweeps {
  readonly short: Sweep;
  readonly open: Sweep;
  readonly load: Sweep;
  readonly through?: Sweep;
  readonly isolation?: Sweep;
}

export type StandardName = keyof StandardSweeps;

const STATES: Record<CorrectedBy, string> = {
  none: "raw",
  device: "through the analyzer's own calibration",
  host: "through another calibration",
  unknown: "from a file",
};

/** Refuses standards that are certainly wrong, and warns of doubtful ones. */
export function makeCalibration(
  sweeps: StandardSweeps,
  details: Pick<Calibration, "name" | "analyzer" | "kit">,
): { calibration: Calibration; warnings: Warning[] } {
  const { short, open, load } = sweeps;
  const calibration: Calibration = {
    ...details,
    takenAt: load.origin.takenAt,
    simulated: load.origin.simulated,
    correctedBy: sharedState(sweeps),
    readings: { ...readingsOf(sweeps), short: reflectionIn(short), open: reflectionIn(open), load: reflectionIn(load) },
  };
  const { value: solution, problem } = attempt(() => solveCalibration(calibration));
  if (!problem) return { calibration, warnings: refuseCertain(solution.findings) };
  // The checks can often name a cause, where the solver sees only singular equations.
  checkSweeps(sweeps);
  throw problem;
}

/** Throws a Problem as soon as the sweeps taken so far show a wrong standard, and warns of a doubtful one. */
export function checkSweeps(sweeps: Partial<StandardSweeps>): Warning[] {
  sharedState(sweeps);
  return refuseCertain(checkStandards(aligned(readingsOf(sweeps))));
}

function refuseCertain(findings: readonly Finding[]): Warning[] {
  const fault = findings.find(({ certain }) => certain);
  if (fault) throw new Problem(fault.code, fault.message);
  return findings.map(({ code, message }) => ({ code, message }));
}

function readingsOf({ short, open, load, through, isolation }: Partial<StandardSweeps>): Partial<Standards> {
  return {
    ...(short && { short: reflectionIn(short) }),
    ...(open && { open: reflectionIn(open) }),
    ...(load && { load: reflectionIn(load) }),
    ...(through && { through: transmissionIn(through, "through"), throughReflection: measuredReflectionIn(through) }),
    ...(isolation && { isolation: transmissionIn(isolation, "isolation") }),
  };
}

function reflectionIn(sweep: Sweep): Curve {
  const { frequencyHz, re, im } = renormalize(sweep, SYSTEM_OHMS);
  return { frequencyHz, re, im };
}

/** A through that was saved without S11 has zeros for it. */
function measuredReflectionIn(sweep: Sweep): Curve | undefined {
  return sweep.re.some(Boolean) ? reflectionIn(sweep) : undefined;
}

function transmissionIn({ frequencyHz, s21, origin }: Sweep, name: StandardName): Curve {
  if (s21) return { frequencyHz, re: s21.re, im: s21.im };
  throw new Problem("bad-standards", `The ${name} needs S21, and ${origin.name} has none. Give a two-port sweep.`);
}

function sharedState(sweeps: Partial<StandardSweeps>): CorrectedBy {
  const known = Object.entries<Sweep | undefined>(sweeps)
    .map(([name, sweep]) => ({ name, state: sweep?.origin.correctedBy ?? "unknown" }))
    .filter(({ state }) => state !== "unknown");
  const [first] = known;
  const other = known.find(({ state }) => state !== first.state);
  if (!other) return first?.state ?? "unknown";
  throw new Problem(
    "bad-standards",
    `The ${first.name} was read ${STATES[first.state]}, but the ${other.name} ${STATES[other.state]}. ` +
      "Measure all standards in the same way.",
  );
}
