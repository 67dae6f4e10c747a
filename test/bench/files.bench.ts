import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSweep } from "#shared/formats/read";
import { formatNumber } from "#shared/rf/format";
import { type Row, medianMs } from "./measure";

const PEER = `
import statistics, sys, timeit, skrf
print(skrf.__version__, 1000 * statistics.median(timeit.repeat(lambda: skrf.Network(sys.argv[1]), number=1, repeat=5)))`;

/** As NanoVNA-Saver writes it, with up to 17 digits: the slowest kind to read. */
function touchstone(points) {
  const rowAt = (_, i) => `${1e6 + 290 * i} ${0.8 * Math.cos(i / 997)} ${0.8 * Math.sin(i / 997)}\n`;
  return `# HZ S RI R 50\n${Array.from({ length: points }, rowAt).join("")}`;
}

/** scikit-rf's version and time, where it is installed. */
function peerOn(path) {
  for (const python of ["python3", "/usr/bin/python3"]) {
    const { status, stdout } = spawnSync(python, ["-c", PEER, path], { encoding: "utf8" });
    if (status !== 0) continue;
    const [version, ms] = stdout.trim().split(/\s+/).slice(-2);
    return { version, ms: Number(ms) };
  }
  return undefined;
}

async function timesOf(path, points, options?) {
  writeFileSync(path, touchstone(points));
  return {
    readMs: await medianMs(() => readSweep(readFileSync(path), path), options),
    floorMs: await medianMs(() => readFileSync(path), options),
  };
}

export async function run(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "feedpoint-"));
  const path = join(folder, "sweep.s1p");
  try {
    const small = await timesOf(path, 100_001);
    const peer = peerOn(path);
    const large = await timesOf(path, 1_000_001, { runs: 5, warmUps: 1 });
    const work = "reading a 100,001-point `.s1p`";
    const floorOf = ({ floorMs }) => `the bytes alone: ${formatNumber(floorMs)} ms`;
    const rows = [
      { work, measured: small.readMs, unit: "ms", target: 47, floor: floorOf(small) },
      {
        work: "ten times the points",
        measured: large.readMs,
        unit: "ms",
        target: 12 * small.readMs,
        floor: floorOf(large),
      },
    ];
    if (!peer) return rows;
    const floor = `scikit-rf ${peer.version}: ${formatNumber(peer.ms)} ms`;
    return [
      ...rows,
      { work: `${work}, beside scikit-rf`, measured: small.readMs, unit: "ms", target: peer.ms / 3, floor },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
