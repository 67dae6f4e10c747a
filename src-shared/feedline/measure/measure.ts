import { median } from "d3-array";
import { DB_PER_NEPER, SPEED_OF_LIGHT } from "../../rf/constants";
import { formatDb, formatFrequency, formatLength, formatOhms, formatSi } from "../../rf/format";
import { Problem, type Warning } from "../../rf/problem";
import type { Sweep } from "../../rf/sweep";
import { USUAL_VELOCITY_FACTOR } from "../plausible";
import { type CableFit, identifyCable } from "./identify";
import { type CableMeasurement, type Known, type Uncertainty, checkKnown, sizeOf } from "./measurement";
import { delayOf, lineAt } from "./model";
import { pairOf } from "./pair";
import { type EndReadings, endReadingsOf, hasPhase, usable } from "./readings";
import { residualAt } from "./residuals";
import { measureFromRipple } from "./ripple";
import { showsFlaws, tabulate } from "./tabulate";
import { measureTerminated } from "./terminated";
import { checkIsLine, measurementWarnings, uncertaintyOf } from "./warnings";

/** A step that suits a longer cable than this needs no mention. */
const AMPLE_REACH_M = 300;
/** An open or a short at the port stays this near Γ = ±1. Over this ratio of frequencies even a quarter wave leaves it. */
const BARE_PORT = { within: 0.02, ratio: 1.05 };

interface EndSweeps {
  readonly open?: Sweep;
  readonly short?: Sweep;
  /** With 50 Ω on the far end, which gives Z0 alone. */
  readonly load?: Sweep;
  /** Go by the ripple of one end's magnitudes, for an analyzer whose phase cannot be trusted. */
  readonly magnitudes?: boolean;
}

/** Measures a cable by the best method that its sweeps allow. */
export function measureCable({ open, short, load, magnitudes }: EndSweeps, known: Known = {}): CableMeasurement {
  if (load) return measureTerminated(load, known);
  checkKnown(known);
  const only = open ?? short;
  if (!only) throw new Problem("no-sweep", "A cable is measured from a sweep with its far end open, shorted, or both.");
  if (magnitudes && !(open && short)) return measureFromRipple(only, known);
  if (isBarePort(only)) {
    throw new Problem(
      "no-cable",
      "No cable shows in this sweep: the open or the short is right at the analyzer. Connect the cable, or sweep higher.",
    );
  }
  const phaseless = [open, short].find((sweep) => sweep && !hasPhase(sweep));
  if (phaseless) return measureFromRipple(phaseless, known);
  if (!open || !short) return measured(endReadingsOf(usable(only), open ? "open" : "short"), known, []);
  const { readings, warnings } = pairOf(usable(open), usable(short));
  return measured(readings, known, warnings);
}

function isBarePort({ frequencyHz, re, im }: Sweep): boolean {
  const isWide = frequencyHz[frequencyHz.length - 1] > BARE_PORT.ratio * frequencyHz[0];
  return isWide && re.every((value, i) => Math.abs(value - Math.sign(re[0])) + Math.abs(im[i]) < BARE_PORT.within);
}

function measured(readings: EndReadings, known: Known, warnings: readonly Warning[]): CableMeasurement {
  const identity = identifyCable(readings, known.lengthM);
  checkIsLine(readings, identity);
  const { model, aliased, rivals } = identity;
  const uncertainty = uncertaintyOf(identity);
  const delayS = !aliased || (known.lengthM !== undefined && rivals.length === 0) ? delayOf(model) : undefined;
  const size = sizeOf(delayS, known, uncertainty.delayS);
  const table = tabulate(readings, identity);
  const loss = { frequencyHz: table.frequencyHz, lossDb: table.propagation.re.map((nepers) => nepers * DB_PER_NEPER) };
  const result = { delayS, ...size, loss, uncertainty };
  const length = size.lengthM === undefined ? {} : { lengthM: size.lengthM };
  return {
    ...result,
    method: readings.ends.length === 2 ? "open-short" : "one-end",
    trust: trustIn(identity, uncertainty, known),
    z0Ohms: z0Of(identity),
    findings: [],
    feedline: delayS === undefined ? undefined : { kind: "measured", name: "My cable", delayS, ...length, ...table },
    warnings: [...warnings, ...measurementWarnings(identity, result, known)],
  };
}

/** The median of Re √(Zopen·Zshort) for a flawed line; the fit is the less noisy for a sound one. */
function z0Of(identity: CableFit): number {
  const { sample, model } = identity;
  const fitted = lineAt(model, model.middleHz).z0;
  if (!showsFlaws(sample, identity)) return fitted.re;
  return median(sample.frequencyHz, (_, i) => residualAt(sample, model, i).z0.re) ?? fitted.re;
}

function trustIn({ model, sample, stepHz, aliased }: CableFit, uncertainty: Uncertainty, known: Known): string {
  const delay = aliased ? "" : `, delay ± ${formatSi(uncertainty.delayS, "s", 1)}`;
  const sentences = [
    `With a good calibration: loss ± ${formatDb(Math.max(0.01, uncertainty.lossDb))} at ` +
      `${formatFrequency(model.middleHz)}, Z0 ± ${formatOhms(Math.max(0.1, uncertainty.z0Ohms))}${delay}.`,
  ];
  if (sample.ends.length === 1) sentences.push("One end alone takes the cable to be uniform; open and short is surer.");
  const reachM = ((known.velocityFactor ?? USUAL_VELOCITY_FACTOR) * SPEED_OF_LIGHT) / (2 * stepHz);
  if (known.lengthM === undefined && !aliased && reachM < AMPLE_REACH_M) {
    const reach = formatLength(reachM, known.units);
    sentences.push(`The step suits cables up to ${reach}; a longer one may read too short.`);
  }
  return sentences.join(" ");
}
