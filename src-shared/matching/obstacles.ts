import { abs } from "../rf/complex";
import { formatSi } from "../rf/format";
import { impedanceOfPart } from "./circuit";
import { type Element, type Lumped, isLine, isLumped } from "./element";
import { excessOver } from "./limits";
import { STOCK_OHMS, isNear } from "./lines";
import type { Solution } from "./solution";
import type { Stress } from "./stress";
import type { MatchTask } from "./task";
import { labelsOf } from "./wording";

// Rules of thumb for what an amateur can build.
const STRAY_FARADS = 1e-12;
const LEAD_HENRIES = 5e-9;
/** A coil of more reactance is close to resonating with its own capacitance. */
const MOST_COIL_OHMS = 3000;
const MOST_VOLTS = 5000;
const MOST_AMPS = 30;
const SHORTEST_LINE_M = 0.005;

/** Why this would be hard to build, in a few words; nothing if it is not. The element at `spare` is not judged. */
export function obstacleTo({ kind, elements, stresses }: Solution, task: MatchTask, spare: number): string | undefined {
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
  if (!isSold) return "is of no standard cable";
  return element.lengthM < SHORTEST_LINE_M ? "is too short to cut" : undefined;
}

function lumpedObstacle(part: Lumped, task: MatchTask): string | undefined {
  const ohms = abs(impedanceOfPart(part, task));
  if (part.type === "inductor") {
    if (part.henries < LEAD_HENRIES) return "is smaller than its leads";
    return ohms > MOST_COIL_OHMS ? "is near self-resonance" : undefined;
  }
  if (part.farads < STRAY_FARADS) return "is smaller than the strays";
  const leadOhms = abs(impedanceOfPart({ type: "inductor", placement: "series", henries: LEAD_HENRIES }, task));
  return ohms < leadOhms ? "is past self-resonance" : undefined;
}

function stressObstacle({ peakVolts, peakAmps }: Stress): string | undefined {
  if (peakVolts > MOST_VOLTS) return `must stand ${formatSi(peakVolts, "V", 2)}`;
  return peakAmps > MOST_AMPS ? `must carry ${formatSi(peakAmps, "A", 2)}` : undefined;
}
