import { findCableType } from "../feedline/library";
import { bisect } from "../rf/bisect";
import { type Complex, abs, add, arg, complex, conj, div, mul, scale, sub } from "../rf/complex";
import { type Conditions, constantsOfLine, phasorsBefore, swrThrough } from "./circuit";
import type { Element, Line, Network } from "./element";
import type { MatchTask } from "./task";

/** A line that is not yet cut. */
type Stock = Omit<Line, "type" | "lengthM">;

/** Coax and parallel line that is sold, and two lengths of coax side by side; the handiest first. */
export const STOCK_OHMS = [50, 75, 25, 37.5, 93, 300, 450, 600];

/** Stands for real cable where the user has named none. */
export const TYPICAL_COAX = findCableType("RG-213");

/** What counts as solved. */
export const EXACT_SWR = 1.02;

/** Enough to size a part to twelve digits. */
const HALVINGS = 40;

export const lineOfLength = (stock: Stock, lengthM: number, type: Line["type"] = "line"): Line => ({
  type,
  lengthM,
  ...stock,
});

/** The user's cable, or else a lossless line of the transmitter's impedance. */
export function ownStock({ cable, referenceOhms, velocityFactor }: MatchTask): Stock {
  if (cable === undefined) return { z0Ohms: referenceOhms, velocityFactor };
  const type = findCableType(cable);
  return { z0Ohms: type.z0Ohms, velocityFactor: type.velocityFactor, cable: type.name };
}

export const isNear = (ohms: number, wantedOhms: number): boolean => Math.abs(ohms / wantedOhms - 1) < 0.05;

/** The user's cable if it has about this impedance, or else a lossless line that has. */
export function stockOf(z0Ohms: number, task: MatchTask): Stock {
  const own = ownStock(task);
  return own.cable && isNear(own.z0Ohms, z0Ohms) ? own : { z0Ohms, velocityFactor: task.velocityFactor };
}

export function quarterWaveM(stock: Stock, { frequencyHz }: Pick<Conditions, "frequencyHz">): number {
  return Math.PI / (2 * constantsOfLine(lineOfLength(stock, 0), frequencyHz).gamma.im);
}

interface Turn {
  /** Under half a wave. */
  readonly lengthM: number;
  /** By how much |Γ| then falls short of the one that is wanted. */
  readonly shortfall: number;
}

/** The line that turns the load's Γ to the phase of that of `wanted`. */
export function turnTowards(wanted: Complex, stock: Stock, task: MatchTask): Turn {
  const { gamma, z0 } = constantsOfLine(lineOfLength(stock, 0), task.frequencyHz);
  const [from, to] = [task.load, wanted].map((impedance) => div(sub(impedance, z0), add(impedance, z0)));
  const radians = arg(mul(from, conj(to)));
  const lengthM = (radians < 0 ? radians + 2 * Math.PI : radians) / (2 * gamma.im);
  return { lengthM, shortfall: abs(to) - abs(from) * Math.exp(-2 * gamma.re * lengthM) };
}

/**
 * One element and then a line to the antenna. `elementOf` sizes the element, which must mismatch less than the load
 * does at the size `weak` and more at `strong`; between lies the size whose mismatch the line can turn the load into.
 */
export function matchBehindLine(
  elementOf: (size: number) => Element,
  [weak, strong]: readonly [number, number],
  stock: Stock,
  task: MatchTask,
): Network | undefined {
  const turnFor = (size: number): Turn => turnTowards(loadMatchedBy(elementOf(size), task), stock, task);
  const size = bisect(weak, strong, (tried) => turnFor(tried).shortfall < 0, HALVINGS);
  const network = withLine(elementOf(size), lineOfLength(stock, turnFor(size).lengthM), task);
  return swrThrough(network, task) < EXACT_SWR ? network : undefined;
}

/** Leaves out a line of next to no length, or of next to half a wave, which changes nothing. */
export function withLine(element: Element, line: Line, task: MatchTask): Network {
  return swrThrough([element], task) < 1.01 ? [element] : [element, line];
}

/** Every element that is used here is symmetric, so driving it backwards is driving it with the current reversed. */
function loadMatchedBy(element: Element, task: MatchTask): Complex {
  const { volts, amps } = phasorsBefore(element, { volts: complex(task.referenceOhms), amps: complex(-1) }, task);
  return div(volts, scale(amps, -1));
}
