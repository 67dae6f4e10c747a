import { median, range } from "d3-array";
import { DEFAULT_BUILD_OPTIONS } from "#shared/matching/build-options";
import { matchedBandOf } from "#shared/matching/prediction";
import { networksFor } from "#shared/matching/ranking";
import { suggest } from "#shared/matching/suggestion";
import { bandTable } from "#shared/matching/tuners/band-table";
import { chosenTuner } from "#shared/matching/tuners/catalog";
import { settingOf } from "#shared/matching/tuners/setting";
import { bandsOf } from "#shared/rf/bands";
import { complex, inverse, scale, tanh } from "#shared/rf/complex";
import { formatNumber } from "#shared/rf/format";
import { impedanceAt } from "#shared/rf/interpolate";
import { tryAllStates } from "#test/shared/matching/reference-circuit";
import { sweepOfLoad, taskOf } from "#test/shared/matching/tasks";
import { type Row, medianMs } from "./measure";

/** A 40 m dipole as a lossy open line: hard to match on most other bands, so that remedies are searched too. */
const dipole = (hertz) => scale(inverse(tanh(complex(0.1 * Math.sqrt(hertz / 7e6), (Math.PI * hertz) / 14e6))), 600);

export async function run(): Promise<Row[]> {
  const sweep = sweepOfLoad(1.7e6, 30e6, 10_001, dipole);
  const task = { ...taskOf(0, 0, 7.25e6), load: impedanceAt(sweep, 7.25e6) };
  const [kat500, manualT] = ["kat500", "manual-t"].map((tuner) => chosenTuner({ tuner }));
  const tableOf = (tuner) => bandTable(tuner, sweep, bandsOf(2), DEFAULT_BUILD_OPTIONS);
  const slowestBandMs = (tuner) => {
    let [slowest, start] = [0, performance.now()];
    for (const _ of tableOf(tuner))
      [slowest, start] = [Math.max(slowest, performance.now() - start), performance.now()];
    return slowest;
  };
  const row = async (work, target, job, options?) => ({
    work,
    measured: await medianMs(job, options),
    unit: "ms",
    target,
  });
  const often = { runs: 101, warmUps: 100 };

  return [
    await row("all networks for one load, with their bandwidths over 10,001 points", 10, () =>
      networksFor(task).map(({ elements }) => matchedBandOf(elements, sweep, task)),
    ),
    {
      ...(await row("an 8×8 tuner's best state", 5, () => settingOf(kat500, task))),
      floor: `trying all 131,072 states: ${formatNumber(await medianMs(() => tryAllStates(kat500, task)))} ms`,
    },
    await row("its table over all HF bands", 500, () => [...tableOf(kat500)]),
    {
      work: "the slowest band of that table, which is one pause",
      measured: median(range(9), () => slowestBandMs(kat500)),
      unit: "ms",
      target: 16,
    },
    await row("a manual T's table over all HF bands", 500, () => [...tableOf(manualT)], { runs: 5, warmUps: 1 }),
    await row("the live suggestion: an L network", 1, () => suggest(task), often),
    await row("the live suggestion: an 8×8 tuner", 1, () => suggest(task, kat500), often),
  ];
}
