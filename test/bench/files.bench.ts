import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSweep } from "#shared/formats/read";
import { formatNumber } from "#shared/rf/format";
import { type Row, medianMs } from "./measure";

const FEEDPOINT = join(import.meta.dirname, "../../dist/cli/feedpoint.cjs");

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

/** Run before the command, to tell its CPU time and its peak memory. */
const USAGE = `process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

/** The dearest refusal of 20 MB of junk in a session, a calibration and a cable, each by a command of its own. */
function junkRows(folder, sweepPath): Row[] {
  const bytes = 20e6;
  const junks = [
    "[".repeat(bytes / 2) + "]".repeat(bytes / 2),
    `[${"[],".repeat(bytes / 3)}0]`,
    "\n{".repeat(bytes / 2),
  ];
  const [path, preload] = [join(folder, "junk"), join(folder, "usage.cjs")];
  writeFileSync(preload, USAGE);
  const commands = {
    session: ["session", "show", path],
    calibration: ["analyze", sweepPath, "--cal", path],
    cable: ["analyze", sweepPath, "--feedline", path],
  };
  const usages = Object.entries(commands).flatMap(([kind, words]) =>
    junks.map((junk) => {
      writeFileSync(path, `{"format":"feedpoint-${kind}","version":1,"name":${junk}}`);
      const options = { encoding: "utf8" as const, env: { ...process.env, FEEDPOINT_HOME: folder } };
      const { stderr } = spawnSync(process.execPath, ["--require", preload, FEEDPOINT, ...words], options);
      if (!stderr.includes("is damaged")) throw new Error(`The ${kind} was not refused: ${stderr}`);
      return JSON.parse(stderr.trim().split("\n").at(-1));
    }),
  );
  const work = "refusing 20 MB of brackets as a session, calibration or cable";
  const cpuMs = Math.max(...usages.map((usage) => (usage.userCPUTime + usage.systemCPUTime) / 1000));
  return [
    { work: `${work}: the most CPU time`, measured: cpuMs, unit: "ms", target: 2000 },
    {
      work: "the same: the most memory",
      measured: Math.max(...usages.map(({ maxRSS }) => maxRSS / 1000)),
      unit: "MB",
      target: 300,
    },
  ];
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
    const rows: Row[] = [
      { work, measured: small.readMs, unit: "ms", target: 47, floor: floorOf(small) },
      {
        work: "ten times the points",
        measured: large.readMs,
        unit: "ms",
        target: 12 * small.readMs,
        floor: floorOf(large),
      },
    ];
    writeFileSync(path, touchstone(11));
    rows.push(...junkRows(folder, path));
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
