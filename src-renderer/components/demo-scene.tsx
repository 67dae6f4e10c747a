import type { ReactNode } from "react";
import { DEMO_PORT } from "#shared/analyzer";
import { DEMO_ANTENNAS, DEMO_CABLES, DEMO_ENDS, type Scene } from "#shared/demo";
import { request, useTopic } from "../link/station";
import { Select } from "./choice";
import { showProblem } from "./toasts";

const PARTS = {
  cable: { label: "Demo cable", options: DEMO_CABLES },
  end: { label: "Connected at the end", options: DEMO_ENDS },
  antenna: { label: "Demo antenna", options: DEMO_ANTENNAS },
};

export const useIsDemo = (): boolean => useTopic("link").port?.path === DEMO_PORT;

/** The user's hands in the demo: what is screwed onto the simulated analyzer. Nothing with a real one. */
export function DemoScene({ parts }: { readonly parts: readonly (keyof typeof PARTS)[] }): ReactNode {
  const { scene } = useTopic("demo");
  if (!useIsDemo()) return null;
  const change = (fields: Partial<Scene>): void => void request("demo.scene", fields).catch(showProblem);
  return (
    <div className="fields demo-scene">
      {parts.map((part) => (
        <Select<string>
          key={part}
          {...PARTS[part]}
          value={scene[part]}
          onChange={(value) => change({ [part]: value })}
        />
      ))}
    </div>
  );
}
