import type { FrequencyRange } from "#shared/rf/sweep";
import type { PassLimits } from "../driver";
import { notAnAnalyzer, quotedReply } from "../faults";
import { readTwice } from "../retry";
import type { Shell } from "./shell";

interface ShellModel {
  readonly name: string;
  /** Where it is of use. Firmware accepts more, and then measures noise. */
  readonly range: FrequencyRange;
  /** Safe on every firmware; one that tells its own limits overrides them. */
  readonly passPoints: PassLimits;
  /** Its maker's own software asks for no rows with `scan`, whatever the usage line says. */
  readonly avoidsMask?: boolean;
}

const model = (name: string, startHz: number, stopHz: number, fewest: number, most: number): ShellModel => ({
  name,
  range: { startHz, stopHz },
  passPoints: { fewest, most },
});

const NANOVNA = model("NanoVNA", 50e3, 1.5e9, 2, 101);
const EARLY_F = model("NanoVNA-F", 50e3, 1e9, 101, 101);

/** By what `info` says. The order matters, because the names begin alike. */
const MODELS: readonly (readonly [RegExp, ShellModel])[] = [
  [/NanoVNA-H ?4/i, model("NanoVNA-H4", 10e3, 1.5e9, 2, 101)],
  [/NanoVNA-H/i, model("NanoVNA-H", 10e3, 1.5e9, 2, 101)],
  [/NanoVNA-F[_ ]V2/i, model("NanoVNA-F V2", 50e3, 3e9, 11, 101)],
  [/NanoVNA-F[_ ]V3/i, model("NanoVNA-F V3", 50e3, 6e9, 51, 801)],
  [/NanoVNA-F/i, model("NanoVNA-F", 10e3, 1.5e9, 11, 101)],
  [/JNCRadio/i, { ...model("JNCRadio VNA 3G", 50e3, 3e9, 11, 1001), avoidsMask: true }],
  [/SV4401A/i, { ...model("SV4401A", 50e3, 4.4e9, 101, 1001), avoidsMask: true }],
  [/SV6301A/i, { ...model("SV6301A", 50e3, 6.3e9, 101, 1001), avoidsMask: true }],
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
  readonly passPoints: PassLimits;
  readonly method: ScanMethod;
  readonly commands: ReadonlySet<string>;
}

const UNKNOWN_COMMAND = /^\w+\?$|not recognised/i;

/** The firmware that has binary rows also reaches lower, on any board. */
const LOWEST_BINARY_HZ = 2000;

/** Makes sure that this shell is a NanoVNA's, by commands that change nothing and wait for nothing. */
export async function recognise(shell: Shell): Promise<Recognition> {
  const info = await describe(shell, "info");
  const version = await describe(shell, "version");
  const commands = commandsIn(await shell.query("help"));
  const named = namedModel(info);
  if (!named && !["sweep", "data", "frequencies"].every((command) => commands.has(command))) {
    throw notAnAnalyzer(
      `The device on ${shell.link.port} is not a NanoVNA: it describes itself as ${quotedReply(info)}.`,
    );
  }
  return { model: named ?? namelessModel(info), info, version, commands };
}

/** Features come from the replies: the version numbers of different families are unrelated. */
export async function identifyShell(
  shell: Shell,
  { model, info, version, commands }: Recognition,
): Promise<ShellIdentity> {
  const method = await methodOf(shell, model, commands);
  const most = Number(/\[p:(\d+)/.exec(info)?.[1] ?? model.passPoints.most);
  return {
    model: model.name,
    firmware: UNKNOWN_COMMAND.test(version) ? "unknown" : printable(version),
    serialNumber: commands.has("SN") ? /^[\dA-F]{8,32}$/i.exec(await shell.query("SN"))?.[0] : undefined,
    range: method === "binary" ? { ...model.range, startHz: LOWEST_BINARY_HZ } : model.range,
    passPoints: method === "free-running" ? { fewest: 101, most: 101 } : { ...model.passPoints, most },
    method,
    commands,
  };
}

/** A tinySA has the same USB identity, prompt and even `scan`. Once it has said its name, nothing more is sent. */
function describe(shell: Shell, command: string): Promise<string> {
  return readTwice(shell, async () => {
    const reply = (await shell.ask(command)).join("\n");
    if (!/tinySA/i.test(reply)) return reply;
    const kind = "a tinySA, which is a spectrum analyzer and cannot measure an antenna";
    throw notAnAnalyzer(`The device on ${shell.link.port} is ${kind}. Choose another port.`);
  });
}

/** Either one line, `Commands: scan data …`, or a line for each: `scan:   usage: …`. */
function commandsIn(help: string): Set<string> {
  const list = /Commands:(.*)/s.exec(help)?.[1];
  return new Set(list ? list.match(/\w+/g) : help.match(/^\w+/gm));
}

async function methodOf(shell: Shell, model: ShellModel, commands: ReadonlySet<string>): Promise<ScanMethod> {
  if (commands.has("scan_bin") && !model.avoidsMask) return "binary";
  const usage = await shell.query("scan");
  if (!/usage/i.test(usage)) return model.avoidsMask ? "stored" : "free-running";
  return /mask/i.test(usage) && !model.avoidsMask ? "text" : "stored";
}

function printable(version: string): string {
  const [firstLine] = version.split("\n");
  return firstLine.replace(/[^ -~]/g, "").slice(0, 60) || "unknown";
}
