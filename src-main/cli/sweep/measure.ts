import { constants } from "node:os";
import type { Scene } from "#shared/api/demo";
import { type AnalyzerInfo, DEMO_PORT } from "#shared/rf/analyzer";
import type { SweepPlan } from "#shared/rf/plan";
import { Problem } from "#shared/rf/problem";
import { MODELS } from "../../analyzers/connect";
import type { Measurement } from "../../analyzers/sweeping/run";
import { SerialTrace } from "../../analyzers/trace";
import { findPort } from "../../analyzers/transports/ports";
import { Simulator } from "../../simulator/simulator";
import { openAnalyzer } from "../../station/open-analyzer";
import { writeSafely } from "../../store/files";
import { onStopSignal } from "../signals";

export interface PortOptions {
  readonly port: string;
  readonly model?: string;
  readonly scene?: Scene;
  readonly trace?: string;
}

interface Measured extends Measurement {
  readonly info: AnalyzerInfo;
}

/** Connects, sweeps once and leaves the analyzer as it was found, whatever ends the sweep. */
export async function measureOnce(plan: SweepPlan, raw: boolean, options: PortOptions): Promise<Measured> {
  const { port, model, trace: tracePath } = options;
  await refuseUnknownAdapter(options);
  const trace = tracePath === undefined ? undefined : new SerialTrace();
  const demo = demoFor(options);
  const bar = await progressBar();
  const signal = stopSignal();
  try {
    const analyzer = await openAnalyzer(port, { model, trace, demo, signal });
    try {
      return { ...(await analyzer.sweep(plan, { raw, signal, onProgress: bar?.show })), info: analyzer.info };
    } finally {
      bar?.remove();
      await analyzer.close();
    }
  } finally {
    if (trace && tracePath) await writeSafely(tracePath, trace.text());
  }
}

/** Naming the model is how the user says that a USB adapter leads to an analyzer. */
async function refuseUnknownAdapter({ port, model }: PortOptions): Promise<void> {
  const listed = model === undefined ? await findPort(port) : undefined;
  if (!listed?.vendorId || listed.likelyAnalyzer) return;
  throw new Problem(
    "unknown-adapter",
    `${port} (${listed.description}) is not known as an analyzer. If it is a radio's, opening it can key the ` +
      `transmitter (PTT). If it is the analyzer's, add --model ${MODELS.join(" or --model ")}.`,
  );
}

function demoFor({ port, model, scene }: PortOptions): Simulator | undefined {
  if (port !== DEMO_PORT && scene) throw new Problem("bad-value", `--scene is for --port ${DEMO_PORT} only.`);
  if (port !== DEMO_PORT) return undefined;
  return new Simulator({ model: model === "rigexpert" ? "aa-600" : "h4", scene });
}

function stopSignal(): AbortSignal {
  const stopper = new AbortController();
  onStopSignal((name) => {
    process.exitCode = 128 + constants.signals[name];
    stopper.abort(new Problem("stopped", "The sweep was stopped."));
  });
  return stopper.signal;
}

interface ProgressBar {
  readonly show: (fraction: number) => void;
  readonly remove: () => void;
}

const STEPS = 1000;

/** On a terminal only. It appears after the first pass, so a sweep of one pass shows none. */
async function progressBar(): Promise<ProgressBar | undefined> {
  if (!process.stderr.isTTY) return undefined;
  const { SingleBar } = await import("cli-progress");
  const format = "Sweeping [{bar}] {percentage} %{eta_formatted}";
  const formatTime = (seconds: number): string => (seconds > 0 ? `, ${seconds} s left` : "");
  const bar = new SingleBar({
    format,
    formatTime,
    stream: process.stderr,
    clearOnComplete: true,
    linewrap: true,
    barsize: 30,
  });
  return {
    show(fraction) {
      if (bar.isActive) bar.update(fraction * STEPS);
      else if (fraction < 1) bar.start(STEPS, fraction * STEPS);
    },
    remove: () => bar.stop(),
  };
}
