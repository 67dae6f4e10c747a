import type { ReactNode } from "react";
import { changePreferences, useUnits } from "../state/bench";
import { Segmented } from "./choice";

const UNITS = { metric: "Metres", imperial: "Feet" };

export function UnitsChoice(): ReactNode {
  return (
    <Segmented label="Lengths" value={useUnits()} options={UNITS} onChange={(units) => changePreferences({ units })} />
  );
}
