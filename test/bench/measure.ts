import { median } from "d3-array";

/** One line of the benchmark table. Each `*.bench.ts` exports `async function run(): Promise<Row[]>`. */
export interface Row {
  work: string;
  measured: number;
  unit: string;
  /** The most that `measured` may be. */
  target: number;
  /** What the same machine needs, in the same run, for the part that no program can avoid; or a peer's figure. */
  floor?: string;
}

/** The median time of a piece of work in milliseconds, after it has run often enough to be compiled. */
export async function medianMs(work, { runs = 15, warmUps = 5 } = {}) {
  const times = [];
  for (let run = 0; run < warmUps + runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times.slice(warmUps));
}
