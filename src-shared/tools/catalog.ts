import type { Calculator } from "./calculator";
import { bounce } from "./calculators/bounce";
import { coax } from "./calculators/coax";
import { cut } from "./calculators/cut";
import { line } from "./calculators/line";
import { loss } from "./calculators/loss";
import { microstrip } from "./calculators/microstrip";
import { pad } from "./calculators/pad";
import { skinDepth } from "./calculators/skin-depth";
import { stub } from "./calculators/stub";
import { swr } from "./calculators/swr";
import { twistedPair } from "./calculators/twisted-pair";
import { twoWire } from "./calculators/two-wire";

export const CALCULATOR_GROUPS: Readonly<Record<string, readonly Calculator[]>> = {
  Reflection: [swr, loss, pad],
  Lines: [line, stub, cut, bounce],
  Geometry: [coax, twoWire, twistedPair, microstrip, skinDepth],
};

export const CALCULATORS: readonly Calculator[] = Object.values(CALCULATOR_GROUPS).flat();
