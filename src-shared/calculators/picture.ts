import type { LinePlot, SmithPlot } from "../plot/plot";

// What a calculator draws, as plain data.

export interface LadderPart {
  readonly placement: "series" | "shunt";
  readonly labels: readonly string[];
}

/** Three parts, as a T or a Π. */
export interface Ladder {
  readonly kind: "ladder";
  readonly title: string;
  readonly parts: readonly LadderPart[];
}

export interface Dimension {
  readonly metres: number;
  readonly label: string;
}

export interface CoaxSection {
  readonly kind: "coax";
  readonly inner: Dimension;
  readonly outer: Dimension;
}

export interface PairSection {
  readonly kind: "pair";
  readonly wire: Dimension;
  readonly spacing: Dimension;
  /** Whether the wires' insulation touches, as in a twisted pair. */
  readonly insulated: boolean;
}

export interface StripSection {
  readonly kind: "strip";
  readonly width: Dimension;
  readonly height: Dimension;
}

export interface BounceDiagram {
  readonly kind: "bounce";
  readonly source: string;
  readonly load: string;
  /** The first leaves the source, and each of the others leaves the end where the one before it arrived. */
  readonly trips: readonly { readonly wave: string; readonly arrival: string }[];
}

export type Picture =
  | { readonly kind: "plot"; readonly plot: LinePlot }
  | { readonly kind: "smith"; readonly plot: SmithPlot }
  | Ladder
  | CoaxSection
  | PairSection
  | StripSection
  | BounceDiagram;
