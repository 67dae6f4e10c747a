import { Problem } from "#shared/rf/problem";
import type { Model } from "./device";
import { SHELL_MODELS } from "./nanovna-shell/models";
import { V2_MODELS } from "./nanovna-v2/registers";
import { RIGEXPERT_MODELS } from "./rigexpert";

const MODELS: Record<string, Model> = { ...SHELL_MODELS, ...V2_MODELS, ...RIGEXPERT_MODELS };

const ALIASES: Record<string, string> = {
  nanovna: "original",
  rigexpert: "aa-600",
  "saa-2": "v2",
  "saa-2n": "v2",
  "litevna-64": "litevna",
  "jncradio-vna-3g": "jncradio",
};

export const MODEL_NAMES: readonly string[] = Object.keys(MODELS);

/** Finds `h4`, `nanovna-h4` or `NanoVNA-H 4`. */
export function modelNamed(name: string): Model {
  const matches = (candidate: string): boolean => keyOf(candidate) === keyOf(name);
  const found = MODEL_NAMES.find(matches) ?? Object.entries(ALIASES).find(([alias]) => matches(alias))?.[1];
  if (found) return MODELS[found];
  throw new Problem("unknown-model", `"${name}" is not a simulated model. The models are ${MODEL_NAMES.join(", ")}.`);
}

function keyOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z\d]/g, "")
    .replace(/^(nanovna|rigexpert)(?=.)/, "");
}
