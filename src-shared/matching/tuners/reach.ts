import { type Complex, polar } from "../../rf/complex";
import { impedanceOf, rhoOfSwr } from "../../rf/reflection";
import type { MatchTask } from "../task";
import { reaches } from "./setting";
import type { Tuner } from "./tuner";

const RAYS = 90;
const SWR_STEP = 1.4;
const HIGHEST_SWR = 200;

/**
 * The outline, in Γ, of the loads that a tuner matches at one frequency: on each ray from the centre, the last before
 * the first that it does not. Point by point, so that a window can paint in between.
 */
export function* reachOutline(tuner: Tuner, task: Omit<MatchTask, "load">): Generator<Complex> {
  for (let ray = 0; ray < RAYS; ray++) {
    const reflectionAt = (swr: number): Complex => polar(rhoOfSwr(swr), (2 * Math.PI * ray) / RAYS);
    const isReached = (swr: number): boolean =>
      reaches(tuner, { ...task, load: impedanceOf(reflectionAt(swr), task.referenceOhms) });
    let swr = 1;
    while (swr < HIGHEST_SWR && isReached(swr * SWR_STEP)) swr *= SWR_STEP;
    for (let step = Math.sqrt(SWR_STEP); step > 1.01; step = Math.sqrt(step)) if (isReached(swr * step)) swr *= step;
    yield reflectionAt(swr);
  }
}
