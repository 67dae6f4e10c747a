import { useStore } from "@nanostores/react";
import { FlaskConical } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { DEMO_ANTENNAS, DEMO_CABLES, DEMO_ENDS, type DemoPart, type Scene } from "#shared/api/demo";
import { Button } from "../components/button";
import { Select, Switch } from "../components/choice";
import { $view } from "../state/bench";
import { changeScene, useIsDemo } from "../state/demo";
import { request, useTopic } from "../state/station";
import "./demo-bar.css";

const $realSweepName = computed($view, (view) => (view?.sweep.origin.simulated ? undefined : view?.name));

/** Says whether what is on show is real, and stands in for the operator's hands. */
export function DemoBar(): ReactNode {
  const { plugged, scene } = useTopic("demo");
  const shown = useStore($realSweepName);
  if (!useIsDemo()) return null;
  return (
    <footer className="demo-bar row">
      <FlaskConical aria-hidden />
      <b>{shown ? `On show: ${shown}` : "Simulated data"}</b>
      {scene.part ? <DemoPartControls part={scene.part} /> : <DemoScene parts={["antenna", "cable", "end"]} />}
      <Switch label="USB plugged in" checked={plugged} onChange={(on) => request("demo.plug", on)} />
    </footer>
  );
}

function DemoPartControls({ part }: { readonly part: DemoPart }): ReactNode {
  const squeeze = (by: number): Promise<void> =>
    changeScene({ part: { ...part, squeezes: (part.squeezes ?? 0) + by } });
  return (
    <>
      <DemoConnectButton scene={{ end: "antenna" }} />
      {part.kind === "trap" && (
        <div className="row">
          <Button onClick={() => squeeze(1)}>Squeeze the turns</Button>
          <Button onClick={() => squeeze(-1)}>Spread them</Button>
        </div>
      )}
    </>
  );
}

const PARTS = {
  cable: { label: "Demo cable", options: DEMO_CABLES },
  end: { label: "Connected at the end", options: DEMO_ENDS },
  antenna: { label: "Demo antenna", options: DEMO_ANTENNAS },
};

/** What is screwed onto the simulated analyzer. Nothing with a real one. */
export function DemoScene({ parts }: { readonly parts: readonly (keyof typeof PARTS)[] }): ReactNode {
  const { scene } = useTopic("demo");
  if (!useIsDemo()) return null;
  return (
    <div className="fields demo-scene">
      {parts.map((part) => (
        <Select<string>
          key={part}
          {...PARTS[part]}
          value={scene[part]}
          onChange={(value) => changeScene({ [part]: value })}
        />
      ))}
    </div>
  );
}

/** Connects what a step asks for, in the demo. It is there only while that remains to be done. */
export function DemoConnectButton({ scene }: { readonly scene: Partial<Scene> }): ReactNode {
  const now = useTopic("demo").scene;
  const isDone = Object.entries(scene).every(([part, wanted]) => now[part as keyof Scene] === wanted);
  if (!useIsDemo() || isDone) return null;
  return (
    <div className="row">
      <Button tone="warn" icon={FlaskConical} onClick={() => changeScene(scene)}>
        Connect it in the demo
      </Button>
    </div>
  );
}
