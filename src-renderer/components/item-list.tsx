import type { ReactNode } from "react";
import { Hint } from "./prose";
import "./item-list.css";

/** The things of one kind that the user keeps, such as calibrations. */
export function Shelf({ label, children }: { readonly label: string; readonly children: ReactNode }): ReactNode {
  return (
    <ul className="shelf" aria-label={label}>
      {children}
    </ul>
  );
}

interface ShelfItemProps {
  readonly name: string;
  readonly description: string;
  /** Its buttons. */
  readonly children: ReactNode;
}

export function ShelfItem({ name, description, children }: ShelfItemProps): ReactNode {
  return (
    <li className="row">
      <h3>{name}</h3>
      {children}
      <Hint>{description}</Hint>
    </li>
  );
}
