import { max } from "d3-array";
import { DB_PER_NEPER, SPEED_OF_LIGHT } from "../../rf/constants";
import { formatFixed, formatLength } from "../../rf/format";
import { Problem } from "../../rf/problem";
import type { Sweep } from "../../rf/sweep";
import { USUAL_VELOCITY_FACTOR } from "../plausible";
import { describeEnds } from "./findings";
import { doubtOf } from "./fit";
import { type CableFit, identifyCable } from "./identify";
import { type CableMeasurement, type Known, type Uncertainty, checkKnown, sizeOf } from "./measurement";
import { cableAt, delayAt } from "./model";
import { type EndSweep, checkPair, hasPhase, usable } from "./readings";
import { checkIsCable } from "./refusals";
import { measureFromRipple } from "./ripple";
import { tabulate } from "./tabulate";
import { measureTerminated } from "./terminated";
import { measurementWarnings } from "./warnings";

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
  const sweeps: EndSweep[] = [];
  if (open) sweeps.push({ ...usable(open), end: "open" });
  if (short) sweeps.push({ ...usable(short), end: "short" });
  return measureByFit(sweeps, known);
}

function isBarePort({ frequencyHz, re, im }: Sweep): boolean {
  const isWide = frequencyHz[frequencyHz.length - 1] > BARE_PORT.ratio * frequencyHz[0];
  return isWide && re.every((value, i) => Math.abs(value - Math.sign(re[0])) + Math.abs(im[i]) < BARE_PORT.within);
}

function measureByFit(sweeps: readonly EndSweep[], known: Known): CableMeasurement {
  const pairWarnings = sweeps.length === 2 ? checkPair(sweeps[0], sweeps[1]) : [];
  const fit = identifyCable(sweeps, known.lengthM);
  checkIsCable(sweeps, fit);
  const { model, middleHz, aliased, rivals } = fit;
  const doubt = doubtOf(fit);
  const { table, nearEnd, uncertainty } = tabulate(fit, doubt);
  const delayS =
    !aliased || (known.lengthM !== undefined && rivals.length === 0) ? delayAt(model, middleHz) : undefined;
  const size = sizeOf(delayS, known, uncertainty.delayS);
  const loss = { frequencyHz: table.frequencyHz, lossDb: table.propagation.re.map((nepers) => nepers * DB_PER_NEPER) };
  const result = { delayS, ...size, loss, uncertainty };
  const length = size.lengthM === undefined ? {} : { lengthM: size.lengthM };
  const takenMs = Date.parse(sweeps[0].origin.takenAt ?? "");
  const date = takenMs > 0 && takenMs <= Date.now() ? { measuredAt: new Date(takenMs).toISOString() } : {};
  const saved = { ...length, ...table, nearEnd, uncertaintyDb: uncertainty.lossDb, ...date };
  return {
    ...result,
    method: sweeps.length === 2 ? "open-short" : "one-end",
    trust: trustIn(fit, uncertainty, known),
    z0Ohms: cableAt(model, middleHz).z0.re,
    findings: describeEnds(model, doubt),
    feedline: delayS === undefined ? undefined : { kind: "measured", name: "My cable", delayS, ...saved },
    warnings: [...pairWarnings, ...measurementWarnings(fit, result, known)],
  };
}

function trustIn({ sweeps, stepHz, aliased }: CableFit, uncertainty: Uncertainty, known: Known): string {
  const loss = `${roundedUp(max(uncertainty.lossDb) ?? 0, 2)} dB`;
  const delay = aliased ? "" : `, delay ± ${roundedUp(uncertainty.delayS * 1e9, 1)} ns`;
  const sentences = [
    `With a good calibration: loss ± ${loss} over the whole sweep, Z0 ± ${roundedUp(uncertainty.z0Ohms, 1)} Ω${delay}.`,
  ];
  if (sweeps.length === 1) {
    const blind = sweeps[0].end === "short" ? "cannot tell a poor short from loss" : "takes the cable to be uniform";
    sentences.push(`A single sweep ${blind}. Measuring both open and short is surer.`);
  }
  const reachM = ((known.velocityFactor ?? USUAL_VELOCITY_FACTOR) * SPEED_OF_LIGHT) / (2 * stepHz);
  if (known.lengthM === undefined && !aliased && reachM < AMPLE_REACH_M) {
    const reach = formatLength(reachM, known.units);
    sentences.push(`These points suit cables up to ${reach}; a longer one may read too short.`);
  }
  return sentences.join(" ");
}

const roundedUp = (value: number, decimals: number): string => formatFixed(value + 10 ** -decimals / 2, decimals);
