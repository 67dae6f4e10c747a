import { Copy } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { HAS_CLIPBOARD, copyTable } from "../state/clipboard";
import { Button } from "./button";
import { Prose } from "./prose";
import "./table.css";

interface TableProps {
  readonly label: string;
  readonly head: readonly ReactNode[];
  /** The first cell of each row names it. */
  readonly rows: readonly (readonly ReactNode[])[];
  /** False leaves out the button that copies it. */
  readonly copyable?: boolean;
}

/** So many columns do not fit a phone. */
const WIDE = 5;

export function Table({ label, head, rows, copyable = true }: TableProps): ReactNode {
  const table = useRef<HTMLTableElement>(null);
  const textOf = (cell: HTMLElement): string => cell.innerText.replace(/\s+/g, " ").trim();
  // A last column without a heading holds buttons.
  const columns = head.at(-1) === "" ? -1 : undefined;
  const copy = (): Promise<void> =>
    copyTable(Array.from(table.current?.rows ?? [], (row) => Array.from(row.cells, textOf).slice(0, columns)));
  return (
    <div className="table" role="group" aria-label={label} tabIndex={0} data-wide={head.length >= WIDE}>
      {copyable && HAS_CLIPBOARD && (
        <Button className="table-copy" icon={Copy} label="Copy this table" onClick={copy} />
      )}
      <table ref={table}>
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
                <td key={i} data-heading={typeof head[i + 1] === "string" ? head[i + 1] : undefined}>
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
