import type { Trace } from "#shared/plot/plot";

/** The SWR before each trim step, fading with age. */
export function useStepTraces(): readonly Trace[] {
  return [];
}
