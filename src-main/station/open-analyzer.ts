import { DEMO_PORT } from "#shared/rf/analyzer";
import type { Analyzer } from "../analyzers/analyzer";
import { connectAnalyzer } from "../analyzers/connect";
import type { SerialTrace } from "../analyzers/trace";
import { findPort } from "../analyzers/transports/ports";
import { openSerialPort } from "../analyzers/transports/serial";
import { Simulator } from "../simulator/simulator";

export interface OpenOptions {
  /** Left out, it is what the port's USB identity says, or else a NanoVNA of any family. */
  readonly model?: string;
  readonly trace?: SerialTrace;
  /** What stands behind the demo port. A simulated RigExpert needs its `model`, as a real one does. */
  readonly demo?: Simulator;
  readonly signal?: AbortSignal;
}

/** Opens a port that the user has chosen. The demo goes through the same drivers as any other. */
export async function openAnalyzer(port: string, { model, trace, demo, signal }: OpenOptions = {}): Promise<Analyzer> {
  if (port === DEMO_PORT) {
    const simulator = demo ?? new Simulator({ model: "h4" });
    return connectAnalyzer({ port, open: async () => simulator.connect(), model, simulated: true, trace, signal });
  }
  const listed = await findPort(port);
  const open = (baudRate: number): ReturnType<typeof openSerialPort> => openSerialPort(port, baudRate, listed);
  return connectAnalyzer({ port, open, model: model ?? listed?.model, trace, signal });
}
