import { FlaskConical } from "lucide-react";
import type { ReactNode } from "react";
import type { Scene } from "#shared/api/demo";
import { Button } from "../components/button";
import { changeScene, useIsDemo } from "../state/demo";
import { useTopic } from "../state/station";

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
