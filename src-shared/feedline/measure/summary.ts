import { type Band, bandAt } from "../../rf/bands";
import { type Units, formatFixed, formatLength, formatOhms, formatSi } from "../../rf/format";
import { contains, rangeOf } from "../../rf/sweep";
import type { CableCondition } from "../condition";
import { describeDelivery, lossByBand } from "../loss-table";
import { type CableMeasurement, type LossCurve, lossDbAt } from "./measurement";

interface Station {
  readonly bands: readonly Band[];
  readonly powerW: number;
  /** Where the cable is used. Left out, or outside the sweep, the highest band stands for it. */
  readonly usedHz?: number;
}

/** What the operator wants to know first: "Of 100 W on 20 m, 82 W reach the antenna. That is as good as new RG-213." */
export function cableHeadline(loss: LossCurve, { bands, powerW, usedHz }: Station, condition?: CableCondition): string {
  const rows = lossByBand(rangeOf(loss), bands, (frequencyHz) => lossDbAt(loss, frequencyHz));
  const row =
    usedHz !== undefined && contains(rangeOf(loss), usedHz)
      ? { band: bandAt(bands, usedHz)?.name, frequencyHz: usedHz, lossDb: lossDbAt(loss, usedHz) }
      : rows[rows.length - 1];
  return describeDelivery(row, powerW) + (condition ? ` ${condition.summary}` : "");
}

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
