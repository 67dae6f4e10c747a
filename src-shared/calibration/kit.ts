import { SYSTEM_OHMS } from "../rf/constants";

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

export const IDEAL_KIT: Kit = {
  shortDelayS: 0,
  shortHenries: 0,
  openDelayS: 0,
  openFarads: 0,
  loadOhms: SYSTEM_OHMS,
  offsetLossOhmsPerS: 0,
};
