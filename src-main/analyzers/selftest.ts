import type { AnalyzerCheck, AnalyzerInfo } from "#shared/rf/analyzer";
import { formatCount, formatRange, formatSi } from "#shared/rf/format";
import { type SweepPlan, planFor } from "#shared/rf/plan";
import { messageOf, warningOf } from "#shared/rf/problem";
import { version } from "../../package.json";
import type { Analyzer } from "./analyzer";
import type { Purpose } from "./driver";
import { unsupported } from "./faults";
import { SerialTrace } from "./trace";

/** Every model reaches 40 m, and whatever is connected gets its milliwatt inside an amateur band. */
const FORTY_METRES = { startHz: 7e6, stopHz: 7.2e6 };
const LONG = planFor(FORTY_METRES, 101);
const SHORT = planFor(FORTY_METRES, 11);

const REPORT_VERSION = 1;

export interface SelfTest {
  /** None if no analyzer answered. */
  readonly info?: AnalyzerInfo;
  readonly checks: readonly AnalyzerCheck[];
  /** The checks and the whole trace, as the text of one file. */
  readonly report: string;
}

/** Gives what it saw. A Problem with the code `unsupported` skips it, and any other fails it. */
type Step = readonly [name: string, run: () => Promise<string>];

/**
 * Tries all that the driver relies on, and changes nothing that it cannot put back.
 * Rejects only if it is stopped, or if the port does not open: then there is nothing to report.
 */
export async function selfTest(
  connect: (trace: SerialTrace) => Promise<Analyzer>,
  signal?: AbortSignal,
): Promise<SelfTest> {
  const trace = new SerialTrace(true);
  let analyzer: Analyzer;
  try {
    analyzer = await connect(trace);
  } catch (error) {
    if (signal?.aborted || !trace.hasTraffic) throw error;
    return resultOf([{ name: "Connecting", outcome: "failed", detail: messageOf(error) }], trace);
  }

  const checks: AnalyzerCheck[] = [];
  try {
    let repeats = 0;
    for (const [name, run] of stepsFor(analyzer, signal)) {
      trace.note(`Check: ${name}`);
      const check = await outcomeOf(run, signal);
      const repeated = analyzer.repeats - repeats;
      const remark = check.outcome === "held" && repeated > 0 ? ` (after ${formatCount(repeated, "repeat")})` : "";
      checks.push({ name, outcome: check.outcome, detail: check.detail + remark });
      repeats = analyzer.repeats;
      if (check.isLost) break;
    }
  } finally {
    await analyzer.close();
  }
  return resultOf(checks, trace, analyzer.info);
}

async function outcomeOf(
  run: () => Promise<string>,
  signal?: AbortSignal,
): Promise<Omit<AnalyzerCheck, "name"> & { isLost?: boolean }> {
  try {
    return { outcome: "held", detail: await run() };
  } catch (error) {
    signal?.throwIfAborted();
    const { code, message } = warningOf(error);
    return {
      outcome: code === "unsupported" ? "skipped" : "failed",
      detail: message,
      isLost: code === "analyzer-lost",
    };
  }
}

function stepsFor(analyzer: Analyzer, signal?: AbortSignal): Step[] {
  const { model, firmware, range, bandwidthsHz } = analyzer.info;
  let found: string | undefined;

  async function readSettings(): Promise<string> {
    found = await analyzer.settings();
    if (found === undefined) throw unsupported("It has none that can be read.");
    return found;
  }

  async function takeScreenshot(): Promise<string> {
    const { width, height } = await analyzer.screenshot(signal);
    return `${width} × ${height} pixels`;
  }

  async function sweep(plan: SweepPlan, purpose?: Purpose): Promise<string> {
    const measured = await analyzer.sweep(plan, { ...purpose, isTrial: true, signal });
    const fault = measured.warnings.find(({ code }) => code === "invalid-points");
    if (fault) throw new Error(fault.message);
    const kind = measured.sweep.origin.correctedBy === "device" ? "corrected by the analyzer" : "raw";
    return `${plan.points} points in ${formatSi(measured.sweepMs / 1000, "s", 2)}, ${kind}`;
  }

  async function sweepRaw(): Promise<string> {
    if (analyzer.info.correction !== "on") throw unsupported("It has no calibration in force that can be bypassed.");
    return sweep(SHORT, { raw: true });
  }

  async function sweepAtWidest(): Promise<string> {
    if (bandwidthsHz.length === 0) throw unsupported("Its bandwidth cannot be set.");
    return sweep({ ...SHORT, bandwidthHz: Math.max(...bandwidthsHz) });
  }

  async function leave(): Promise<string> {
    await analyzer.rest();
    const left = await analyzer.settings();
    if (left !== found) throw new Error(`Its settings are now ${left}.`);
    if (!(await analyzer.close())) throw new Error("It did not confirm the last commands.");
    return found === undefined ? "It confirmed the last commands" : "Its settings are as they were";
  }

  return [
    ["Connecting", async () => `${model}, firmware ${firmware}, ${formatRange(range)}`],
    ["Reading its settings", readSettings],
    // Before any sweep takes its screen over.
    ["A picture of its screen", takeScreenshot],
    ["Sweeping", () => sweep(LONG)],
    ["Sweeping with S21", () => sweep({ ...SHORT, transmission: true })],
    ["Bypassing its calibration", sweepRaw],
    ["Setting the bandwidth", sweepAtWidest],
    ["Leaving it as it was", leave],
  ];
}

function resultOf(checks: readonly AnalyzerCheck[], trace: SerialTrace, info?: AnalyzerInfo): SelfTest {
  const lines = [
    `Feedpoint analyzer check, format ${REPORT_VERSION}`,
    `Feedpoint: ${version} on ${process.platform} ${process.arch}`,
    `Date: ${new Date().toISOString()}`,
    `Model: ${info?.model ?? "unknown"}`,
    `Firmware: ${info?.firmware ?? "unknown"}`,
    "",
    ...checks.map(({ name, outcome, detail }) => `${outcome.padEnd(8)}${name}: ${detail.replace(/\p{Cc}/gu, " ")}`),
    "",
    trace.text(),
  ];
  return { info, checks, report: lines.join("\n") };
}
