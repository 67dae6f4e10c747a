import { constants } from "node:os";
import { setTimeout as elapse } from "node:timers/promises";
import type { Scene } from "#shared/api/demo";
import { DEMO_PORT } from "#shared/rf/analyzer";
import { Problem, type Warning, messageOf, warningOf } from "#shared/rf/problem";
import type { Analyzer } from "../analyzers/analyzer";
import { MODELS } from "../analyzers/connect";
import { SerialTrace } from "../analyzers/trace";
import { portAt } from "../analyzers/transports/ports";
import { OVERDUE_MS } from "../analyzers/watchdog";
import { Simulator } from "../simulator/simulator";
import { type KnownPort, pathOfSameDevice, usbIdentityOf } from "../station/known-port";
import { type OpenOptions, openAnalyzer } from "../station/open-analyzer";
import { PortMemory } from "../station/port-memory";
import { writeSafely } from "../store/files";
import { homeFolder } from "../store/home";
import { printError } from "./output";
import { type PortOptions, lineSettingsOf } from "./port-options";
import { onStopSignal } from "./signals";

export interface ConnectionOptions extends PortOptions {
  readonly scene?: Scene;
  readonly trace?: string;
}

const MOST_TRIES = 3;

/** From the analyzer's last answer. Even one that was silent for longer gets one try, and the user knows within 15 s. */
const RECONNECTING_MS = 10_000;
const ONE_TRY_MS = 1000;
const LOOK_AGAIN_MS = 500;

/** Connects, does the work and leaves the analyzer as it was found, whatever ends it. `what` is for a message. */
export async function withAnalyzer<T>(
  what: string,
  options: ConnectionOptions,
  work: (analyzer: Analyzer, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const connection = await CommandConnection.to(what, options);
  const trace = options.trace === undefined ? undefined : new SerialTrace();
  try {
    return await connection.use(work, trace);
  } finally {
    if (trace && options.trace) await writeSafely(options.trace, trace.text());
  }
}

/** The analyzer of one command. */
export class CommandConnection {
  readonly #memory = new PortMemory(homeFolder());
  #analyzer?: Analyzer;
  #silentSinceMs?: number;

  private constructor(
    private readonly options: ConnectionOptions,
    private readonly known: KnownPort,
    /** Aborted by Ctrl-C. */
    readonly signal: AbortSignal,
  ) {}

  /** Opens nothing yet. */
  static async to(what: string, options: ConnectionOptions): Promise<CommandConnection> {
    const { port: path, model, scene } = options;
    if (path !== DEMO_PORT && scene) throw new Problem("bad-value", `--scene is for --port ${DEMO_PORT} only.`);
    const { listed } = await new PortMemory(homeFolder()).recall(await portAt(path));
    // Naming the model is how the user says that a USB adapter leads to an analyzer.
    if (listed?.vendorId && !listed.likelyAnalyzer && model === undefined) {
      throw new Problem(
        "unknown-adapter",
        `${path} (${listed.description}) is not known as an analyzer. If it is a radio's, opening it can key the ` +
          `transmitter (PTT). If it is the analyzer's, add --model ${MODELS.join(" or --model ")}.`,
      );
    }
    return new CommandConnection(options, { path: listed?.path ?? path, ...usbIdentityOf(listed) }, stopSignal(what));
  }

  open(more: OpenOptions, path = this.options.port): Promise<Analyzer> {
    const { model, scene } = this.options;
    const demo =
      path === DEMO_PORT ? new Simulator({ model: model === "rigexpert" ? "aa-600" : "h4", scene }) : undefined;
    const onSilence = (silence?: Warning): void => {
      this.#silentSinceMs = silence && performance.now() - OVERDUE_MS;
      if (silence) printError(silence.message);
    };
    const line = lineSettingsOf(this.options);
    return openAnalyzer(path, { model, line, memory: this.#memory, demo, signal: this.signal, onSilence, ...more });
  }

  /** Work that loses the analyzer is begun again once it is back, as in the window. */
  async use<T>(work: (analyzer: Analyzer, signal: AbortSignal) => Promise<T>, trace?: SerialTrace): Promise<T> {
    try {
      for (let tries = 1; ; tries++) {
        try {
          return await work((this.#analyzer ??= await this.open({ trace })), this.signal);
        } catch (error) {
          if (warningOf(error).code !== "analyzer-lost" || tries === MOST_TRIES) throw error;
          if (process.stderr.isTTY) printError(`${messageOf(error)} Trying again…`);
          if (await this.#reconnect(trace)) continue;
          this.signal.throwIfAborted();
          throw error;
        }
      }
    } finally {
      const isRestored = (await this.#analyzer?.close()) ?? true;
      if (!isRestored && (await this.#reconnect(trace))) await this.#analyzer?.close();
    }
  }

  /** Whether the same analyzer has answered again in time. */
  async #reconnect(trace?: SerialTrace): Promise<boolean> {
    const lost = this.#analyzer;
    const leftMs = RECONNECTING_MS - (performance.now() - (this.#silentSinceMs ?? performance.now()));
    this.#analyzer = undefined;
    await lost?.close();
    const signal = AbortSignal.any([this.signal, timeout(Math.max(ONE_TRY_MS, leftMs))]);
    const options = { trace, signal, unrestored: lost?.unrestored, onSilence: undefined };
    while (!signal.aborted) {
      const path = pathOfSameDevice(this.known, await this.#memory.list());
      const found = path === undefined ? undefined : await this.open(options, path).catch(() => undefined);
      if (found && (!lost || isSameAnalyzer(found, lost))) {
        this.#analyzer = found;
        return true;
      }
      if (found) return found.close().then(() => false);
      await elapse(LOOK_AGAIN_MS, undefined, { signal }).catch(() => undefined);
    }
    return false;
  }
}

const isSameAnalyzer = ({ info: a }: Analyzer, { info: b }: Analyzer): boolean =>
  a.model === b.model && a.serialNumber === b.serialNumber;

/** Not AbortSignal.timeout, which can be collected unfired behind AbortSignal.any. */
function timeout(waitMs: number): AbortSignal {
  const stopper = new AbortController();
  setTimeout(() => stopper.abort(), waitMs).unref();
  return stopper.signal;
}

function stopSignal(what: string): AbortSignal {
  const stopper = new AbortController();
  onStopSignal((name) => {
    process.exitCode = 128 + constants.signals[name];
    stopper.abort(new Problem("stopped", `The ${what} was stopped.`));
  });
  return stopper.signal;
}
