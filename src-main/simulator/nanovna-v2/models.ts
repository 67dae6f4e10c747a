import type { Model } from "../device";
import type { Board } from "./board";
import { V2Device } from "./registers";

const V2: Board = { revision: 2, firmware: [1, 3], mostPoints: 1024, pointSeconds: 10e-3, synthesizerStepHz: 10e3 };

export const V2_MODELS: Record<string, Model> = {
  v2: model({}),
  "v2-plus": model({ revision: 3, pointSeconds: 5e-3 }),
  "v2-plus4": model({ revision: 4, mostPoints: 65_535, pointSeconds: 2.5e-3, synthesizerStepHz: 1 }),
  litevna: model({ firmware: [2, 2], mostPoints: 65_535, pointSeconds: 2e-3, synthesizerStepHz: 1 }),
  "v2-1.0": model({ firmware: [1, 0] }),
  "v2-bootloader": model({ revision: 0, firmware: [0xff, 0] }),
};

function model(differences: Partial<Board>): Model {
  return (hardware) => new V2Device({ ...V2, ...differences }, hardware);
}
