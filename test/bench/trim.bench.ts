import { ANTENNA_MODELS } from "#main/simulator/antennas";
import { assess, inputOf } from "#shared/bench/assessment";
import { DEFAULT_JOB } from "#shared/bench/job";
import type { Row } from "#shared/calculators/calculator";
import { HF, bandsOf, bandsWithin, middleOf } from "#shared/rf/bands";
import { measure, seriesCircuit } from "#test/support/antennas";
import { medianMs } from "./measure";

const timing = { runs: 31, warmUps: 30 };
const COAX = { noise: 1e-3, delayS: 80e-9, lossDb: 0.5 };
const MATCH = { ...DEFAULT_JOB.match, tuner: "atu-100" };

/** Each run gets a sweep object of its own, or its dips would be remembered. */
const assessmentMs = (sweep, trim) =>
  medianMs(
    () =>
      assess(
        inputOf({ sweep: { ...sweep } }, { ...DEFAULT_JOB, match: MATCH, trim: { ...trim, steps: [] } }, bandsOf(2)),
      ),
    timing,
  );

export async function run(): Promise<Row[]> {
  const dipole = measure(seriesCircuit(6.8e6, 65, 11), 6.5e6, 7.7e6, { points: 401, ...COAX });
  const endFed = measure((hz) => ANTENNA_MODELS["end-fed"](hz, 21.2), HF.startHz, HF.stopHz, {
    points: 10_001,
    ...COAX,
  });
  const four = [7.1e6, 14.2e6, 21.2e6, 28.5e6].map((targetHz) => ({ targetHz }));
  const all = bandsWithin(bandsOf(2), HF).map((band) => ({ targetHz: middleOf(band) }));
  return [
    {
      work: "assessment, one band of 401 points",
      measured: await assessmentMs(dipole, { antenna: "dipole" }),
      unit: "ms",
      target: 10,
    },
    {
      work: "the same, four bands of 10,001 points",
      measured: await assessmentMs(endFed, { antenna: "end-fed", bands: four }),
      unit: "ms",
      target: 50,
    },
    {
      work: "the same, all HF bands",
      measured: await assessmentMs(endFed, { antenna: "end-fed", bands: all }),
      unit: "ms",
      target: 50,
    },
  ];
}
