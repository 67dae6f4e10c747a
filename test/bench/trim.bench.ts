import { advise } from "#shared/antenna/advise";
import { DEFAULT_TRIM_JOB } from "#shared/antenna/job";
import { bandsOf } from "#shared/rf/bands";
import { summarize } from "#shared/rf/summary";
import { measure, seriesCircuit } from "#test/support/antennas";
import { type Row, medianMs } from "./measure";

const dipoleSweep = (points) => measure(seriesCircuit(6.8e6, 65, 11), 6.5e6, 7.7e6, { points, noise: 2e-4 });
const question = { targetHz: 7.1e6, job: DEFAULT_TRIM_JOB, bands: bandsOf(2), units: "metric" as const };
const timing = { runs: 51, warmUps: 50 };

export async function run(): Promise<Row[]> {
  const [small, large] = [401, 10_001].map(dipoleSweep);
  // Each run gets a sweep object of its own, or the summary would be remembered.
  const adviceMs = (sweep) => medianMs(() => advise({ ...question, sweep: { ...sweep } }), timing);
  return [
    {
      work: "dips and resonances, 10,001 points",
      measured: await medianMs(() => summarize({ ...large }), timing),
      unit: "ms",
      target: 1,
    },
    { work: "those and the trim advice, 401 points", measured: await adviceMs(small), unit: "ms", target: 0.5 },
    { work: "those and the trim advice, 10,001 points", measured: await adviceMs(large), unit: "ms", target: 2 },
  ];
}
