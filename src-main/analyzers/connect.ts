import type { Duplex } from "node:stream";
import { Problem, messageOf } from "#shared/rf/problem";
import { type Analyzer, ConnectedAnalyzer } from "./analyzer";
import type { Protocol } from "./driver";
import { Link } from "./link";
import { NANOVNA } from "./nanovna";
import { RIGEXPERT } from "./rigexpert/connect";
import type { SerialTrace } from "./trace";

/** The first is spoken where no model is named. No other is ever tried unasked: no bytes are safe for every device. */
const PROTOCOLS: readonly Protocol[] = [NANOVNA, RIGEXPERT];

export const MODELS: readonly string[] = PROTOCOLS.map(({ model }) => model);

function protocolFor(model = MODELS[0]): Protocol {
  const protocol = PROTOCOLS.find((candidate) => candidate.model === model.toLowerCase());
  if (protocol) return protocol;
  throw new Problem("unknown-model", `"${model}" is not a kind of analyzer. The kinds are ${MODELS.join(", ")}.`);
}

interface ConnectOptions {
  /** What messages call the port. */
  readonly port: string;
  readonly open: (baudRate: number) => Promise<Duplex>;
  readonly model?: string;
  readonly simulated?: boolean;
  readonly trace?: SerialTrace;
  readonly signal?: AbortSignal;
}

/** Finds the analyzer behind a port. If there is none, the port is closed again. */
export async function connectAnalyzer({
  port,
  open,
  model,
  simulated,
  trace,
  signal,
}: ConnectOptions): Promise<Analyzer> {
  const protocol = protocolFor(model);
  for (const baudRate of protocol.baudRates) {
    signal?.throwIfAborted();
    trace?.note(`Opening ${port} at ${baudRate} baud for the model "${protocol.model}"`);
    const link = new Link(await open(baudRate), port, trace);
    const interrupt = (): void => link.interrupt(signal?.reason);
    signal?.addEventListener("abort", interrupt);
    try {
      signal?.throwIfAborted();
      const driver = await protocol.connect(link);
      if (driver) return new ConnectedAnalyzer(driver, simulated);
    } catch (error) {
      link.note(messageOf(error));
      await link.close();
      throw error;
    } finally {
      signal?.removeEventListener("abort", interrupt);
    }
    await link.close();
  }
  throw new Problem("no-answer", `No analyzer answers on ${port}. ${protocol.silenceAdvice}`);
}
