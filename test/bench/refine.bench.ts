import { max, median, range } from "d3-array";
import { planFor } from "#shared/rf/plan";
import { ALL_HF, calibrationFor, magneticLoop, missesOf, sweepLoad } from "#test/support/loops";
import { NOISE } from "#test/support/rig";
import type { Row } from "./measure";

const LOOPS = range(120).map((i) =>
  magneticLoop({
    frequencyHz: 1.805e6 * (29.9 / 1.805) ** (i / 119),
    ohms: [41, 50, 75, 25][i % 4],
    cableM: [0, 30, 100][i % 3],
  }),
);

/** The worst of all loops. Times are the simulated analyzer's, at its model's pace. */
export async function run(): Promise<Row[]> {
  const rows = [];
  for (const model of ["h4", "v2", "aa-600"]) {
    const calibration = model === "v2" ? await calibrationFor(model) : undefined;
    for (const noise of [NOISE, 0.003]) {
      const results = [];
      for (const [i, loop] of LOOPS.entries()) {
        const options = { calibration, noise, seed: i + 1 };
        const { sweep, sweepMs } = await sweepLoad(model, loop.reflectionAt, options);
        const even = await sweepLoad(model, loop.reflectionAt, { ...options, plan: planFor(ALL_HF, 401) });
        results.push({ ...missesOf(sweep, loop), points: sweep.re.length, sweepMs, slowing: sweepMs / even.sweepMs });
      }
      const row = (work, valueOf, unit, target, floor?) => ({
        work: `${model.toUpperCase()}, σ ${noise}: ${work}`,
        measured: max(results, valueOf),
        unit,
        target,
        floor,
      });
      const bestPoint = (valueOf) => `best point ${max(results, valueOf).toPrecision(2)}`;
      const usualS = (median(results, ({ sweepMs }) => sweepMs) / 1000).toPrecision(2);
      rows.push(
        row(
          "a Q 900 dip's frequency",
          ({ dip }) => dip.frequency,
          "f/Q",
          0.05,
          bestPoint(({ point }) => point.frequency),
        ),
        row(
          "its SWR",
          ({ dip }) => 100 * dip.swr,
          "%",
          2,
          bestPoint(({ point }) => 100 * point.swr),
        ),
        row("points", ({ points }) => points, "", 700),
        row("time over the first pass alone", ({ slowing }) => slowing, "×", 2, `median ${usualS} s in all`),
      );
    }
  }
  return rows;
}
