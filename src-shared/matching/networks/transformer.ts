import { least } from "d3-array";
import { swrThrough } from "../circuit";
import type { Design, Network, Transformer } from "../element";
import { SERIES_CAPACITOR, SERIES_COIL, partOfAmount } from "../lumped";
import { type MatchTask, swrOfLoad } from "../task";

/** The ratios that are sold, or wound from a recipe. */
export const USUAL_TRANSFORMERS: readonly Transformer[] = [
  1 / 9,
  1 / 4,
  1 / 2,
  1.5,
  2,
  4,
  6,
  9,
  12,
  16,
  36,
  49,
  64,
].map((impedanceRatio) => ({ type: "transformer", impedanceRatio }));

/** A transformer is worth a look while a radio's own tuner can do the rest. */
const USEFUL_SWR = 3;

/** A further part has to lower the SWR by this factor. */
const WORTH_A_PART = 1.15;

/** The best usual ratio, alone and with a series part that cancels the reactance. */
export function transformers(task: MatchTask): Design[] {
  const bestOf = (networks: Network[]): { elements: Network; swr: number } => {
    const elements = least(networks, (network) => swrThrough(network, task)) ?? [];
    return { elements, swr: swrThrough(elements, task) };
  };
  const alone = bestOf(USUAL_TRANSFORMERS.map((transformer) => [transformer]));
  const designs: Design[] = [];
  const offer = (id: string, title: string, merit: string, best: typeof alone, rivalSwr: number): void => {
    if (best.swr > Math.min(USEFUL_SWR, rivalSwr / WORTH_A_PART)) return;
    designs.push({ kind: "transformer", id, title, merit, elements: best.elements });
  };
  offer("transformer", "Transformer", "broadband", alone, swrOfLoad(task));
  if (task.load.im === 0) return designs;

  const [shape, name] = task.load.im > 0 ? [SERIES_CAPACITOR, "capacitor"] : [SERIES_COIL, "coil"];
  const part = partOfAmount(shape, Math.abs(task.load.im), task);
  const cancelled = bestOf(USUAL_TRANSFORMERS.map((transformer) => [transformer, part]));
  const rivalSwr = Math.min(alone.swr, swrThrough([part], task));
  offer(`transformer-${name}`, `Transformer and ${name}`, "one part to adjust", cancelled, rivalSwr);
  return designs;
}
