import { computed } from "nanostores";
import { measureCable } from "#shared/feedline/measure/measure";
import type { CableMeasurement } from "#shared/feedline/measure/measurement";
import { measureFromRipple } from "#shared/feedline/measure/ripple";
import { measureTerminated } from "#shared/feedline/measure/terminated";
import type { Units } from "#shared/rf/format";
import { attempt } from "#shared/rf/problem";
import { $preferences } from "../../state/bench";
import { $measuring, type Measuring } from "./state";

/** From the sweeps taken so far. */
export function measurementOf(measuring: Measuring, units?: Units): CableMeasurement {
  const { sweeps, lengthM, velocityFactor, type, magnitudes } = measuring;
  const known = { lengthM, velocityFactor: velocityFactor ?? type?.velocityFactor, units };
  const [open, short] = [sweeps.open?.sweep, sweeps.short?.sweep];
  const only = open && short ? undefined : (open ?? short);
  if (sweeps.load) return measureTerminated(sweeps.load.sweep, known);
  return magnitudes && only ? measureFromRipple(only, known) : measureCable({ open, short }, known);
}

/** Undefined before the first sweep. */
export const $measurement = computed([$measuring, $preferences], (measuring, { units }) =>
  Object.keys(measuring.sweeps).length > 0 ? attempt(() => measurementOf(measuring, units)) : undefined,
);
