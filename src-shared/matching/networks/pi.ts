import type { Design } from "../design";
import { SERIES_CAPACITOR, SERIES_COIL, SHUNT_CAPACITOR, SHUNT_COIL } from "../lumped";
import type { MatchTask } from "../task";
import { threePartDesigns } from "./three-part";

export function piNetworks(task: MatchTask): Design[] {
  return [
    ...threePartDesigns(
      { kind: "pi", id: "pi-low-pass", title: "Low-pass Π", merit: "filters harmonics" },
      [SHUNT_CAPACITOR, SERIES_COIL, SHUNT_CAPACITOR],
      task,
    ),
    ...threePartDesigns(
      { kind: "pi", id: "pi-high-pass", title: "High-pass Π", merit: "drains static" },
      [SHUNT_COIL, SERIES_CAPACITOR, SHUNT_COIL],
      task,
    ),
  ];
}
