import { randomBytes } from "node:crypto";
import { computed } from "nanostores";
import type { AnalyzerTopics, LastAnalyzer, PortChoice, PortRequest, analyzerMethods } from "#shared/api/analyzer";
import { DEMO_LENGTHS_M, type Scene } from "#shared/api/demo";
import { planWithin } from "#shared/bench/plans";
import { DEMO_PORT, type LineSettings, type PortInfo } from "#shared/rf/analyzer";
import { Problem } from "#shared/rf/problem";
import type { ScreenPicture } from "#shared/session/session";
import { pngOf } from "../../analyzers/screen";
import { portAt } from "../../analyzers/transports/ports";
import { type KnownPort, pathNowOf } from "../known-port";
import type { Caller, Handlers, Services } from "../services";

export function analyzerHandlers({
  bench,
  connection,
  live,
  demo,
}: Services): Handlers<typeof analyzerMethods, AnalyzerTopics> {
  /** Opening a port can key a transmitter, so other devices get only those that were chosen at the computer. */
  const chosen = new Map<string, KnownPort>();
  connection.$known.subscribe((known) => known && chosen.set(known.path, known));

  connection.$link.listen(({ analyzer }) => {
    if (!analyzer) return;
    const plan = planWithin(bench.$plan.get(), analyzer);
    bench.$plan.set(plan);
    bench.keepTargetNear(plan.ranges);
  });

  async function ports(_: void, { remote }: Caller): Promise<PortInfo[]> {
    if (!remote) return connection.ports.list();
    return [...chosen.values()].map(({ path, model }) => ({
      path,
      model,
      description: "Your analyzer",
      likelyAnalyzer: true,
    }));
  }

  async function last(): Promise<LastAnalyzer | undefined> {
    const known = connection.$known.get();
    const path = known && pathNowOf(known, await connection.ports.list());
    return path ? { path, model: known.model, analyzerModel: known.analyzerModel } : undefined;
  }

  /** The port's name may have gone to a radio since it was chosen. */
  async function whereChosen(askedPath: string): Promise<PortChoice> {
    const known = chosen.get(askedPath);
    if (!known)
      throw new Problem("local-only", "A phone cannot choose the port. Connect the analyzer at the computer.");
    const path = pathNowOf(known, await connection.ports.list());
    if (path) return { path, model: known.model };
    throw new Problem("no-such-port", `The ${known.analyzerModel} is not plugged in. Plug it in, and switch it on.`);
  }

  async function connect(asked: PortRequest, { remote }: Caller): Promise<void> {
    const port = remote && asked.path !== DEMO_PORT ? await whereChosen(asked.path) : asked;
    demo.$plugged.set(true);
    await connection.connect(port);
    live.setMode("run");
  }

  async function lineOf({ path }: PortChoice): Promise<LineSettings | undefined> {
    // It is asked at each keystroke, so half an address is no fault.
    const port = await portAt(path).catch(() => undefined);
    return port?.isSerial ? (await connection.ports.recall(port)).line : undefined;
  }

  async function takePicture(): Promise<ScreenPicture> {
    const screenshot = await live.borrow((analyzer, released) => analyzer.screenshot(released));
    const { port, analyzer } = connection.$link.get();
    return {
      id: randomBytes(6).toString("hex"),
      name: `${port?.path === DEMO_PORT ? "Simulated " : ""}${analyzer?.model ?? "Analyzer"} screen`,
      takenAt: new Date().toISOString(),
      png: Buffer.from(pngOf(screenshot)).toString("base64"),
    };
  }

  function changeScene(change: Partial<Scene>): void {
    const putUp = change.antenna && { antennaLengthM: DEMO_LENGTHS_M[change.antenna] };
    demo.$scene.set({ ...demo.$scene.get(), ...putUp, ...change });
  }

  return {
    handlers: {
      "analyzer.ports": ports,
      "analyzer.last": last,
      "analyzer.line": lineOf,
      "analyzer.connect": connect,
      "analyzer.check": (request) => connection.selfTest(request),
      "analyzer.screen": takePicture,
      "analyzer.disconnect": async () => {
        if (connection.$link.get().port?.path !== DEMO_PORT) connection.$known.set(undefined);
        await connection.release();
      },
      "analyzer.trace": () => connection.trace.text(),
      "sweep.mode": (mode) => live.setMode(mode),
      "demo.scene": changeScene,
      "demo.plug": (plugged) => demo.$plugged.set(plugged),
    },
    topics: {
      link: connection.$link,
      sweeping: live.$sweeping,
      demo: computed([demo.$scene, demo.$plugged], (scene, plugged) => ({ scene, plugged })),
    },
    close: () => connection.release(),
  };
}
