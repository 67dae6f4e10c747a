import type { Design } from "../design";
import { SERIES_CAPACITOR, SERIES_COIL, SHUNT_CAPACITOR, SHUNT_COIL } from "../lumped";
import type { MatchTask } from "../task";
import { threePartDesigns } from "./three-part";

export function tNetworks(task: MatchTask): Design[] {
  return [
    ...threePartDesigns(
      { kind: "t", id: "t-high-pass", title: "High-pass T", merit: "retunes to many loads" },
      [SERIES_CAPACITOR, SHUNT_COIL, SERIES_CAPACITOR],
      task,
    ),
    ...threePartDesigns(
      { kind: "t", id: "t-low-pass", title: "Low-pass T", merit: "filters harmonics" },
      [SERIES_COIL, SHUNT_CAPACITOR, SERIES_COIL],
      task,
    ),
  ];
}
