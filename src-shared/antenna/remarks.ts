import { USUAL_VELOCITY_FACTOR } from "../feedline/plausible";
import { METRES_PER_FOOT, SPEED_OF_LIGHT } from "../rf/constants";
import type { Dip } from "../rf/dips";
import { type Units, formatFixed, formatList, formatNumber, formatSi, formatSwr } from "../rf/format";
import type { Advice } from "./advice";
import { ANTENNA_TYPES, type Antenna, type AntennaType, hasWirePerBand } from "./antenna";
import { isBehindCable } from "./dip";
import { isLost, plainLengthM } from "./harmonics";
import type { Caution, TrimPlan, WireChange } from "./plan";
import type { Cut } from "./sensitivity";

// What goes with the sentence of advice: the parts' names, the remarks, the warnings and the remedies.

/** The advice, and what is needed to word it. */
export interface AdviceContext extends Advice {
  readonly antenna: Antenna;
  readonly units: Units;
  readonly bandName: (frequencyHz: number) => string;
  readonly length: (lengthM: number) => string;
}

/** Above this at the dip, the trouble is the resistance and not the length. */
export const POOR_SWR = 2;

/** "a dipole", "an inverted V" */
export function aType(type: AntennaType): string {
  const name = ANTENNA_TYPES[type].name.replace(/^./, (first) => first.toLowerCase());
  return `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;
}

export const changeOf = ({ newLengthM, lengthM }: Cut): number => newLengthM - lengthM;

/** What one wire's change is made to: "each leg", "each 40 m leg", "each tail". */
export function partFor(
  { type = "dipole", targetsHz }: Antenna,
  targetHz: number,
  bandName: (frequencyHz: number) => string,
): string {
  if (!hasWirePerBand(type) || targetsHz.length < 2) return ANTENNA_TYPES[type].part;
  if (type === "fan") return `each ${bandName(targetHz)} leg`;
  if (targetHz === Math.max(...targetsHz)) return "each inner wire";
  return targetsHz.length > 2 ? `each ${bandName(targetHz)} section` : "each tail";
}

/** "shorten each leg by 44 cm" */
export function amountFor({ antenna, bandName, length }: AdviceContext, wire: WireChange): string {
  const changeM = changeOf(wire);
  const roughly = wire.uncertaintyM > Math.abs(changeM) / 2 ? "roughly " : "";
  const each = length(changeM / ANTENNA_TYPES[antenna.type ?? "dipole"].parts);
  return `${changeM < 0 ? "shorten" : "lengthen"} ${partFor(antenna, wire.targetHz, bandName)} by ${roughly}${each}`;
}

export function remarksOn(context: AdviceContext): string[] {
  const { plan, action, reason, dips, antenna, cableDelayS, length, units } = context;
  const remarks: (string | false | undefined)[] = [];
  if (plan && reason === "spoils-bands")
    remarks.push(`If this band matters more, ${amountFor(context, plan.toChange[0])}.`);
  if (plan && action === "trim") {
    const [dip] = dips;
    const [wire] = plan.toChange;
    const moved = plan.otherBands.map(({ band }) => band);
    remarks.push(
      moved.length > 0 &&
        `The same wire works on ${formatList(moved)}, where the change should move the dip ${plan.ratios[0] > 1 ? "up" : "down"} ` +
          `by ${formatFixed(100 * Math.abs(plan.ratios[0] - 1), 1)} % too.`,
      dips.length === 1 && dip && dip.swr > POOR_SWR && remedyFor(context, dip),
      plan.wires.length > 1 &&
        "The wires pull on each other's dips. The amounts allow for that, and this order keeps each from undoing the last.",
      plan.wires.length < dips.length && "The other bands' figures are a prediction: check them after the first step.",
      antenna.lengthsM.at(plan.wires.indexOf(wire)) === undefined &&
        plan.lesson !== "learned" &&
        `No length was given, so a total of ${length(wire.lengthM)} is assumed.`,
    );
  }
  if (cableDelayS && isBehindCable(cableDelayS, Math.min(...antenna.targetsHz))) {
    const coaxM = cableDelayS * SPEED_OF_LIGHT * USUAL_VELOCITY_FACTOR;
    remarks.push(
      `The sweep shows ${formatSi(cableDelayS, "s", 2)} of cable: about ${formatRoughLength(coaxM, units)} of coax such as RG-58.`,
    );
  }
  return remarks.filter((remark) => typeof remark === "string");
}

const NOTHING_LEARNED: Partial<Record<string, string>> = {
  "too-small": "The last step was too small to learn from",
  "not-found": "This dip is not in the sweep from before the last step",
  "hangs-differently": "The dip's depth has changed since the last step, as it does at another height",
};

export const CAUTIONS: Record<Caution, (context: AdviceContext, plan: TrimPlan) => string> = {
  "unknown-cable": () =>
    "This looks like an antenna behind a cable or a matching unit, so the advice goes by the least SWR and not by " +
    "X = 0. Subtract the whole feedline for the true resonance.",
  "unlikely-length": ({ antenna: { type = "dipole", lengthsM }, dips, length }, { wires }) => {
    const j = wires.findIndex(({ source }) => source === "unlikely");
    if (lengthsM[j] === undefined)
      return `The sweep does not quite look like ${aType(type)} of one plain wire. Give its length, and check the type.`;
    return (
      `A plain antenna of this type with this dip measures about ${length(plainLengthM(type, dips[j]?.frequencyHz ?? NaN))} ` +
      `(${ANTENNA_TYPES[type].measured}), not ${length(wires[j].lengthM)}. Check the length and the type: a coil or a matching line may share in the dip.`
    );
  },
  "poor-dip": () =>
    "So poor a dip may belong to the feedline and not to the antenna. Check that the antenna is connected.",
  "large-change": ({ antenna }, { ratios }) =>
    `The dip is ${formatFixed(100 * Math.max(...ratios.map((ratio) => Math.abs(1 / ratio - 1))), 0)} % off, which is a lot. ` +
    "Before cutting, check that it is the one meant for this band, and that the antenna is at its working height." +
    (antenna.type === "end-fed" ? " Trim an end-fed on its lowest band first." : ""),
  "spoils-other-band": (_, { otherBands }) =>
    `This change moves the dip out of the band on ${formatList(otherBands.filter(isLost).map(({ band }) => band))}.`,
  "surprising-step": () =>
    "The last step moved the dip far more or less than this type of antenna should, and the advice follows that. " +
    "Check the amount, and that the antenna hangs as it did before.",
  "nothing-learned": (_, { lesson = "" }) => `${NOTHING_LEARNED[lesson]}, so the advice goes by the type of antenna.`,
  "vague-resonance": () =>
    "The sweep is too coarse or too noisy to place the dip well. Sweep with more points before cutting.",
};

/** What changes the resistance of an antenna, where it is too low and where it is too high. */
const REMEDIES: Partial<Record<AntennaType, readonly [low: string, high: string]>> = {
  dipole: [
    "Raise the antenna, or match it with a hairpin or an L network at the feedpoint.",
    "Slope the legs down, or feed it through a quarter wave of 75 Ω cable or a step-down balun.",
  ],
  "inverted-v": [
    "Raise the ends to open the angle, or match it with a hairpin or an L network at the feedpoint.",
    "Lower the ends to close the angle, and look for a poor joint or a lossy balun.",
  ],
  vertical: [
    "Slope the radials down if they are raised, or match it with an unun or an L network at the base.",
    "So much R is mostly ground loss or a poor joint: add radials and check the connections.",
  ],
  "end-fed": [
    "Try a transformer of a lower ratio, another counterpoise, or more height.",
    "Try a transformer of a higher ratio, or another counterpoise.",
  ],
  loop: [
    "Raise the loop or open its shape, or match it with an L network at the feedpoint.",
    "Feed it through a quarter wave of 75 Ω cable, or a 2:1 balun.",
  ],
};
const WITH_COIL = [
  "Match it with a shunt coil, an unun or an L network at the feedpoint.",
  "So much R is mostly loss: check the coil, the joints and the ground.",
] as const;

/** Why the SWR at the dip is high whatever the length, and what brings it down. */
export function remedyFor({ plan, antenna: { type = "dipole" }, referenceOhms }: AdviceContext, { swr }: Dip): string {
  const ohms = plan?.resistanceOhms;
  const remedies = type === "whip" || type === "loaded" ? WITH_COIL : REMEDIES[type];
  if (ohms === undefined || !remedies) {
    return `The dip itself is SWR ${formatSwr(swr)}, and cutting only moves it. Change the height or the feed, or use a matching network or a tuner.`;
  }
  return `R is ${formatFixed(ohms, 0)} Ω at resonance, so no length brings the SWR much below ${formatFixed(swr, 1)}. ${remedies[ohms < referenceOhms ? 0 : 1]}`;
}

const formatRoughLength = (lengthM: number, units: Units): string =>
  units === "metric" ? `${formatNumber(lengthM, 2)} m` : `${formatNumber(lengthM / METRES_PER_FOOT, 2)} ft`;
