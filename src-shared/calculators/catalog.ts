import type { Calculator } from "./calculator";
import { bounce } from "./catalog/bounce";
import { coax } from "./catalog/coax";
import { cut } from "./catalog/cut";
import { line } from "./catalog/line";
import { loss } from "./catalog/loss";
import { microstrip } from "./catalog/microstrip";
import { pad } from "./catalog/pad";
import { skinDepth } from "./catalog/skin-depth";
import { stub } from "./catalog/stub";
import { swr } from "./catalog/swr";
import { twistedPair } from "./catalog/twisted-pair";
import { twoWire } from "./catalog/two-wire";
import { wire } from "./catalog/wire";

export const CALCULATOR_GROUPS: Readonly<Record<string, readonly Calculator[]>> = {
  Reflection: [swr, loss, pad],
  Antennas: [wire],
  Lines: [line, stub, cut, bounce],
  Geometry: [coax, twoWire, twistedPair, microstrip, skinDepth],
};

export const CALCULATORS: readonly Calculator[] = Object.values(CALCULATOR_GROUPS).flat();
