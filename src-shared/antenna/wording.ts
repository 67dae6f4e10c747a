import { type Band, bandNameAt } from "../rf/bands";
import {
  type Units,
  capitalised,
  formatFixed,
  formatFrequency,
  formatLength,
  formatList,
  formatMove,
  formatSwr,
} from "../rf/format";
import type { Warning } from "../rf/problem";
import type { Advice, Reason } from "./advice";
import { ANTENNA_TYPES, type Antenna } from "./antenna";
import { type Connected, isFeedFault } from "./diagnosis";
import { apart } from "./neighbourhood";
import {
  type AdviceContext,
  CAUTIONS,
  POOR_SWR,
  aType,
  amountFor,
  changeOf,
  partFor,
  remarksOn,
  remedyFor,
} from "./remarks";

// The advice in words, for the window, the report and the command line alike. No logic reads them.

export interface AdviceText {
  readonly verdict: "shorten" | "lengthen" | "on-target" | "widen-sweep" | "do-not-cut";
  /** "Resonant at 6.766 MHz." */
  readonly finding: string;
  /** "Shorten each leg by 56 cm." Short enough to be read from across a garden. */
  readonly action: string;
  /** "Fold back 45 cm first and measure again." */
  readonly detail: string;
  /** What else an operator would add. */
  readonly remarks: readonly string[];
  /** Reasons to trust it less. */
  readonly warnings: readonly Warning[];
}

type Sentences = readonly [finding: string, action: string, detail: string];

export const sentenceOf = ({ finding, action, detail }: AdviceText): string =>
  [finding, action, detail].filter(Boolean).join(" ");

export function adviceText(advice: Advice, antenna: Antenna, bands: readonly Band[], units: Units): AdviceText {
  const bandName = (frequencyHz: number): string => bandNameAt(bands, frequencyHz);
  const context = {
    ...advice,
    antenna,
    units,
    bandName,
    length: (lengthM: number) => formatLength(Math.abs(lengthM), units),
  };
  const [finding, action, detail] = SENTENCES[advice.reason](context);
  const { plan } = advice;
  const warnings = plan?.cautions.map((code) => ({ code, message: CAUTIONS[code](context, plan) })) ?? [];
  return { verdict: verdictOf(advice), finding, action, detail, remarks: remarksOn(context), warnings };
}

/** How sure a cut is, and where it takes the wire's other dips. */
export function outcomeNotes({ reason, plan }: Advice, { type = "dipole" }: Antenna, units: Units): string[] {
  if (!plan) return [];
  const shifts = plan.otherBands.map(
    ({ band, fromHz, toHz, endsInside }) =>
      `${band}: ${formatMove(fromHz, toHz)}, ${endsInside ? "in" : "outside"} the band.`,
  );
  if (reason !== "cut") return shifts;
  // For the same part as the advice, so that the two lengths can be set side by side.
  const [[wire], { parts }] = [plan.toChange, ANTENNA_TYPES[type]];
  const doubt = formatLength(wire.uncertaintyM / parts, units) + (parts > 1 ? " on each leg" : "");
  const basis = plan.lesson === "learned" ? ", going by this antenna's own steps" : "";
  return [`Give or take ${doubt}${basis}. New total: ${formatLength(wire.newLengthM, units)}.`, ...shifts];
}

function verdictOf({ action, reason, plan }: Advice): AdviceText["verdict"] {
  if (action === "leave") return "on-target";
  if (action === "trim" && plan) return changeOf(plan.toChange[0]) < 0 ? "shorten" : "lengthen";
  const isInDoubt = reason === "poor-fit" || reason === "not-calibrated" || reason === "unsigned-x";
  return action === "measure-more" && !isInDoubt ? "widen-sweep" : "do-not-cut";
}

/** What to say of something that is no antenna to trim or to match. */
const NO_ANTENNA: Record<Exclude<Connected, "antenna" | "broadband" | "steady-load">, Sentences> = {
  "open-feed": [
    "The feed looks open: almost everything comes back, in phase, and nothing resonates.",
    "Check the connectors and the joints at the feedpoint.",
    "An antenna far off this band can read the same. To rule that out, sweep a wider range.",
  ],
  "shorted-feed": [
    "The feed looks shorted: almost everything comes back, inverted, and nothing resonates.",
    "Check the connectors for a stray strand of braid, and the balun.",
    "An antenna far off this band can read the same. To rule that out, sweep a wider range.",
  ],
  "dead-feed": [
    "The feed looks open or shorted: almost everything comes back, and nothing resonates.",
    "Check the connectors and the feedpoint.",
    "An antenna far off this band can read the same. To rule that out, sweep a wider range.",
  ],
  lossy: [
    "The SWR is too flat for an antenna: this is a dummy load, or a feed with a great loss.",
    "Check the feedline before you cut.",
    "Loss hides a mismatch. Look for water in the coax, or measure at the antenna.",
  ],
  filter: [
    "This reads as a filter: it passes a whole range of frequencies, as no resonant wire does.",
    "There is nothing to cut.",
    "If an antenna is behind it, measure without the filter.",
  ],
};

