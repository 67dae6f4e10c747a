import { median } from "d3-array";
import { abs, sub } from "../../rf/complex";
import { angularFrequency } from "../../rf/constants";
import { wrapped } from "../../rf/phase";
import { Problem } from "../../rf/problem";
import { rhoAt } from "../../rf/sweep";
import { isLineImpedance, thinCoaxNepers } from "../plausible";
import { assessed, fitFrom } from "./fit";
import { type CableFit, echoesOf, isTooLossy } from "./identify";
import { type CableModel, cableAt, delayAt, endErrorAt, lumpedNearEnd, nominalOhms, predict } from "./model";
import { type EndSweep, exchanged, rangeOfAll, thinned } from "./readings";

/** A fit that leaves more than this share of the echo unexplained is of no line at all. Poor coax leaves 0.14. */
export const NO_LINE = 0.25;
/** A sound cable leaves less than this. */
export const IRREGULAR = 0.08;
/** A load on the far end, or 10 dB of loss, sends back less than this. */
const FAINT_ECHO = 0.1;
/** No flaw takes an echo down to this share of the model's, and this much less. */
const FADED = { share: 0.75, less: 0.1 };
/**
 * No short is further from the open than this, one way (a clip lead of 150 nH makes 3 ns), or weaker, or turned so far
 * towards the open at the very start of the sweep.
 */
const ONE_CABLE = { delayS: 5e-9, nepers: 0.15, radians: 2.8 };
/** Over fewer turns of its echo, almost anything fits a line. */
const FEWEST_TURNS = 2;
const FEEDLINE_OHMS = { least: 33, most: 750 };
const LONGEST_LEADS = { henries: 300e-9, farads: 20e-12 };
/** Above this, clip leads reflect more than the model of the near end can follow. */
export const LEADS_LIMIT_HZ = 150e6;

/** Throws a Problem that names the cause where the sweeps are not those of one cable with a free end. */
export function checkIsCable(told: readonly EndSweep[], fit: CableFit | undefined): asserts fit is CableFit {
  if (fit && isCable(told, fit)) return;
  if (told.some((sweep) => (median(sweep.re, (_, i) => rhoAt(sweep, i)) ?? 0) < FAINT_ECHO)) {
    throw new Problem(
      "no-echo",
      "Hardly anything comes back from the far end: it has a load on it and is not open or shorted, or the cable " +
        "loses too much at these frequencies. Take off the load, or sweep lower.",
    );
  }
  const leads =
    rangeOfAll(told).stopHz > LEADS_LIMIT_HZ ? ` On clip leads, sweep no higher than ${LEADS_LIMIT_HZ / 1e6} MHz.` : "";
  const cause =
    told.length === 2
      ? "These sweeps are not an open and a short of one cable. An antenna may still be connected, they may be of " +
        "two cables, or the cable is badly damaged: look for the distance to a fault."
      : "This is not the sweep of an open or shorted cable: it looks like an antenna or another load. Disconnect the " +
        "far end. If nothing is connected there, the cable is badly damaged: look for the distance to a fault.";
  throw new Problem("not-a-line", cause + leads);
}

function isCable(told: readonly EndSweep[], fit: CableFit): boolean {
  if (!(isLineImpedance(nominalOhms(fit.model)) && fit.unexplained < NO_LINE)) return false;
  // The fit's own points will not do here: it may have dropped a narrow dip as a glitch.
  if ((fit.swapped ? exchanged(told) : told).some((sweep) => hasDip(thinned(sweep, 1000), fit.model))) return false;
  return told.length === 1 ? !couldBeLoaded(fit) : endsAgree(fit) && !fitsBetterApart(fit);
}

/** Whether the two ends are opposite, as far as a real short and a real open are. */
function endsAgree({ model, range, middleHz }: CableFit): boolean {
  const [lowest, middle] = [range.startHz, middleHz].map((atHz) =>
    sub(endErrorAt(model, "short", atHz), endErrorAt(model, "open", atHz)),
  );
  return (
    Math.abs(middle.im) < 2 * angularFrequency(middleHz) * ONE_CABLE.delayS &&
    Math.abs(middle.re) < ONE_CABLE.nepers &&
    Math.abs(wrapped(lowest.im)) < ONE_CABLE.radians
  );
}

/** Two cables as long as each other differ in Z0 or in loss. One cable's flaws spoil either end's fit alike. */
function fitsBetterApart(fit: CableFit): boolean {
  if (turnsOf(fit) < FEWEST_TURNS || fit.unexplained < IRREGULAR) return false;
  return fit.sweeps.every((sweep) => fitFrom(assessed([sweep], fit.model)).misfit < fit.misfit / 4);
}

const turnsOf = ({ model, range, middleHz }: CableFit): number =>
  2 * delayAt(model, middleHz) * (range.stopHz - range.startHz);

/**
 * An antenna or a load is like the free end of a line that no feedline is like. Any two signs of that count: an
 * odd line, a sweep that tells little, and a poor fit.
 */
function couldBeLoaded(fit: CableFit): boolean {
  const { model, range, middleHz, aliased } = fit;
  const [ohms, nepers] = [nominalOhms(model), cableAt(model, middleHz).gamma.re];
  // A load takes its share at every frequency, which only the DC resistance of a long, thin cable also does.
  const thinDc = aliased ? 0 : thinCoaxNepers(delayAt(model, middleHz), 0, ohms);
  const mostDc = Math.max(nepers / 2, ONE_CABLE.nepers, thinDc);
  const isAbsorbed = isTooLossy(model, middleHz) || model.dc > mostDc;
  const isFaint = abs(predict(model, "open", range.startHz).echo) < FAINT_ECHO;
  const { henries, farads } = lumpedNearEnd(model);
  const hasOddLeads = henries > LONGEST_LEADS.henries || farads > LONGEST_LEADS.farads;
  const signs = [
    ohms < FEEDLINE_OHMS.least || ohms > FEEDLINE_OHMS.most || hasOddLeads,
    aliased || turnsOf(fit) < FEWEST_TURNS,
    fit.unexplained > IRREGULAR,
  ];
  return isAbsorbed || (isFaint && aliased) || signs.filter(Boolean).length > 1;
}

export const hasFaded = (seen: number, expected: number): boolean => seen < FADED.share * expected - FADED.less;

/** Whether the echo fades at some frequency and then returns, as it does where an antenna radiates. */
function hasDip(sweep: EndSweep, model: CableModel): boolean {
  const faded = echoesOf(sweep, model).map(({ seen, fitted }) => hasFaded(abs(seen), abs(fitted)));
  // One point alone may be a glitch.
  return faded.some((isFaded, i) => isFaded && faded[i - 1]);
}
