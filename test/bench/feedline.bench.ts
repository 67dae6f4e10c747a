import { applyFeedline } from "#shared/feedline/feedline";
import { measureCable } from "#shared/feedline/measure/measure";
import { locateFaults } from "#shared/feedline/tdr/locate";
import { impulseView } from "#shared/feedline/tdr/views";
import { KINDS, endsOf, gridOf, sweepThrough } from "#test/shared/feedline/bench-cable";
import { CLIP_LEADS, plug, sweepsWith } from "#test/shared/feedline/real-ends";
import { medianMs } from "./measure";

const kind = KINDS.thick;

/** Each piece of work, with its target in milliseconds for 10,001 points. */
function worksFor(points): [string, number, () => unknown][] {
  const grid = gridOf(0.05, 900, points);
  const ends = endsOf([{ kind, lengthM: 20 }], grid);
  const realEnds = { near: [plug(50, 0.1), plug(35, 0.06)], open: [{ farads: 1e-12 }], short: [{ henries: 10e-9 }] };
  const plugged = sweepsWith([{ kind, lengthM: 20 }], realEnds, grid);
  const clipped = sweepsWith([{ kind, lengthM: 20 }], CLIP_LEADS, gridOf(1, 30, points));
  const oneBand = sweepsWith([{ kind, lengthM: 20 }], realEnds, gridOf(420, 450, points));
  const dentedLine = [{ kind, lengthM: 8 }, { farads: 3e-12 }, { kind, lengthM: 12 }];
  const dented = sweepThrough(dentedLine, "open", grid);
  const growing = grid.map((_, i) => 1e6 * 900 ** (i / (points - 1)));
  const uneven = sweepThrough(dentedLine, "open", growing);
  const { feedline } = measureCable(plugged);
  const subtractAfresh = (copy) => applyFeedline(dented, { feedline: copy, mode: "subtract" });
  return [
    ["cable from open and short", 100, () => measureCable(ends)],
    ["cable with plugs and a wire short", 100, () => measureCable(plugged)],
    ["cable on clip leads", 100, () => measureCable(clipped)],
    ["cable on one band", 100, () => measureCable(oneBand)],
    ["cable from one end", 100, () => measureCable({ open: plugged.open })],
    ["distance to fault, with its curve", 50, () => impulseView(locateFaults(dented, 0.66), "hann")],
    ["distance to fault in growing steps", 50, () => impulseView(locateFaults(uneven, 0.66), "hann")],
    ["subtracting a feedline, live", 2, () => applyFeedline(dented, { feedline, mode: "subtract" })],
    ["subtracting a line, first sweep", 2, () => subtractAfresh({ ...feedline, nearEnd: undefined })],
    ["subtracting a line and its near end, first sweep", 4, () => subtractAfresh({ ...feedline })],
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