/** For matching: a cable's loss keeps a dead feed's SWR low enough for a tuner to match it, and heat the cable. */
export function noAntennaWarnings(connected: Connected = "antenna"): Warning[] {
  if (connected === "antenna" || connected === "broadband" || connected === "steady-load") return [];
  const sentences = NO_ANTENNA[connected];
  return [
    isFeedFault(connected)
      ? { code: "feed-fault", message: sentences.join(" ") }
      : { code: "not-an-antenna", message: sentences[0] },
  ];
}

const SENTENCES: Record<Reason, (context: AdviceContext) => Sentences> = {
  "on-target": onTarget,
  cut: change,
  trial: change,
  "spoils-bands": (context) => [
    whereItIs(context),
    "Use a tuner on this band.",
    `A change that large would spoil ${formatList(context.plan?.spoils ?? [])}, where it is resonant now.`,
  ],
  broadband: () => [
    "The SWR stays low over several octaves, as that of no resonant wire does.",
    "Cutting will not help.",
    "This is a broadband antenna, or one behind a great loss. A tuner takes care of what is left.",
  ],
  "random-wire": () => [
    "A random wire is not meant to resonate.",
    "Use a tuner.",
    "Change its length only if the tuner cannot match a band that you want.",
  ],
  "no-half-wave": (context) => [
    `${whereItIs(context)} That dip does not fit a half-wave wire for this band.`,
    "Use a tuner.",
    "It reads like a random wire. If it is a half wave, check its length, and trim it on its lowest band.",
  ],
  "out-of-reach": ({ aboutHz = NaN, nearestDipHz }) => [
    `Nothing resonates near ${formatFrequency(aboutHz)}${nearestDipHz ? `: the nearest dip is at ${formatFrequency(nearestDipHz)}` : ""}.`,
    "Trimming will not reach it.",
    "Use a tuner, or a wire cut for this band.",
  ],
  "no-own-dip": ({ aboutHz = NaN, bandName }) => [
    `This antenna has no dip of its own for ${bandName(aboutHz)}.`,
    `Use a tuner on ${bandName(aboutHz)}.`,
    "Leave that band out, and the others get their advice.",
  ],
  "no-common-length": ({ aboutHz = NaN, bandName }) => [
    "The dips are not the harmonics of one wire, so no length suits all these bands.",
    `Trim for ${bandName(aboutHz)} alone.`,
    "Leave the other bands out, and use a tuner there.",
  ],
  "shared-dip": ({ aboutHz = NaN, bandName }) => [
    `The wire for ${bandName(aboutHz)} shares its dip with a longer one, so a cut to either moves both.`,
    "Trim these wires by trial.",
    "Trim the longest wire with its band alone. Then fold back the next a little at a time, and watch its dip.",
  ],
  "open-feed": () => NO_ANTENNA["open-feed"],
  "shorted-feed": () => NO_ANTENNA["shorted-feed"],
  "dead-feed": () => NO_ANTENNA["dead-feed"],
  lossy: () => NO_ANTENNA.lossy,
  filter: () => NO_ANTENNA.filter,
  "steady-load": () => [
    "This is a steady load, such as a resistor: its impedance hardly changes with frequency.",
    "There is nothing to cut.",
    "If an antenna should be connected, check the feed.",
  ],
  "not-swept": ({ aboutHz = NaN, bandName, antenna }) =>
    antenna.targetsHz.length > 1
      ? [`This sweep does not reach ${bandName(aboutHz)}.`, "Sweep all the bands that you want.", ""]
      : [`The target, ${formatFrequency(aboutHz)}, is outside the sweep.`, "Sweep its band.", ""],
  "dip-outside": ({ edge, aboutHz = NaN, bandName }) => [
    `The dip for ${bandName(aboutHz)} is ${edge?.side} ${formatFrequency(edge?.frequencyHz ?? NaN)}, outside the sweep.`,
    "Widen the sweep.",
    `A wire would be too ${edge?.side === "below" ? "long" : "short"}, and the wider sweep shows by how much.`,
  ],
  "no-dip": ({ aboutHz = NaN }) => [`No resonance shows near ${formatFrequency(aboutHz)}.`, "Widen the sweep.", ""],
  "poor-fit": ({ aboutHz = NaN, bandName }) => [
    `The dip for ${bandName(aboutHz)} does not have the shape of one clean resonance.`,
    "Do not cut yet.",
    "Look for a loose joint, a transmitter nearby or current on the coax, and sweep this band again.",
  ],
  "not-calibrated": ({ aboutHz = NaN }) => [
    `The calibration does not seem to reach ${formatFrequency(aboutHz)}, so the readings there may be far off.`,
    "Calibrate before you cut.",
    "Calibrate over the whole range of the sweep, and measure again.",
  ],
  "unsigned-x": ({ swrs }) => [
    `The SWR is ${formatSwr(Math.max(...swrs))} ${swrs.length > 1 ? "on the worst band" : "at the target"}.`,
    "Do not cut by this file.",
    "Its reactance (X) has no sign, and the amount to cut depends on that. Put in the minus signs, or measure again.",
  ],
  refused: ({ problem }) => [problem?.message ?? "", "", ""],
  "unknown-type": (context) => [whereItIs(context), "What kind of antenna is it?", sharpnessHint(context)],
  "wrong-type": ({ antenna: { type = "dipole" }, likelyTypes: [likeliest] }) => [
    `This sweep does not look like ${aType(type)}.`,
    "Check the type before you cut.",
    `It looks more like ${aType(likeliest)}.`,
  ],
  "magnetic-loop": ({
    dips: [dip],
    antenna: {
      targetsHz: [targetHz],
    },
  }) => {
    const { frequencyHz = NaN, q = 100 } = dip ?? {};
    const turn = `Turn its capacitor to ${frequencyHz < targetHz ? "less" : "more"} capacitance.`;
    return [
      `This magnetic loop is tuned to ${formatFrequency(frequencyHz)}.`,
      apart(targetHz, frequencyHz) * q < 0.05 ? "It is on target." : turn,
      "Do not cut it. The size of the coupling loop sets the depth of the dip.",
    ];
  },
};

