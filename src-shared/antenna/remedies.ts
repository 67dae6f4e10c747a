import { formatFixed, formatSwr } from "../rf/format";
import type { AntennaType } from "./antennas";
import type { TunedPoint } from "./reading";

/** What changes the resistance of each antenna, where it is too low and where it is too high. */
const REMEDIES: Record<AntennaType, { readonly low: string; readonly high: string }> = {
  dipole: {
    low: "Raise the antenna, or match it with a hairpin or an L network at the feedpoint.",
    high: "Slope the legs down, or feed it through a quarter wave of 75 Ω cable or a step-down balun.",
  },
  "inverted-v": {
    low: "Raise the ends to open the angle, or match it with a hairpin or an L network at the feedpoint.",
    high: "Lower the ends to close the angle, and look for a poor joint or a lossy balun.",
  },
  vertical: {
    low: "Slope the radials down if they are raised, or match it with an unun or an L network at the base.",
    high: "So much R is mostly ground loss or a poor joint: add radials and check the connections.",
  },
  "end-fed": {
    low: "Try a transformer of a lower ratio, another counterpoise, or more height.",
    high: "Try a transformer of a higher ratio, or another counterpoise.",
  },
  loop: {
    low: "Raise the loop or open its shape, or match it with an L network at the feedpoint.",
    high: "Feed it through a quarter wave of 75 Ω cable, or a 2:1 balun.",
  },
  loaded: {
    low: "Match it with a shunt coil, an unun or an L network at the feedpoint.",
    high: "So much R is mostly loss: check the coil, the joints and the ground.",
  },
};

/** Why the SWR at the dip is high whatever the length, and what brings it down. */
export function remedyFor({ swr, resistanceOhms }: TunedPoint, antenna: AntennaType, referenceOhms: number): string {
  if (resistanceOhms === undefined) {
    return (
      `The dip itself is SWR ${formatSwr(swr)}, and cutting only moves it. ` +
      "Change the height or the feed, or use a matching network or a tuner."
    );
  }
  const remedy = REMEDIES[antenna][resistanceOhms < referenceOhms ? "low" : "high"];
  return `R is ${formatFixed(resistanceOhms, 0)} Ω at resonance, so no length brings the SWR much below ${formatFixed(swr, 1)}. ${remedy}`;
}
