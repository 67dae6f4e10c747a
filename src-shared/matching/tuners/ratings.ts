import { formatSi, formatWatts } from "../../rf/format";
import type { Warning } from "../../rf/problem";
import type { Solution } from "../solution";
import type { MatchTask } from "../task";
import type { Tuner } from "./tuner";

// What a setting asks of a tuner, against what its maker allows.

interface TunerInUse {
  readonly tuner: Tuner;
  readonly setting?: Solution;
}

export const ratedVoltsOf = (tuner: Tuner): number | undefined =>
  tuner.kind === "relay" ? tuner.ratedVolts : undefined;

export function capacitorVolts({ elements, stresses }: Solution): number {
  return Math.max(0, ...stresses.filter((_, i) => elements[i].type === "capacitor").map(({ peakVolts }) => peakVolts));
}

/** The capacitors' voltage against their rating; nothing while none is in circuit. */
export function describeVoltage({ tuner, setting }: TunerInUse): string[] {
  const volts = setting ? capacitorVolts(setting) : 0;
  if (volts === 0) return [];
  const ratedVolts = ratedVoltsOf(tuner);
  const rating = ratedVolts ? `they are rated ${formatSi(ratedVolts, "V")}` : "their rating is not known";
  return [`The capacitors see ${formatSi(volts, "V")} peak; ${rating}.`];
}

export function ratingWarnings({ tuner, setting }: TunerInUse, { powerW }: Pick<MatchTask, "powerW">): Warning[] {
  const warnings: Warning[] = [];
  const volts = setting ? capacitorVolts(setting) : 0;
  const ratedVolts = ratedVoltsOf(tuner);
  if (ratedVolts && volts > ratedVolts) {
    const safeW = Math.min(powerW * (ratedVolts / volts) ** 2, tuner.ratedWatts ?? Infinity);
    const message =
      `At ${formatWatts(powerW)} the capacitors see ${formatSi(volts, "V")}, above their ` +
      `${formatSi(ratedVolts, "V")}. Stay below ${formatWatts(safeW)}.`;
    warnings.push({ code: "over-voltage", message });
  }
  if (tuner.ratedWatts && powerW > tuner.ratedWatts) {
    const message = `The ${tuner.name} is made for ${formatWatts(tuner.ratedWatts)}, not for ${formatWatts(powerW)}.`;
    warnings.push({ code: "over-power", message });
  }
  return warnings;
}
