import type { Model } from "../device";
import type { Display } from "../screen";
import {
  COMMON_COMMANDS,
  type ShellCommand,
  type ShellFirmware,
  captureCommand,
  dataCommand,
  dividedBandwidthHz,
  dividerBandwidth,
  listedBandwidth,
  listedBandwidthHz,
  printCommand,
  transformCommand,
} from "./commands";
import { CLOSED, DISLORD, EARLY, F_FAMILY, ORIGINAL, float32Grid, hundredHertzGrid, roundedGrid } from "./firmware";
import { closedScan, dislordBinaryScan, dislordScan, originalScan } from "./scan";
import { ShellDevice } from "./shell";
import { sweep } from "./sweep";

const BUILD_TIME = "Build time: Jan  1 2024 - 12:00:00";

const FIRST_NANOVNA: ShellFirmware = {
  dialect: EARLY,
  commands: { ...COMMON_COMMANDS, sweep: sweep({ printsSigned: true }), data: dataCommand(true) },
  range: { startHz: 50e3, stopHz: 1.5e9 },
  fewestPoints: 1,
  mostPoints: 101,
  grid: hundredHertzGrid,
  pointSeconds: 5.3e-3,
};

const SMALL: Display = { width: 320, height: 240 };
const SV_SERIES = { fewestPoints: 101, mostPoints: 1001, display: { width: 1024, height: 600, isLowByteFirst: true } };

/** What the open firmware has had since 0.2.0. */
const displayCommands = (display: Display): Record<string, ShellCommand> => ({
  capture: captureCommand(display),
  transform: transformCommand,
});

const OLD_INFO = printCommand("Kernel:       4.0.0", "Architecture: ARMv6-M", "Board:        NanoVNA", BUILD_TIME);

export const SHELL_MODELS: Record<string, Model> = {
  original: model(
    {
      ...FIRST_NANOVNA,
      dialect: ORIGINAL,
      range: { startHz: 50e3, stopHz: 2.7e9 },
      grid: roundedGrid,
      nearestBandwidthHz: listedBandwidthHz,
    },
    {
      ...displayCommands(SMALL),
      version: printCommand("0.8.0"),
      info: printCommand("NanoVNA", "Version: 0.8.0", BUILD_TIME, "Architecture: ARMv6-M"),
      scan: originalScan(true),
      bandwidth: listedBandwidth,
    },
  ),
  "original-no-mask": model(
    { ...FIRST_NANOVNA, grid: float32Grid },
    {
      ...displayCommands(SMALL),
      version: printCommand("0.2.3"),
      info: OLD_INFO,
      scan: originalScan(false),
      data: dataCommand(false),
    },
  ),
  "original-no-scan": model(FIRST_NANOVNA, { version: printCommand("0.1.1"), info: OLD_INFO }),
  h: dislord("NanoVNA-H", 101, SMALL),
  h4: dislord("NanoVNA-H 4", 401, { width: 480, height: 320 }),
  f: model(
    { ...FIRST_NANOVNA, dialect: F_FAMILY, range: { startHz: 50e3, stopHz: 1e9 } },
    { sweep: sweep({ usageOnSuccess: true }) },
  ),
  "f-v2": closed("NanoVNA-F_V2", "0.3.0", 3, closedScan(true), { fewestPoints: 11, mostPoints: 201 }),
  "f-v3": closed("NanoVNA-F_V3", "0.5.8", 6.3, closedScan(true, 55), {
    fewestPoints: 51,
    mostPoints: 801,
    deafAboveHz: 6e9,
  }),
  sv4401a: closed("SV4401A", "0.7.1", 4.4, closedScan(false), SV_SERIES),
  sv6301a: closed("SV6301A", "0.7.1", 6.3, closedScan(false), SV_SERIES),
  jncradio: closed("JNCRadio_VNA_3G", "1.3.1", 3, closedScan(true), { fewestPoints: 11, mostPoints: 1001 }),
  tinysa: model(
    { ...FIRST_NANOVNA, dialect: { ...ORIGINAL, banner: "\r\ntinySA Shell\r\n" } },
    {
      version: printCommand("tinySA_v1.4"),
      info: printCommand("tinySA v0.3", "Version: tinySA_v1.4"),
      scan: originalScan(true),
    },
  ),
};

function dislord(board: string, mostPoints: number, display: Display): Model {
  const screen = `${display.width}x${display.height}`;
  const firmware = {
    ...FIRST_NANOVNA,
    dialect: DISLORD,
    range: { startHz: 600, stopHz: 2.7e9 },
    mostPoints,
    grid: roundedGrid,
    pointSeconds: 1.35e-3,
    nearestBandwidthHz: dividedBandwidthHz,
  };
  return model(firmware, {
    ...displayCommands(display),
    version: printCommand("1.2.52"),
    info: printCommand(
      `Board: ${board}`,
      `Version: 1.2.52 [p:${mostPoints}, IF:12k, ADC:384k, Lcd:${screen}]`,
      BUILD_TIME,
    ),
    scan: dislordScan,
    scan_bin: dislordBinaryScan,
    sweep: sweep({ fewestPoints: 21, skipsZeros: true }),
    data: dataCommand(false),
    bandwidth: dividerBandwidth,
  });
}

function closed(
  name: string,
  version: string,
  gigahertz: number,
  scan: ShellCommand,
  traits: Pick<ShellFirmware, "fewestPoints" | "mostPoints" | "deafAboveHz"> & { readonly display?: Display },
): Model {
  const { display = { width: 800, height: 480, isLowByteFirst: true }, ...limits } = traits;
  const range = { startHz: 50e3, stopHz: Math.round(gigahertz * 1e9) };
  return model(
    {
      ...FIRST_NANOVNA,
      ...limits,
      dialect: CLOSED,
      range,
      grid: roundedGrid,
      pointSeconds: 5.5e-3,
      listsStandards: true,
    },
    {
      version: printCommand(version),
      info: printCommand(`Model:        ${name}`, `Frequency:    50k ~ ${gigahertz}GHz`, BUILD_TIME),
      scan,
      capture: captureCommand(display),
      sweep: sweep({ fewestPoints: limits.fewestPoints }),
      data: dataCommand(false),
    },
  );
}

function model(firmware: ShellFirmware, ownCommands: Record<string, ShellCommand>): Model {
  return (hardware) => new ShellDevice({ ...firmware, commands: { ...firmware.commands, ...ownCommands } }, hardware);
}
