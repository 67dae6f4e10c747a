import { spawnSync } from "node:child_process";
import { makeCalibration } from "#shared/calibration/make";
import { correct } from "#shared/correction/correct";
import { formatNumber } from "#shared/rf/format";
import { antenna, behindCable, errorBox, grid, measure, standards } from "#test/shared/calibration/rigs";
import { type Row, medianMs } from "./measure";

const POINTS = 10_001;

const SCIKIT_RF = `
import json, statistics, sys, time, numpy, skrf
sweeps = json.load(sys.stdin)
frequency = skrf.Frequency.from_f(sweeps["hz"], unit="hz")
network = lambda s: skrf.Network(frequency=frequency, s=s)
*read, raw = [network(numpy.array(re) + 1j * numpy.array(im)) for re, im in sweeps["readings"]]
ideals = [network(numpy.full(len(frequency), gamma + 0j)) for gamma in (-1, 1, 0)]
def once():
    start = time.perf_counter()
    skrf.calibration.OnePort(measured=read, ideals=ideals).apply_cal(raw)
    return 1000 * (time.perf_counter() - start)
print(skrf.__version__, statistics.median(once() for _ in range(3)))
`;

function scikitRf(sweeps, oursMs) {
  const readings = sweeps.map(({ re, im }) => [[...re], [...im]]);
  const input = JSON.stringify({ hz: [...sweeps[0].frequencyHz], readings });
  for (const python of ["/usr/bin/python3", "python3"]) {
    const { status, stdout } = spawnSync(python, ["-c", SCIKIT_RF], { input, encoding: "utf8" });
    if (status !== 0) continue;
    const [version, ms] = stdout.trim().split("\n").at(-1).split(" ");
    return `scikit-rf ${version}: ${formatNumber(Number(ms))} ms, ${formatNumber(ms / oursMs, 2)} times as long`;
  }
  return "scikit-rf is not installed";
}

export async function run(): Promise<Row[]> {
  const rig = behindCable(errorBox(), { lengthM: 30 });
  const read = standards(rig, grid(1, 30, POINTS));
  const raw = measure(rig, grid(1, 30, POINTS), antenna);
  const solveAndApplyMs = await medianMs(() => correct(raw, makeCalibration(read, { name: "Bench" })));

  const coarse = standards(rig, grid(1, 30, 401));
  const interpolateMs = await medianMs(() => correct(raw, makeCalibration(coarse, { name: "Bench" })));
  const correction = makeCalibration(coarse, { name: "Bench" });
  const againMs = await medianMs(() => correct(raw, correction));

  return [
    {
      work: "checking, solving and applying a calibration, 10,001 points",
      measured: solveAndApplyMs,
      unit: "ms",
      target: 6,
      floor: scikitRf([read.short, read.open, read.load, raw], solveAndApplyMs),
    },
    { work: "the same from 401 points, interpolated to 10,001", measured: interpolateMs, unit: "ms", target: 30 },
    { work: "correcting the next sweep on that grid", measured: againMs, unit: "ms", target: 1 },
  ];
}
