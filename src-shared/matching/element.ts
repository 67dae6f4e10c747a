// The parts of a network. These fields are public, in `feedpoint match --json` and in stored sessions.

type Placement = "series" | "shunt";

interface Inductor {
  readonly type: "inductor";
  readonly placement: Placement;
  readonly henries: number;
}

interface Capacitor {
  readonly type: "capacitor";
  readonly placement: Placement;
  readonly farads: number;
}

/** Stubs are shunt. */
export interface Line {
  readonly type: "line" | "open-stub" | "shorted-stub";
  readonly lengthM: number;
  readonly z0Ohms: number;
  readonly velocityFactor: number;
  /** A cable of the library, whose loss is then counted. Without one the line is lossless. */
  readonly cable?: string;
}

export interface Transformer {
  readonly type: "transformer";
  /** Antenna side over transmitter side. */
  readonly impedanceRatio: number;
}

export type Lumped = Inductor | Capacitor;
export type Element = Lumped | Line | Transformer;

/** From the transmitter to the antenna. */
export type Network = readonly Element[];

export const isLumped = (element: Element): element is Lumped =>
  element.type === "inductor" || element.type === "capacitor";

export const isLine = (element: Element): element is Line => "lengthM" in element;

/** The one figure that a builder chooses: henries, farads, metres or the ratio. */
export function valueOf(element: Element): number {
  if (isLine(element)) return element.lengthM;
  if (element.type === "transformer") return element.impedanceRatio;
  return element.type === "inductor" ? element.henries : element.farads;
}

export function withValue(element: Element, value: number): Element {
  if (isLine(element)) return { ...element, lengthM: value };
  if (element.type === "transformer") return { ...element, impedanceRatio: value };
  return element.type === "inductor" ? { ...element, henries: value } : { ...element, farads: value };
}

type NetworkKind = "l" | "t" | "pi" | "series" | "stub" | "quarter-wave" | "series-section" | "transformer" | "tuner";

/** A network worked out for one load. */
export interface Design {
  readonly kind: NetworkKind;
  /** The same for the same arrangement of parts, whatever their values. Sessions store it. */
  readonly id: string;
  readonly title: string;
  readonly elements: Network;
  /** What speaks for it, in a few words. */
  readonly merit: string;
}
