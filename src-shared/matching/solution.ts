import { sum } from "d3-array";
import { type Phasors, phasorsAlong, powerOf } from "../feedline/line";
import { ONE, ZERO, abs, add, arg, div, mul, scale, sub } from "../rf/complex";
import { type Units, formatDb, formatSi, formatSwr, formatWatts } from "../rf/format";
import { deliveredFraction, reflectionOf } from "../rf/reflection";
import { airCoilFor, describeCoil } from "./air-coil";
import { type Performance, constantsOfLine, impedanceOfNode, nodesOf, performanceOf } from "./circuit";
import { type Design, type Element, type Line, type Network, isLine } from "./element";
import { quarterWaveM } from "./lines";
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

/** What one part has to stand. For a line, the highest figures anywhere along it. */
export interface Stress {
  readonly peakVolts: number;
  readonly peakAmps: number;
  readonly lossW: number;
}

type Peaks = Omit<Stress, "lossW">;

/** One for each element, when the transmitter sends `powerW` forward. */
export function stressesOf(network: Network, task: MatchTask): Stress[] {
  const perAmpere = nodesOf(network, task.load, task);
  const rho = abs(reflectionOf(impedanceOfNode(perAmpere[0]), task.referenceOhms));
  const loadAmps = Math.sqrt((task.powerW * deliveredFraction(rho)) / powerOf(perAmpere[0]));
  const nodes = perAmpere.map(({ volts, amps }) => ({ volts: scale(volts, loadAmps), amps: scale(amps, loadAmps) }));
  return network.map((element, i) => ({
    ...peaksIn(element, nodes[i], nodes[i + 1], task.frequencyHz),
    lossW: Math.max(0, powerOf(nodes[i]) - powerOf(nodes[i + 1])),
  }));
}

function peaksIn(element: Element, before: Phasors, after: Phasors, frequencyHz: number): Peaks {
  if (element.type === "transformer") return highestOf([before, after]);
  if (isLine(element)) {
    const farEnd = element.type === "line" ? after : farEndOfStub(element, after, frequencyHz);
    return peaksAlong(element, farEnd, frequencyHz);
  }
  return element.placement === "series"
    ? { peakVolts: abs(sub(before.volts, after.volts)), peakAmps: abs(after.amps) }
    : { peakVolts: abs(after.volts), peakAmps: abs(sub(before.amps, after.amps)) };
}

function farEndOfStub(stub: Line, junction: Phasors, frequencyHz: number): Phasors {
  const unit = stub.type === "open-stub" ? { volts: ONE, amps: ZERO } : { volts: ZERO, amps: ONE };
  const factor = div(junction.volts, phasorsAlong(unit, constantsOfLine(stub, frequencyHz), stub.lengthM).volts);
  return { volts: mul(unit.volts, factor), amps: mul(unit.amps, factor) };
}

/** The peaks lie at the ends, or where the two waves are in phase or opposed: a quarter wave apart. */
function peaksAlong(element: Line, farEnd: Phasors, frequencyHz: number): Peaks {
  const line = constantsOfLine(element, frequencyHz);
  const drop = mul(farEnd.amps, line.z0);
  const phase = arg(sub(farEnd.volts, drop)) - arg(add(farEnd.volts, drop));
  const quarterM = quarterWaveM(element, { frequencyHz });
  // Loss makes the waves strongest near the input, so the last two crests are enough.
  const last = Math.floor(element.lengthM / quarterM - phase / Math.PI);
  const crestsM = [last, last - 1].map((n) => (n + phase / Math.PI) * quarterM).filter((atM) => atM > 0);
  return highestOf([0, ...crestsM, element.lengthM].map((atM) => phasorsAlong(farEnd, line, atM)));
}

function highestOf(places: readonly Phasors[]): Peaks {
  return {
    peakVolts: Math.max(...places.map(({ volts }) => abs(volts))),
    peakAmps: Math.max(...places.map(({ amps }) => abs(amps))),
  };
}
