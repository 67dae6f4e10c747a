import type { Design } from "../design";
import type { MatchTask } from "../task";
import { lNetworks } from "./l";
import { piNetworks } from "./pi";
import { quarterWaveTransformers } from "./quarter-wave";
import { seriesParts } from "./series";
import { seriesSections } from "./series-section";
import { stubs } from "./stub";
import { tNetworks } from "./t";
import { transformers } from "./transformer";

/** Each gives its designs for a load, or none. */
export const NETWORK_KINDS: readonly ((task: MatchTask) => Design[])[] = [
  lNetworks,
  tNetworks,
  piNetworks,
  seriesParts,
  stubs,
  quarterWaveTransformers,
  seriesSections,
  transformers,
];
