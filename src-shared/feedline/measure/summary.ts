import { type Units, formatFixed, formatLength, formatOhms, formatSi } from "../../rf/format";
import type { CableMeasurement } from "./measurement";

/** The figures that a measurement has, each with its label. */
export function figuresOfCable(measurement: CableMeasurement, units: Units): [label: string, value: string][] {
  const { z0Ohms, delayS, lengthM, velocityFactor } = measurement;
  const figures: [string, string | undefined][] = [
    ["Z0", z0Ohms === undefined ? undefined : formatOhms(z0Ohms)],
    ["Delay, one way", delayS === undefined ? undefined : formatSi(delayS, "s", 4)],
    ["Length", lengthM === undefined ? undefined : formatLength(lengthM, units)],
    ["Velocity factor", velocityFactor === undefined ? undefined : formatFixed(velocityFactor, 3)],
  ];
  return figures.filter((figure): figure is [string, string] => figure[1] !== undefined);
}
