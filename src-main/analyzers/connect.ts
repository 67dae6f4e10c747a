import { Problem, messageOf } from "#shared/rf/problem";
import { Analyzer } from "./analyzer";
import type { Driver, Protocol, Unrestored } from "./driver";
import { Disconnected } from "./faults";
import { Link } from "./link";
import { NANOVNA } from "./nanovna";
import { RIGEXPERT } from "./rigexpert/connect";
import type { SerialTrace } from "./trace";
import type { Opening, Port } from "./transports/transport";
import { type SilenceListener, Watchdog } from "./watchdog";

/** The first is spoken where no model is named. No other is ever tried unasked: no bytes are safe for every device. */
const PROTOCOLS: readonly Protocol[] = [NANOVNA, RIGEXPERT];

/** Every protocol clears the line, and then asks its first question. */
const FIRST_SENDS = 2;

export const MODELS: readonly string[] = PROTOCOLS.map(({ model }) => model);

function protocolFor(model = MODELS[0]): Protocol {
  const protocol = PROTOCOLS.find((candidate) => candidate.model === model.toLowerCase());
  if (protocol) return protocol;
  throw new Problem("unknown-model", `"${model}" is not a kind of analyzer. The kinds are ${MODELS.join(", ")}.`);
}

export interface ConnectOptions {
  /** Left out, it is what the port's USB identity says, or else a NanoVNA of any family. */
  readonly model?: string;
  readonly simulated?: boolean;
  readonly trace?: SerialTrace;
  readonly signal?: AbortSignal;
  /** Listens for as long as the analyzer is connected. */
  readonly onSilence?: SilenceListener;
  readonly unrestored?: Unrestored;
}

/** Finds the analyzer behind a port. If there is none, the port is closed again. */
export async function connectAnalyzer(port: Port, options: ConnectOptions = {}): Promise<Analyzer> {
  const { model = port.listed?.model, simulated, trace, signal, onSilence } = options;
  const protocol = protocolFor(model);
  const openings = port.openings(protocol.baudRates);
  const watchdog = new Watchdog(port.name, onSilence);
  watchdog.expect(protocol.wakingMs);
  try {
    for (const opening of openings) {
      signal?.throwIfAborted();
      trace?.note(`Opening ${port.name}${atBaud([opening])} for the model "${protocol.model}"`);
      const driver = await greet(new Link(await opening.open(signal), port, watchdog, trace), protocol, options);
      if (driver) return new Analyzer(driver, watchdog, simulated);
    }
  } finally {
    watchdog.stop();
  }
  const finding = `No analyzer answers on ${port.name}${port.hasChecksum ? "" : atBaud(openings)}.`;
  throw new Problem("no-answer", `${finding} ${protocol.silenceAdvice} ${port.advice.unanswered}`);
}

/** Closes the link unless it gives a driver. */
async function greet(link: Link, protocol: Protocol, options: ConnectOptions): Promise<Driver | undefined> {
  const { signal, unrestored } = options;
  const interrupt = (): void => link.interrupt(signal?.reason);
  signal?.addEventListener("abort", interrupt);
  let driver: Driver | undefined;
  try {
    signal?.throwIfAborted();
    return (driver = await protocol.connect(link, unrestored));
  } catch (error) {
    link.note(messageOf(error));
    const isAtOnce = error instanceof Disconnected && link.sends <= FIRST_SENDS;
    throw (isAtOnce && link.port.advice.turnedAway) || error;
  } finally {
    signal?.removeEventListener("abort", interrupt);
    if (!driver) await link.close();
  }
}

function atBaud(openings: readonly Opening[]): string {
  const rates = openings.flatMap(({ baudRate }) => baudRate ?? []);
  return rates.length > 0 ? ` at ${rates.join(" or ")} baud` : "";
}
