import type { ReactNode } from "react";
import { DEMO_ANTENNAS, DEMO_CABLES, DEMO_ENDS } from "#shared/api/demo";
import { Select } from "../components/choice";
import { changeScene, useIsDemo } from "../state/demo";
import { useTopic } from "../state/station";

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
