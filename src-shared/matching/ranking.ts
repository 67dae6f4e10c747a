import { ascending, min, sum } from "d3-array";
import { constantsOf } from "../feedline/library";
import { powerOf } from "../feedline/line";
import { abs, absSquared, sub } from "../rf/complex";
import { capitalised, formatDb, formatSi, formatSwr } from "../rf/format";
import { decibelsOf } from "../rf/reflection";
import { excessOver } from "./build-options";
import { impedanceOfPart, nodesOf, swrThrough } from "./circuit";
import { type Design, type Element, type Lumped, type Network, isLine, isLumped } from "./element";
import type { ChosenNetwork } from "./job";
import { STOCK_OHMS, TYPICAL_COAX, isNear } from "./lines";
import { lNetworks, seriesParts } from "./networks/l";
import { quarterWaveTransformers, seriesSections, stubs } from "./networks/line-sections";
import { piNetworks, tNetworks } from "./networks/three-part";
import { transformers } from "./networks/transformer";
import { type Solution, type Stress, solutionOf } from "./solution";
import { MATCHED_SWR, type MatchTask } from "./task";
import { labelsOf } from "./wording";

/** Each gives its designs for a load, or none. */
const NETWORK_KINDS: readonly ((task: MatchTask) => Design[])[] = [
  lNetworks,
  tNetworks,
  piNetworks,
  seriesParts,
  stubs,
  quarterWaveTransformers,
  seriesSections,
  transformers,
];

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

export function spareIn(network: Network, task: MatchTask): number {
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

// Rules of thumb for what an amateur can build.
const STRAY_FARADS = 1e-12;
const LEAD_HENRIES = 5e-9;
/** A coil of more reactance is close to resonating with its own capacitance. */
const MOST_COIL_OHMS = 3000;
const MOST_VOLTS = 5000;
const MOST_AMPS = 30;
const SHORTEST_LINE_M = 0.005;

/** Why this would be hard to build, in a few words; nothing if it is not. The element at `spare` is not judged. */
function obstacleTo({ kind, elements, stresses }: Solution, task: MatchTask, spare: number): string | undefined {
  if ((kind === "t" || kind === "pi") && excessOver(task.limits, elements) > 0) return "parts outside your limits";
  const labels = labelsOf(elements);
  for (const [i, element] of elements.entries()) {
    const obstacle = i !== spare && (sizeObstacle(element, task) ?? stressObstacle(stresses[i]));
    if (obstacle) return `${labels[i]} ${obstacle}`;
  }
  return undefined;
}

function sizeObstacle(element: Element, task: MatchTask): string | undefined {
  if (isLumped(element)) return lumpedObstacle(element, task);
  if (!isLine(element)) return undefined;
  const isSold = element.cable ?? [task.referenceOhms, ...STOCK_OHMS].some((ohms) => isNear(element.z0Ohms, ohms));
  if (!isSold) return "needs a cable impedance that is not sold";
  return element.lengthM < SHORTEST_LINE_M ? "is too short to cut" : undefined;
}

function lumpedObstacle(part: Lumped, task: MatchTask): string | undefined {
  const ohms = abs(impedanceOfPart(part, task));
  if (part.type === "inductor") {
    if (part.henries < LEAD_HENRIES) return "has less inductance than its leads";
    return ohms > MOST_COIL_OHMS ? "is near self-resonance" : undefined;
  }
  if (part.farads < STRAY_FARADS) return "is less than the stray capacitance";
  const leadOhms = abs(impedanceOfPart({ type: "inductor", placement: "series", henries: LEAD_HENRIES }, task));
  return ohms < leadOhms ? "is past self-resonance" : undefined;
}

function stressObstacle({ peakVolts, peakAmps }: Stress): string | undefined {
  if (peakVolts > MOST_VOLTS) return `must withstand ${formatSi(peakVolts, "V", 2)}`;
  return peakAmps > MOST_AMPS ? `must carry ${formatSi(peakAmps, "A", 2)}` : undefined;
}

/** The user's own parts, or else the solution that they chose while it exists, or else the best. */
export function chosenSolution(
  choice: ChosenNetwork | undefined,
  solutions: readonly RankedSolution[],
  task: MatchTask,
): Solution | undefined {
  const named = solutions.find(({ id }) => id === choice?.id);
  if (!choice?.elements) return named ?? solutions.at(0);
  // Fixed parts outlive their design, when the load moves to where that has no solution.
  const design = named ?? { kind: "l", id: choice.id, title: "Your network", merit: "" };
  return solutionOf({ ...design, elements: choice.elements }, task);
}
