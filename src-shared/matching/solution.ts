import { sum } from "d3-array";
import { type Units, formatDb, formatSi, formatSwr, formatWatts } from "../rf/format";
import { airCoilFor, describeCoil } from "./air-coil";
import { type Performance, performanceOf } from "./circuit";
import type { Design } from "./design";
import { type Element, isLine } from "./element";
import { type Stress, stressesOf } from "./stress";
import type { MatchTask } from "./task";
import { formatStock, formatValue, labelsOf, nameOf } from "./wording";

/** A design, and what it does with a load. */
export interface Solution extends Design, Performance {
  readonly lossW: number;
  readonly stresses: readonly Stress[];
}

export function solutionOf<T extends Design>(design: T, task: MatchTask): T & Solution {
  const stresses = stressesOf(design.elements, task);
  return { ...design, ...performanceOf(design.elements, task), lossW: sum(stresses, ({ lossW }) => lossW), stresses };
}

/** "SWR 1.00, loses 0.05 dB (1.2 W)" */
export function describeFigures({ swr, lossDb, lossW }: Solution): string {
  return `SWR ${formatSwr(swr)}, loses ${formatDb(lossDb)} (${formatWatts(lossW)})`;
}

/** One line of a parts list, in words. */
interface PartRow {
  readonly label: string;
  readonly name: string;
  readonly value: string;
  readonly volts: string;
  readonly amps: string;
  readonly loss: string;
  readonly making: string;
}

export function partsListOf({ kind, elements, stresses }: Solution, units: Units): PartRow[] {
  return labelsOf(elements).map((label, i) => ({
    label,
    name: nameOf(elements[i]),
    value: formatValue(elements[i], units),
    volts: formatSi(stresses[i].peakVolts, "V"),
    amps: formatSi(stresses[i].peakAmps, "A", 2),
    loss: formatWatts(stresses[i].lossW),
    making: kind === "tuner" ? "" : makingOf(elements[i], stresses[i], units),
  }));
}

function makingOf(element: Element, { peakAmps }: Stress, units: Units): string {
  if (isLine(element)) return `cut from ${formatStock(element)}`;
  if (element.type === "transformer") {
    return `turns in the ratio ${formatValue({ ...element, impedanceRatio: Math.sqrt(element.impedanceRatio) }, units)}`;
  }
  const coil = element.type === "inductor" && airCoilFor(element.henries, peakAmps);
  return coil ? describeCoil(coil, units) : "";
}
