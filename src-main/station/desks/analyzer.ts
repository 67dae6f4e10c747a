import { computed } from "nanostores";
import { DEMO_PORT, type PortInfo } from "#shared/analyzer";
import type { AnalyzerTopics, PortChoice, analyzerMethods } from "#shared/api/analyzer";
import { DEMO_LENGTHS_M, type Scene } from "#shared/demo";
import { planWithin } from "#shared/plan-choices";
import { Problem } from "#shared/problem";
import { listPorts } from "../../analyzers/ports";
import type { Caller, Desk, Parts } from "../desk";

export function analyzerDesk({ bench, connection, live, demo }: Parts): Desk<typeof analyzerMethods, AnalyzerTopics> {
  /** Opening a port can key a transmitter, so other devices get only those that were chosen at the computer. */
  const chosen = new Map<string, PortChoice>();
  connection.$known.subscribe((known) => known && chosen.set(known.path, { path: known.path, model: known.model }));

  connection.$link.listen(({ analyzer }) => {
    if (!analyzer) return;
    const plan = planWithin(bench.$plan.get(), analyzer);
    bench.$plan.set(plan);
    bench.keepTargetNear(plan.ranges);
  });

  async function ports(_: void, { remote }: Caller): Promise<PortInfo[]> {
    if (!remote) return listPorts();
    return [...chosen.values()].map((port) => ({ ...port, description: "Your analyzer", likelyAnalyzer: true }));
  }

  async function connect(asked: PortChoice, { remote }: Caller): Promise<void> {
    const port = remote && asked.path !== DEMO_PORT ? chosen.get(asked.path) : asked;
    if (!port) throw new Problem("local-only", "A port can be chosen only at the computer.");
    demo.$plugged.set(true);
    await connection.connect(port);
    live.setMode("run");
  }

  function changeScene(change: Partial<Scene>): void {
    const putUp = change.antenna && { antennaLengthM: DEMO_LENGTHS_M[change.antenna] };
    demo.$scene.set({ ...demo.$scene.get(), ...putUp, ...change });
  }

  return {
    handlers: {
      "analyzer.ports": ports,
      "analyzer.connect": connect,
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
