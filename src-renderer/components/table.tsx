import type { ReactNode } from "react";
import { Prose } from "./prose";
import "./table.css";

interface TableProps {
  readonly label: string;
  readonly head: readonly ReactNode[];
  /** The first cell of each row names it. */
  readonly rows: readonly (readonly ReactNode[])[];
}

export function Table({ label, head, rows }: TableProps): ReactNode {
  return (
    <div className="table" role="group" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {head.map((cell, i) =>
              cell === "" ? (
                <td key={i} />
              ) : (
                <th key={i}>
                  <Prose>{cell}</Prose>
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...cells], row) => (
            <tr key={row}>
              <th scope="row">
                <Prose>{name}</Prose>
              </th>
              {cells.map((cell, i) => (
                <td key={i}>
                  <Prose>{cell}</Prose>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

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
