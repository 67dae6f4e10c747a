import type { FrequencyRange } from "#shared/rf/sweep";
import type { PassLimits } from "../driver";
import { notAnAnalyzer, quotedReply } from "../faults";
import { readTwice } from "../retry";
import type { ScreenSize } from "../screen";
import type { Shell } from "./shell";

export interface ShellScreen extends ScreenSize {
  readonly isLowByteFirst?: boolean;
}

interface ShellModel {
  readonly name: string;
  /** Where it is of use. Firmware accepts more, and then measures noise. */
  readonly range: FrequencyRange;
  /** Safe on every firmware; one that tells its own limits overrides them. */
  readonly passPoints: PassLimits;
  readonly screen: ShellScreen;
  /** One of the boards whose open firmware, from 2020 on, goes on to higher harmonics. */
  readonly isOpen?: boolean;
  /** Its maker's own software asks for no rows with `scan`, whatever the usage line says. */
  readonly avoidsMask?: boolean;
}

const openModel = (name: string, startHz: number, width = 320, height = 240): ShellModel => ({
  name,
  range: { startHz, stopHz: 1.5e9 },
  passPoints: { fewest: 2, most: 101 },
  screen: { width, height },
  isOpen: true,
});

const closedModel = (name: string, stopHz: number, fewest: number, most: number): ShellModel => ({
  name,
  range: { startHz: 50e3, stopHz },
  passPoints: { fewest, most },
  screen: { width: 800, height: 480, isLowByteFirst: true },
});

const NANOVNA = openModel("NanoVNA", 50e3);
const EARLY_F = closedModel("NanoVNA-F", 1e9, 101, 101);
const LATER_F: ShellModel = {
  name: "NanoVNA-F",
  range: { startHz: 10e3, stopHz: 1.5e9 },
  passPoints: { fewest: 11, most: 101 },
  screen: { width: 800, height: 480 },
};
const SV_SERIES = { avoidsMask: true, screen: { width: 1024, height: 600, isLowByteFirst: true } };

/** By what `info` says. The order matters, because the names begin alike. */
const MODELS: readonly (readonly [RegExp, ShellModel])[] = [
  [/NanoVNA-H ?4/i, openModel("NanoVNA-H4", 10e3, 480, 320)],
  [/NanoVNA-H/i, openModel("NanoVNA-H", 10e3)],
  [/NanoVNA-F[_ ]V2/i, closedModel("NanoVNA-F V2", 3e9, 11, 101)],
  [/NanoVNA-F[_ ]V3/i, closedModel("NanoVNA-F V3", 6e9, 51, 801)],
  [/NanoVNA-F/i, LATER_F],
  [/JNCRadio/i, { ...closedModel("JNCRadio VNA 3G", 3e9, 11, 1001), avoidsMask: true }],
  [/SV4401A/i, { ...closedModel("SV4401A", 4.4e9, 101, 1001), ...SV_SERIES }],
  [/SV6301A/i, { ...closedModel("SV6301A", 6.3e9, 101, 1001), ...SV_SERIES }],
  [/NanoVNA/i, NANOVNA],
];

function namedModel(info: string): ShellModel | undefined {
  return MODELS.find(([pattern]) => pattern.test(info))?.[1];
}

/** For firmware without `info`. The early -F has a way of its own to say so. */
function namelessModel(info: string): ShellModel {
  return /not recognised/i.test(info) ? EARLY_F : NANOVNA;
}

/** How a pass is measured: by `scan` with binary or text rows, by `scan` and then `data`, or without `scan`. */
export type ScanMethod = "binary" | "text" | "stored" | "free-running";

interface Recognition {
  readonly model: ShellModel;
  readonly info: string;
  readonly version: string;
  readonly commands: ReadonlySet<string>;
}

export interface ShellIdentity {
  readonly model: string;
  readonly firmware: string;
  readonly serialNumber?: string;
  readonly range: FrequencyRange;
  readonly sureToHz: number;
  readonly passPoints: PassLimits;
  readonly method: ScanMethod;
  /** Open firmware from before `scan` had a mask takes the time of 101 points, however few are asked for. */
  readonly scansAllPoints: boolean;
  /** Firmware without a mask puts a scan through its TDR transform, if that display is on. */
  readonly mayTransform: boolean;
  readonly screen: ShellScreen;
  readonly commands: ReadonlySet<string>;
}

