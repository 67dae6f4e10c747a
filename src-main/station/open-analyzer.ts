import { DEMO_PORT, type LineSettings } from "#shared/rf/analyzer";
import { messageOf } from "#shared/rf/problem";
import type { Analyzer } from "../analyzers/analyzer";
import { type ConnectOptions, connectAnalyzer } from "../analyzers/connect";
import { portAt } from "../analyzers/transports/ports";
import { type Port, usbAdvice } from "../analyzers/transports/transport";
import { Simulator } from "../simulator/simulator";
import type { PortMemory } from "./port-memory";

export interface OpenOptions extends ConnectOptions {
  /** What is left out is as it was when an analyzer last answered on this port. */
  readonly line?: LineSettings;
  readonly memory?: PortMemory;
  /** What stands behind the demo port. A simulated RigExpert needs its `model`, as a real one does. */
  readonly demo?: Simulator;
}

/** Opens a port that the user has chosen. The demo goes through the same drivers as any other. */
export async function openAnalyzer(path: string, options: OpenOptions = {}): Promise<Analyzer> {
  const { memory, demo, trace } = options;
  if (path === DEMO_PORT) return connectAnalyzer(demoPort(demo), { ...options, simulated: true });

  const plain = await portAt(path);
  const recalled = await memory?.recall(plain);
  const { baudRate = recalled?.line.baudRate, dtr = recalled?.line.dtr } = options.line ?? {};
  const port = baudRate || dtr ? await portAt(path, { baudRate, dtr }) : plain;
  const analyzer = await connectAnalyzer(port, { ...options, model: options.model ?? recalled?.listed?.model });
  // The analyzer works all the same.
  await memory?.learn(port, { baudRate, dtr }, analyzer.info).catch((error: unknown) => trace?.note(messageOf(error)));
  return analyzer;
}

function demoPort(simulator = new Simulator({ model: "h4" })): Port {
  return {
    name: DEMO_PORT,
    hasChecksum: true,
    advice: usbAdvice(DEMO_PORT, "Start the demo again."),
    openings: () => [{ open: async () => simulator.connect() }],
  };
}
