import { ascending, min, sum } from "d3-array";
import { constantsOf } from "../feedline/library";
import { powerOf } from "../feedline/line";
import { absSquared, sub } from "../rf/complex";
import { formatDb, formatSwr } from "../rf/format";
import { decibelsOf } from "../rf/reflection";
import { nodesOf, swrThrough } from "./circuit";
import type { Design } from "./design";
import { type Network, isLine } from "./element";
import { TYPICAL_COAX } from "./lines";
import { NETWORK_KINDS } from "./networks/kinds";
import { obstacleTo } from "./obstacles";
import { type Solution, solutionOf } from "./solution";
import { MATCHED_SWR, type MatchTask } from "./task";
import { capitalised, labelsOf } from "./wording";

// What each drawback weighs, in dB of loss.
const PER_PART = 0.05;
const PER_METRE = 0.02;
const PER_UNIT_OF_SWR = 0.5;
const PER_FERRITE_CORE = 0.3;

/** A part can be left out if the SWR stays below this. */
const SPARE_SWR = 1.05;

export interface RankedSolution extends Solution {
  readonly buildable: boolean;
  /** Lower is better, among those that can be built and among those that cannot. */
  readonly cost: number;
  readonly reason: string;
}

/** Every network that matches: those that can be built first, then by loss and simplicity. */
export const networksFor = (task: MatchTask): RankedSolution[] => ranked(designsFor(task), task);

export const designsFor = (task: MatchTask): Design[] => NETWORK_KINDS.flatMap((designsOf) => designsOf(task));

export function ranked(designs: readonly Design[], task: MatchTask): RankedSolution[] {
  const judged = designs.map((design) => judge(solutionOf(design, task), task));
  const contenders = judged.filter(({ obstacle, solution }) => !obstacle && solution.swr <= MATCHED_SWR);
  const leastLossDb = min(contenders, ({ likelyLossDb }) => likelyLossDb);
  return judged
    .map(({ solution, obstacle, likelyLossDb, cost, remarks }) => {
      const reasons = [...(likelyLossDb === leastLossDb ? ["least loss"] : []), solution.merit, ...remarks];
      const reason = capitalised(obstacle ? `hard to build: ${obstacle}` : reasons.join("; "));
      return { ...solution, buildable: !obstacle, cost, reason };
    })
    .sort((a, b) => Number(b.buildable) - Number(a.buildable) || ascending(a.cost, b.cost));
}

interface Judgement {
  readonly solution: Solution;
  readonly obstacle?: string;
  readonly likelyLossDb: number;
  readonly cost: number;
  readonly remarks: readonly string[];
}

function judge(solution: Solution, task: MatchTask): Judgement {
  const { kind, elements, swr, lossDb } = solution;
  const spare = kind === "l" ? spareIn(elements, task) : -1;
  const coaxLossDb = uncountedLineLossDb(solution, task);
  const hasCore = elements.some(({ type }) => type === "transformer");
  const likelyLossDb = lossDb + coaxLossDb + (hasCore ? PER_FERRITE_CORE : 0);
  const cost =
    likelyLossDb +
    PER_PART * (elements.length - (spare < 0 ? 0 : 1)) +
    PER_METRE * sum(elements.filter(isLine), ({ lengthM }) => lengthM) +
    PER_UNIT_OF_SWR * (swr - 1);
  const remarks = [
    spare >= 0 && `${labelsOf(elements)[spare]} can be left out`,
    coaxLossDb > 0 && `real coax adds about ${formatDb(coaxLossDb, coaxLossDb < 0.095 ? 2 : 1)}`,
    hasCore && "core loss not counted",
    swr > MATCHED_SWR && `leaves SWR ${formatSwr(swr)}`,
  ].filter((remark) => remark !== false);
  return { solution, obstacle: obstacleTo(solution, task, spare), likelyLossDb, cost, remarks };
}

function spareIn(network: Network, task: MatchTask): number {
  return network.findIndex((_, i) => swrThrough(network.toSpliced(i, 1), task) < SPARE_SWR);
}

/**
 * Lossless lines would always win, so they are ranked as if they had the attenuation of real coax. Each metre takes
 * 2α of the power in both waves, (|V|² + |I·Z0|²)/(4·Z0), which is the same all along a line.
 */
function uncountedLineLossDb({ elements }: Solution, task: MatchTask): number {
  const alpha = constantsOf(TYPICAL_COAX, task.frequencyHz).gamma.re;
  const nodes = nodesOf(elements, task.load, task);
  const lost = sum(elements, (element, i) => {
    if (!isLine(element) || element.cable) return 0;
    const { volts, amps } = nodes[i];
    const ampsIn = element.type === "line" ? amps : sub(amps, nodes[i + 1].amps);
    return (alpha * element.lengthM * (absSquared(volts) / element.z0Ohms + absSquared(ampsIn) * element.z0Ohms)) / 2;
  });
  return decibelsOf(1 + lost / powerOf(nodes[0]));
}
