import type { ReactNode } from "react";
import { Hint } from "./prose";
import "./item-list.css";

/** The things of one kind that the user keeps, such as calibrations. */
export function ItemList({ label, children }: { readonly label: string; readonly children: ReactNode }): ReactNode {
  return (
    <ul className="item-list" aria-label={label}>
      {children}
    </ul>
  );
}

interface ListItemProps {
  readonly name: string;
  readonly description: string;
  /** Its buttons. */
  readonly children: ReactNode;
}

export function ListItem({ name, description, children }: ListItemProps): ReactNode {
  return (
    <li className="row">
      <h3>{name}</h3>
      {children}
      <Hint>{description}</Hint>
    </li>
  );
}
