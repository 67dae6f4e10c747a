import { useState } from "react";
import type { Axis } from "#shared/plot/plot";

/** A scale is kept until the curve fills less than this much of it. */
const LEAST_FILL = 0.3;

/** An automatic scale that noise does not shake. It starts afresh when `subject` changes. */
export function useSteadyAxis(wanted: Axis, subject: string): Axis {
  const [kept, setKept] = useState({ axis: wanted, subject });
  const { min, max } = kept.axis;
  const fits = wanted.min >= min && wanted.max <= max && wanted.max - wanted.min >= LEAST_FILL * (max - min);
  if (fits && kept.subject === subject) return kept.axis;
  setKept({ axis: wanted, subject });
  return wanted;
}
