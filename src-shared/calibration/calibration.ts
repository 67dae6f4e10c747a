import type { CorrectedBy, Curve } from "../rf/sweep";

/** What the analyzer read, against 50 Ω, with each standard connected. Each may have a grid of its own. */
export interface Standards {
  readonly short: Curve;
  readonly open: Curve;
  readonly load: Curve;
  /** S21 with the ports joined. */
  readonly through?: Curve;
  /** S11 with the ports joined. */
  readonly throughReflection?: Curve;
  /** S21 with nothing between the ports. */
  readonly isolation?: Curve;
}

export const REFLECTION_STANDARDS = ["short", "open", "load"] as const;
export type ReflectionStandard = (typeof REFLECTION_STANDARDS)[number];

/** How real standards differ from ideal ones, as a kit's data sheet gives it. Delays are one way; a term left out is 0. */
export interface Kit {
  readonly shortDelayS: number;
  /** L0 to L3 of L = L0 + L1·f + L2·f² + L3·f³. */
  readonly shortHenries: number;
  readonly shortHenriesPerHz?: number;
  readonly shortHenriesPerHz2?: number;
  readonly shortHenriesPerHz3?: number;
  readonly openDelayS: number;
  /** C0 to C3, likewise. */
  readonly openFarads: number;
  readonly openFaradsPerHz?: number;
  readonly openFaradsPerHz2?: number;
  readonly openFaradsPerHz3?: number;
  readonly loadDelayS?: number;
  readonly loadOhms: number;
  /** Across the resistance. */
  readonly loadFarads?: number;
  /** In series with the two. */
  readonly loadHenries?: number;
  /** Of the offset lines, at 1 GHz. */
  readonly offsetLossOhmsPerS: number;
  /** A standard's true Γ against 50 Ω, from a file. It takes the place of that standard's values above. */
  readonly definitions?: Readonly<Partial<Record<ReflectionStandard, Curve>>>;
}

/** The standards as they were read. Error terms are never stored: they are solved from these. */
export interface Calibration {
  readonly name: string;
  /** The analyzer's model. */
  readonly analyzer?: string;
  /** ISO 8601. */
  readonly takenAt?: string;
  readonly simulated?: boolean;
  /** Who had corrected the readings already. The calibration holds only for sweeps in the same state. */
  readonly correctedBy: CorrectedBy;
  /** Left out, the standards are ideal. */
  readonly kit?: Kit;
  readonly readings: Standards;
}
