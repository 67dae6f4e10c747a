import "./facts.css";
import type { ReactNode } from "react";
import { Prose } from "./prose";

export function Facts({ rows }: { readonly rows: readonly (readonly [label: string, value: string])[] }): ReactNode {
  return (
    <dl className="facts">
      {rows.map(([label, value], i) => (
        <div key={i}>
          <dt>{label}</dt>
          <dd>
            <Prose>{value}</Prose>
          </dd>
        </div>
      ))}
    </dl>
  );
}
