import { type FrequencyRange, centreOf } from "#shared/rf/sweep";
import type { ShellCommand } from "./commands";
import type { Instrument } from "./instrument";

interface SweepQuirks {
  /** Left out, a number of points is ignored. */
  readonly fewestPoints?: number;
  /** DiSlord's: zeros leave the range alone. */
  readonly skipsZeros?: boolean;
  readonly printsSigned?: boolean;
  readonly usageOnSuccess?: boolean;
}

const USAGE = ["usage: sweep {start(Hz)} [stop(Hz)]", "\tsweep {start|stop|center|span|cw} {freq(Hz)}"];

/** Reads or sets the range on the analyzer's screen, and returns before anything is measured. */
export function sweep({ fewestPoints, skipsZeros, printsSigned, usageOnSuccess }: SweepQuirks): ShellCommand {
  return (instrument, args) => {
    const { stored, firmware } = instrument;
    if (args.length === 0) {
      return [[stored.startHz, stored.stopHz, stored.points].map((n) => (printsSigned ? n | 0 : n)).join(" ")];
    }
    const keepsRange = skipsZeros && args.length === 3 && args[0] === "0" && args[1] === "0";
    if (!keepsRange) {
      const range = args.length > 3 ? undefined : requestedRange(instrument, args);
      if (!range) return USAGE;
      const [startHz, stopHz] = [range.startHz, range.stopHz]
        .map((hertz) => clamp(Math.floor(hertz), firmware.range.startHz, firmware.range.stopHz))
        .sort((a, b) => a - b);
      instrument.centred = ["center", "span", "cw"].includes(args[0]);
      instrument.store({ startHz, stopHz, points: stored.points });
    }
    if (fewestPoints && args.length === 3) {
      const points = clamp(firmware.dialect.readInteger(args[2]), fewestPoints, firmware.mostPoints);
      instrument.store({ ...instrument.stored, points });
    }
    return usageOnSuccess ? USAGE : [];
  };
}

function requestedRange({ stored, firmware }: Instrument, args: readonly string[]): FrequencyRange | undefined {
  const [first, hertz] = args.map(firmware.dialect.readInteger);
  if (first > 0) return { startHz: first, stopHz: hertz || Math.max(first, stored.stopHz) };
  if (args.length !== 2) return undefined;
  switch (args[0]) {
    case "start":
      return { startHz: hertz, stopHz: Math.max(hertz, stored.stopHz) };
    case "stop":
      return { startHz: Math.min(hertz, stored.startHz), stopHz: hertz };
    case "center":
      return around(hertz, stored.stopHz - stored.startHz);
    case "span":
      return around(centreOf(stored), hertz);
    case "cw":
      return around(hertz, 0);
    default:
      return undefined;
  }
}

function around(centreHz: number, spanHz: number): FrequencyRange {
  return { startHz: centreHz - spanHz / 2, stopHz: centreHz + spanHz / 2 };
}

function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}
