import { useEffect, useState } from "react";

/** Work goes on for this long, and to the end of a step, before the window may paint. */
const SLICE_MS = 4;

/** Between one result and the work on the next for the same subject. */
const REST_MS = 1000;

export interface Work<T> {
  /** Work on another subject starts at once, and the old result goes; else that stays until the new one is ready. */
  readonly subject: string;
  readonly steps: () => Iterator<T>;
}

/** The results of a long calculation, done in slices. `work` must be the same object while its input is the same. */
export function useIncremental<T>(work: Work<T>): readonly T[] | undefined {
  const [current, setCurrent] = useState(work);
  const [done, setDone] = useState<{ work: Work<T>; results: T[] }>();
  const [rested, setRested] = useState<Work<T>>();
  if (current !== work && (current.subject !== work.subject || rested === current)) setCurrent(work);

  useEffect(() => {
    const [steps, results] = [current.steps(), [] as T[]];
    let timer = setTimeout(slice);
    function slice(): void {
      const untilMs = performance.now() + SLICE_MS;
      for (let step = steps.next(); !step.done; step = steps.next()) {
        results.push(step.value);
        if (performance.now() < untilMs) continue;
        timer = setTimeout(slice);
        return;
      }
      setDone({ work: current, results });
      timer = setTimeout(() => setRested(current), REST_MS);
    }
    return () => clearTimeout(timer);
  }, [current]);

  return done?.work.subject === work.subject ? done.results : undefined;
}