const UNKNOWN_COMMAND = /^\w+\?$|not recognised/i;

/** The firmware that has binary rows also reaches lower, on any board. */
const LOWEST_BINARY_HZ = 2000;

/** What open firmware with a mask accepts. Some builds stop at 2 GHz on their own screen, but `scan` does not. */
const HIGHEST_HARMONIC_HZ = 2.7e9;

/** Makes sure that this shell is a NanoVNA's, by commands that change nothing and wait for nothing. */
export async function recognise(shell: Shell): Promise<Recognition> {
  const info = await describe(shell, "info");
  const version = await describe(shell, "version");
  const commands = commandsIn(await shell.query("help"));
  const named = namedModel(info);
  if (!named && !["sweep", "data", "frequencies"].every((command) => commands.has(command))) {
    throw notAnAnalyzer(
      `The device on ${shell.link.port.name} is not a NanoVNA: it describes itself as ${quotedReply(info)}.`,
    );
  }
  return { model: named ?? namelessModel(info), info, version, commands };
}

/** Features come from the replies: the version numbers of different families are unrelated. */
export async function identifyShell(
  shell: Shell,
  { model, info, version, commands }: Recognition,
): Promise<ShellIdentity> {
  const hasBinary = commands.has("scan_bin") && !model.avoidsMask;
  const usage = hasBinary ? "" : await shell.query("scan");
  const hasMask = hasBinary || /mask/i.test(usage);
  const method = hasBinary ? "binary" : textMethodOf(usage, model);
  const most = Number(/\[p:(\d+)/.exec(info)?.[1] ?? model.passPoints.most);
  const [width, height] = /Lcd:(\d{3,4})x(\d{3})/.exec(info)?.slice(1).map(Number) ?? [];
  return {
    model: model.name,
    firmware: UNKNOWN_COMMAND.test(version) ? "unknown" : printable(version),
    serialNumber: commands.has("SN") ? /^[\dA-F]{8,32}$/i.exec(await shell.query("SN"))?.[0] : undefined,
    range: {
      startHz: method === "binary" ? LOWEST_BINARY_HZ : model.range.startHz,
      stopHz: model.isOpen && hasMask ? HIGHEST_HARMONIC_HZ : model.range.stopHz,
    },
    sureToHz: model.range.stopHz,
    passPoints: method === "free-running" ? { fewest: 101, most: 101 } : { ...model.passPoints, most },
    method,
    scansAllPoints: !hasMask && model.isOpen === true,
    mayTransform: !hasMask && commands.has("transform"),
    screen: width ? { width, height } : model.screen,
    commands,
  };
}

/** A tinySA has the same USB identity, prompt and even `scan`. Once it has said its name, nothing more is sent. */
function describe(shell: Shell, command: string): Promise<string> {
  return readTwice(shell, async () => {
    const reply = (await shell.ask(command)).join("\n");
    if (!/tinySA/i.test(reply)) return reply;
    const kind = "a tinySA, which is a spectrum analyzer and cannot measure an antenna";
    throw notAnAnalyzer(`The device on ${shell.link.port.name} is ${kind}. Choose another port.`);
  });
}

/** Either one line, `Commands: scan data …`, or a line for each: `scan:   usage: …`. */
function commandsIn(help: string): Set<string> {
  const list = /Commands:(.*)/s.exec(help)?.[1];
  return new Set(list ? list.match(/\w+/g) : help.match(/^\w+/gm));
}

function textMethodOf(usage: string, model: ShellModel): ScanMethod {
  if (!/usage/i.test(usage)) return model.avoidsMask ? "stored" : "free-running";
  return /mask/i.test(usage) && !model.avoidsMask ? "text" : "stored";
}

function printable(version: string): string {
  const [firstLine] = version.split("\n");
  return firstLine.replace(/[^ -~]/g, "").slice(0, 60) || "unknown";
}
