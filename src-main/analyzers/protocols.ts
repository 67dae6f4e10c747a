import { Problem } from "#shared/rf/problem";
import type { Protocol } from "./driver";
import { NANOVNA } from "./nanovna";
import { RIGEXPERT } from "./rigexpert/connect";

/** The first is spoken where no model is named. No other is ever tried unasked: no bytes are safe for every device. */
const PROTOCOLS: readonly Protocol[] = [NANOVNA, RIGEXPERT];

export const MODELS: readonly string[] = PROTOCOLS.map(({ model }) => model);

export function protocolFor(model = MODELS[0]): Protocol {
  const protocol = PROTOCOLS.find((candidate) => candidate.model === model.toLowerCase());
  if (protocol) return protocol;
  throw new Problem("unknown-model", `"${model}" is not a kind of analyzer. The kinds are ${MODELS.join(", ")}.`);
}
