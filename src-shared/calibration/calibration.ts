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

/** How real standards differ from ideal ones, as a kit's data sheet gives it. Delays are one way. */
export interface Kit {
  readonly shortDelayS: number;
  readonly shortHenries: number;
  readonly openDelayS: number;
  readonly openFarads: number;
  readonly loadOhms: number;
  /** Of the short's and the open's offset lines, at 1 GHz. */
  readonly offsetLossOhmsPerS: number;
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
