import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { useTopic } from "../state/station";
import "./steps.css";

/** Where a wizard stands. */
export function Steps({ names, current }: { readonly names: readonly string[]; readonly current: number }): ReactNode {
  return (
    <ol className="steps" aria-label="Steps">
      {names.map((name, i) => (
        <li key={name} aria-current={i === current ? "step" : undefined}>
          <span>{i < current ? <Check role="img" aria-label="done" /> : i + 1}</span>
          {name}
        </li>
      ))}
    </ol>
  );
}

/** How far a long sweep has come; nothing while there is none. */
export function SweepProgress(): ReactNode {
  const arriving = useTopic("arriving");
  return arriving && <progress aria-label="Sweep" value={arriving.fraction} />;
}
