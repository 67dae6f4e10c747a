import { least } from "d3-array";
import { type Display, drawScreen } from "../screen";
import type { Firmware } from "./firmware";
import type { Instrument } from "./instrument";

const BASE_BANDWIDTH_HZ = 4000;
const LARGEST_DIVIDER = 511;
const ORIGINAL_BANDWIDTHS_HZ = [1000, 300, 100, 30, 10];

/** Lines of text, or a binary block. */
export type ShellReply = readonly string[] | Uint8Array;

export type ShellCommand = (instrument: Instrument, args: readonly string[]) => ShellReply;

export interface ShellFirmware extends Firmware {
  readonly commands: Readonly<Record<string, ShellCommand>>;
}

/** A command that only prints. */
export function printCommand(...lines: string[]): ShellCommand {
  return () => lines;
}

/** `wholeBuffer` prints every row there is room for, however few points were scanned. */
export function dataCommand(wholeBuffer: boolean): ShellCommand {
  return (instrument, [array = "0"]) => {
    if (array !== "0" && array !== "1") return ["usage: data [array]"];
    return instrument.readings
      .slice(0, wholeBuffer ? undefined : instrument.frequenciesHz.length)
      .map(({ s11, s21 }) => (array === "0" ? s11 : s21))
      .map(({ re, im }) => `${instrument.writeFloat(re)} ${instrument.writeFloat(im)}`);
  };
}

/** What every firmware has in the same form. */
export const COMMON_COMMANDS: Record<string, ShellCommand> = {
  frequencies: ({ frequenciesHz }) => frequenciesHz.map(String),
  pause: (instrument) => {
    instrument.pause();
    return [];
  },
  resume: (instrument) => {
    instrument.resume();
    return [];
  },
  cal: (instrument, [word]) => {
    instrument.awaitOwnSweep();
    if (word === undefined)
      return [
        calibrationFlags(instrument)
          .map((flag) => `${flag} `)
          .join(""),
      ];
    if (word !== "on" && word !== "off") return ["usage: cal [load|open|short|thru|isoln|done|reset|on|off]"];
    instrument.correction = word === "on";
    return [];
  },
  edelay: (instrument, [picoseconds]) => {
    if (picoseconds === undefined) return [instrument.writeFloat(instrument.delayPs)];
    instrument.delayPs = Number.parseFloat(picoseconds) || 0;
    return [];
  },
};

/** Solving uses up the open, the short and the through, and DONE sets the last flag whatever was measured. */
function calibrationFlags({ calibration, correction, firmware }: Instrument): string[] {
  const [load, open, short, thru] = (["load", "open", "short", "thru"] as const).map((standard) =>
    calibration?.standards.includes(standard),
  );
  const flags = firmware.listsStandards
    ? { load, open, short, thru }
    : { load, Es: open && short, Er: open || short, Et: thru };
  return Object.entries({ ...flags, "cal'ed": correction }).flatMap(([flag, isSet]) => (isSet ? flag : []));
}

export function captureCommand(display: Display): ShellCommand {
  return ({ readings, frequenciesHz }) =>
    drawScreen(
      display,
      frequenciesHz.map((_, i) => readings[i].s11),
    );
}

export const transformCommand: ShellCommand = (instrument, [word]) => {
  if (word !== "on" && word !== "off") return ["usage: transform {on|off|impulse|step|bandpass} [...]"];
  instrument.timeDomain = word === "on";
  return [];
};

export function dividedBandwidthHz(hertz: number): number {
  const divider = Math.round(BASE_BANDWIDTH_HZ / hertz) - 1;
  return BASE_BANDWIDTH_HZ / (Math.min(LARGEST_DIVIDER, Math.max(0, divider)) + 1);
}

/** One argument is a divider, of which nine bits count: `bandwidth 1000` is 8 Hz. With two, the first is in hertz. */
export const dividerBandwidth: ShellCommand = (instrument, args) => {
  const [value] = args.map(instrument.firmware.dialect.readInteger);
  if (args.length === 1) instrument.bandwidthHz = BASE_BANDWIDTH_HZ / ((value & LARGEST_DIVIDER) + 1);
  if (args.length === 2) instrument.bandwidthHz = dividedBandwidthHz(value);
  const { bandwidthHz } = instrument;
  return [`bandwidth ${Math.round(BASE_BANDWIDTH_HZ / bandwidthHz) - 1} (${Math.floor(bandwidthHz)}Hz)`];
};

export function listedBandwidthHz(hertz: number): number {
  return least(ORIGINAL_BANDWIDTHS_HZ, (listed) => Math.abs(Math.log(listed / hertz))) ?? ORIGINAL_BANDWIDTHS_HZ[0];
}

/** Silent on success, and cannot be read. */
export const listedBandwidth: ShellCommand = (instrument, args) => {
  const [hertz] = args.map(instrument.firmware.dialect.readInteger);
  if (!ORIGINAL_BANDWIDTHS_HZ.includes(hertz)) return [`usage: bandwidth {${ORIGINAL_BANDWIDTHS_HZ.join("|")}}`];
  instrument.bandwidthHz = hertz;
  return [];
};
