import { angularFrequency } from "../../rf/constants";
import { formatFixed, formatNumber } from "../../rf/format";
import type { Doubt } from "./fit";
import { type CableModel, lumpedNearEnd, nominalOhms } from "./model";

/** What changes the reading by less than this, at the top of the sweep, is not worth a word. */
const NOTICEABLE = 0.015;

const nanohenries = (henries: number): string => `${formatNumber(henries * 1e9, 2)} nH`;
const picofarads = (farads: number): string => `${formatNumber(farads * 1e12, 2)} pF`;

/** Only the difference between the two ends shows surely, so it is put down to the end that lags. */
const lagOfShort = ({ shortReactance, shortRadians, openSusceptance }: CableModel): number =>
  2 * shortReactance + shortRadians - 2 * openSusceptance;

/** What the sweeps surely show on the cable's ends, in a sentence; nothing for ends that are as good as ideal. */
export function describeEnds(model: CableModel, doubt: Doubt): string[] {
  const [ohms, omega] = [nominalOhms(model), angularFrequency(model.topHz)];
  const shows = (figureOf: (other: CableModel) => number): boolean =>
    figureOf(model) > Math.max(NOTICEABLE, doubt(figureOf));
  const lagS = lagOfShort(model) / (2 * omega);
  const isAdapter = model.shortRadians > 2 * model.shortReactance;
  const short = [
    shows(lagOfShort) && (isAdapter ? `an adapter of ${formatFixed(lagS * 1e9, 2)} ns` : nanohenries(lagS * ohms)),
    shows(({ shortResistance }) => 2 * shortResistance) && `${formatFixed(model.shortResistance * ohms, 1)} Ω`,
  ].filter(Boolean);
  const { henries, farads } = lumpedNearEnd(model);
  const found = [
    short.length > 0 && `the short looks like ${short.join(" and ")}`,
    shows((other) => -lagOfShort(other)) && `the open looks like ${picofarads(-lagS / ohms)}`,
    shows(({ near1 }) => near1) && `the leads or plugs at the analyzer look like ${nanohenries(henries)}`,
    shows(({ near1 }) => -near1) && `the plugs or leads at the analyzer look like ${picofarads(farads)}`,
  ].filter(Boolean);
  return found.length > 0 ? [`These are allowed for, and are no fault of the cable: ${found.join("; ")}.`] : [];
}
