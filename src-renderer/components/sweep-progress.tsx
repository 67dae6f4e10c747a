import type { ReactNode } from "react";
import { useTopic } from "../state/station";

/** How far a long sweep has come; nothing while there is none. */
export function SweepProgress(): ReactNode {
  const arriving = useTopic("arriving");
  return arriving && <progress aria-label="Sweep" value={arriving.fraction} />;
}