function whereItIs({ plan, dips, swrs }: AdviceContext): string {
  if (swrs.length > 1) return `The worst band has SWR ${formatSwr(Math.max(...swrs))}.`;
  const tunedHz = plan?.tunedHz ?? dips[0]?.frequencyHz;
  return tunedHz ? `${plan?.basis === "resonance" ? "Resonant" : "Least SWR"} at ${formatFrequency(tunedHz)}.` : "";
}

function sharpnessHint({ dips: [dip], likelyTypes: [likeliest] }: AdviceContext): string {
  const isLoop = dip?.q && likeliest === "magnetic-loop";
  return isLoop ? `A Q of ${formatFixed(dip.q, 0)} suggests a magnetic loop.` : "What to cut depends on it.";
}

function onTarget(context: AdviceContext): Sentences {
  const {
    swrs,
    dips: [dip],
  } = context;
  if (swrs.length > 1) return [whereItIs(context), "Leave it.", "No other length suits these bands noticeably better."];
  if (dip && dip.swr > POOR_SWR)
    return [whereItIs(context), "Leave it: cutting will not help.", remedyFor(context, dip)];
  return [
    whereItIs(context),
    "Leave it.",
    `The SWR is ${formatSwr(swrs[0])}, and no cut would make it noticeably lower.`,
  ];
}

function change(context: AdviceContext): Sentences {
  const { plan, reason, antenna, bandName, length } = context;
  const [first, ...later] = plan?.toChange ?? [];
  const step = length(first.firstStepM / ANTENNA_TYPES[antenna.type ?? "dipole"].parts);
  const isCut = changeOf(first) < 0;
  const then = later.length > 0 ? ` Then ${formatList(later.map((wire) => amountFor(context, wire)))}.` : "";
  if (reason === "trial") {
    const part = partFor(antenna, first.targetHz, bandName);
    const trial = isCut ? `Fold back ${step} of ${part}, as a trial.` : `Add ${step} to ${part}, as a trial.`;
    return [whereItIs(context), trial, "Do not cut yet: how far the dip moves will tell the right amount."];
  }
  const detail = isCut
    ? `Fold back ${step} first and measure again.`
    : `Add ${step} to have some to spare, and measure again.`;
  return [whereItIs(context), `${capitalised(amountFor(context, first))}.`, detail + then];
}
