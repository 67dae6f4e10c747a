import "./steps.css";
import { Check } from "lucide-react";
import type { ReactNode } from "react";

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
