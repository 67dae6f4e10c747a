import { type Complex, complex, sub } from "../../rf/complex";
import { type PartLimits, excessOver, valueLimitsOf } from "../build-options";
import { impedanceOfPart, impedanceThrough, performanceOf } from "../circuit";
import { type Lumped, type Network, valueOf } from "../element";
import { NO_CANDIDATE, type Candidate, cheaper, searchEndPart } from "../end-part-search";
import {
  SERIES_CAPACITOR,
  SHUNT_COIL,
  type Shape,
  directionOf,
  immittanceFor,
  leastReflecting,
  matchWithTwo,
  partOfAmount,
  partOfValue,
} from "../lumped";
import type { MatchTask } from "../task";

/** In dB of loss for a unit of SWR: so high that loss only chooses among settings that match. */
const SWR_WEIGHT = 1e3;

/** Of the many settings that match, the one that loses least; where none does, the one of least SWR. */
export function bestTSetting(limits: PartLimits, task: MatchTask): Network {
  const trialOf = (network: Network): Candidate => {
    const { swr, lossDb } = performanceOf(network, task);
    return { network, cost: SWR_WEIGHT * swr + lossDb };
  };
  return searchEndPart(SERIES_CAPACITOR, task, limits, (output, impedance) =>
    inputHalves(impedance, limits, task)
      .map((half) => trialOf([...half, output]))
      .reduce(cheaper, NO_CANDIDATE),
  ).network;
}

/** The input capacitor and the coil that match; failing that, each at a stop with the other at its best. */
function inputHalves(load: Complex, limits: PartLimits, task: MatchTask): Network[] {
  const exact = matchWithTwo(SERIES_CAPACITOR, SHUNT_COIL, load, task);
  if (exact && excessOver(limits, exact) === 0) return [exact];

  const stopsOf = (shape: Shape): Lumped[] =>
    valueLimitsOf(shape, limits)
      .filter(isBuildable)
      .map((value) => partOfValue(shape, value));
  /** `ahead` is the series impedance between this part and the transmitter. */
  const bestOf = (shape: Shape, behind: Complex, ahead: Complex): Lumped[] => {
    const [matched, pole] = [1, -1].map((sign) => immittanceFor(shape, sub(complex(sign * task.referenceOhms), ahead)));
    const amount = leastReflecting(immittanceFor(shape, behind), directionOf(shape, task), matched, pole);
    const part = partOfAmount(shape, amount, task);
    return isBuildable(valueOf(part)) && excessOver(limits, [part]) === 0 ? [part] : stopsOf(shape);
  };
  return [
    ...stopsOf(SERIES_CAPACITOR).flatMap((input) =>
      bestOf(SHUNT_COIL, load, impedanceOfPart(input, task)).map((coil) => [input, coil]),
    ),
    ...stopsOf(SHUNT_COIL).flatMap((coil) =>
      bestOf(SERIES_CAPACITOR, impedanceThrough([coil], load, task), complex(0)).map((input) => [input, coil]),
    ),
  ];
}

const isBuildable = (value: number): boolean => value > 0 && value < Infinity;
