import { applyFeedline } from "#shared/feedline/feedline";
import { measureCable } from "#shared/feedline/measure/measure";
import { locateFaults } from "#shared/feedline/tdr/locate";
import { impulseView } from "#shared/feedline/tdr/views";
import { KINDS, endsOf, gridOf, sweepThrough } from "#test/shared/feedline/bench-cable";
import { medianMs } from "./measure";

const kind = KINDS.thick;

/** Each piece of work, with its target in milliseconds for 10,001 points. */
function worksFor(points): [string, number, () => unknown][] {
  const grid = gridOf(0.05, 900, points);
  const ends = endsOf([{ kind, lengthM: 20 }], grid);
  const flawed = endsOf([{ farads: 1e-12 }, { kind, lengthM: 20 }, { farads: 1e-12 }], grid);
  const dentedLine = [{ kind, lengthM: 8 }, { farads: 3e-12 }, { kind, lengthM: 12 }];
  const dented = sweepThrough(dentedLine, "open", grid);
  const growing = grid.map((_, i) => 1e6 * 900 ** (i / (points - 1)));
  const uneven = sweepThrough(dentedLine, "open", growing);
  const { feedline } = measureCable(ends);
  return [
    ["cable from open and short", 50, () => measureCable(ends)],
    ["cable with poor connectors", 50, () => measureCable(flawed)],
    ["cable from one end", 50, () => measureCable({ open: ends.open })],
    ["distance to fault, with its curve", 50, () => impulseView(locateFaults(dented, 0.66), "hann")],
    ["distance to fault in growing steps", 50, () => impulseView(locateFaults(uneven, 0.66), "hann")],
    ["subtracting a feedline, live", 2, () => applyFeedline(dented, { feedline, mode: "subtract" })],
    [
      "subtracting a feedline, first sweep",
      2,
      () => applyFeedline(dented, { feedline: { ...feedline }, mode: "subtract" }),
    ],
  ];
}

export async function run() {
  const rows = [];
  // The small ones go first, so that they do not pay for collecting the large ones' garbage.
  const small = [];
  for (const [name, target, work] of worksFor(10_001)) small.push({ name, target, measured: await medianMs(work) });
  const tenfold = worksFor(100_001);
  for (const [i, { name, target, measured }] of small.entries()) {
    const ratio = (await medianMs(tenfold[i][2], { runs: 5, warmUps: 2 })) / measured;
    rows.push({ work: `${name}, 10,001 points`, measured, unit: "ms", target });
    rows.push({ work: "the same, ten times the points", measured: ratio, unit: "×", target: 12 });
  }
  return rows;
}
