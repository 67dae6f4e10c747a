import type { Model } from "../device";
import { RigExpertDevice, type Variant } from "./commands";

const AA_SERIES = ["54", "170", "200", "230", "230PRO", "500", "520", "600", "1000", "1400"];

export const RIGEXPERT_MODELS: Record<string, Model> = {
  "aa-30": model({ identity: ["AA-30 111", "OK"] }),
  ...Object.fromEntries(AA_SERIES.map((size) => [`aa-${size.toLowerCase()}`, model({ identity: [`AA-${size} 108`] })])),
  "aa-30-zero": model({ identity: ["", "AA-30 ZERO 200"], resetSeconds: 1 }),
  "aa-230-zoom": model({ identity: ["AA-230 ZOOM 120 REV 1", "SN\t123000001"] }),
  eu1ky: model({ identity: ["AA-600 401"], eu1ky: true }),
};

function model(variant: Variant): Model {
  return (hardware) => new RigExpertDevice(variant, hardware);
}
