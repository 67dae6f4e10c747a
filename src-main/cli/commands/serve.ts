import type { Command } from "commander";
import { renderUnicodeCompact } from "uqr";
import type { PortRequest } from "#shared/api/analyzer";
import { Problem, type Warning, messageOf, warningOf } from "#shared/rf/problem";
import { MODELS } from "../../analyzers/connect";
import { Station } from "../../station/station";
import { homeFolder } from "../../store/home";
import { WebHost } from "../../web/host";
import { networkAddresses, phoneHandlers } from "../../web/phone-handlers";
import { rendererFolder } from "../../web/renderer-files";
import { jsonOption, valueOption } from "../options";
import { type OutputOptions, print, printError } from "../output";
import { MODEL_HELP, PORT_HELP, type PortOptions, addLineOptions, lineSettingsOf } from "../port-options";
import { onStopSignal } from "../signals";

interface Options extends Partial<PortOptions>, OutputOptions {
  readonly listen?: string;
  readonly httpPort?: number;
  readonly open?: boolean;
}

const USUAL_PORT = 7373;
const EVERY_ADDRESS = ["0.0.0.0", "::"];

export function define(command: Command): void {
  command
    .addOption(
      valueOption(
        "--listen <address>",
        "let a phone or another computer connect, at this computer's network address; 0.0.0.0 for all its addresses",
        parseAddress,
      ),
    )
    .addOption(
      valueOption(
        "--http-port <number>",
        `the port number of the web page; 0 takes any free one (default: ${USUAL_PORT}, if it is free)`,
        parsePort,
      ),
    )
    .option("--port <path>", PORT_HELP)
    .option("--model <name>", `${MODEL_HELP} (${MODELS.join(" or ")})`);
  addLineOptions(command).option("--open", "open the page in the browser").addOption(jsonOption()).action(serve);
}

async function serve(options: Options): Promise<void> {
  const stopped = new Promise((resolve, reject) => {
    onStopSignal(resolve);
    // A fault of our own ends Feedpoint too, but only once the analyzer is restored and all is saved.
    process.on("uncaughtException", reject);
  });
  const station = await Station.open(homeFolder());
  station.add(phoneHandlers(station, rendererFolder()));
  let host: WebHost | undefined;
  try {
    host = await startHost(station, options);
    const url = announce(host, station.services.bench.$notices.get(), options);
    if (options.open) void openInBrowser(url);
    if (options.port)
      void connect(station, { path: options.port, model: options.model, line: lineSettingsOf(options) });
    else void station.resume();
    await stopped;
  } finally {
    await Promise.all([host?.close(), station.close()]);
  }
}

async function startHost(station: Station, { listen, httpPort }: Options): Promise<WebHost> {
  const settings = { address: listen ?? "127.0.0.1", remote: listen !== undefined, rendererFolder: rendererFolder() };
  try {
    return await WebHost.start(station, { ...settings, port: httpPort ?? USUAL_PORT });
  } catch (error) {
    if (httpPort !== undefined || !(error instanceof Problem) || error.code !== "port-in-use") throw error;
    return WebHost.start(station, { ...settings, port: 0 });
  }
}

function announce(host: WebHost, warnings: readonly Warning[], { listen, json }: Options): string {
  const isEvery = listen !== undefined && EVERY_ADDRESS.includes(listen);
  const urls = isEvery ? networkAddresses().map(({ address }) => host.url(address)) : [host.url()];
  const lines = [
    ...urls.map((url) => `Open ${url}`),
    ...(listen && process.stdout.isTTY ? [renderUnicodeCompact(urls[0])] : []),
    ...(listen ? ["The link is not encrypted: use it on a network that you trust."] : []),
    "Ctrl-C stops Feedpoint.",
  ];
  // On one line, because a script cannot wait for the end of this output.
  if (json) process.stdout.write(`${JSON.stringify({ url: urls[0], warnings })}\n`);
  else print({ fields: {}, lines, warnings }, {});
  return urls[0];
}

async function openInBrowser(url: string): Promise<void> {
  const { default: open } = await import("open");
  await open(url).catch((error: unknown) => {
    printError(`No browser could be opened (${messageOf(error)}). Open the address yourself.`);
  });
}

/** A computer without a screen may start before its analyzer is plugged in, so a missing port or bridge is waited for. */
async function connect(station: Station, { line, ...port }: PortRequest): Promise<void> {
  try {
    await station.call("analyzer.connect", { ...port, line });
  } catch (error) {
    const { bench, connection, live } = station.services;
    const problem = warningOf(error);
    printError(error);
    if (!["no-such-port", "no-connection"].includes(problem.code)) return bench.notify(problem);
    connection.waitFor(port, error, line);
    live.setMode("run");
  }
}

/** The system would take an empty address, as from a variable that is not set, for all of them. */
function parseAddress(text: string): string {
  if (text.trim() !== "") return text.trim();
  throw new Problem("bad-value", "Give an address of this computer, or 0.0.0.0 for all.");
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Problem("bad-value", "A port is a number from 0 to 65535.");
}
