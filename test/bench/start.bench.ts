import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { median } from "d3-array";
import { medianMs } from "./measure";

const FEEDPOINT = join(import.meta.dirname, "../../dist/cli/feedpoint.cjs");

export async function run() {
  const once = (words) => medianMs(() => execFileSync(process.execPath, words), { runs: 1, warmUps: 0 });
  // In turns, so that both meet the same machine.
  const pairs = [];
  for (let i = 0; i < 31; i++) pairs.push([await once([FEEDPOINT, "--help"]), await once(["--eval", ""])]);
  const [helpMs, nodeMs] = [0, 1].map((i) => median(pairs, (pair) => pair[i]));
  const floor = `Node alone: ${nodeMs.toFixed(0)} ms`;
  return [{ work: "`feedpoint --help` over Node's own start", measured: helpMs / nodeMs, unit: "×", target: 2, floor }];
}
