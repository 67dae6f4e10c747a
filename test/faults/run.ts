// The full fault campaign: npx tsx test/faults/run.ts [FAULTS] [SEED]
import { NOISE } from "#test/support/rig";
import { runCampaign } from "./campaign";

const [faults = 10_000, seed = 1] = process.argv.slice(2).map(Number);
const { swept, lost, worstError, slowestReportMs, failures } = await runCampaign(faults, seed);

console.log(`${faults} faults, seed ${seed}: ${swept} sweeps came through, and ${lost} ended with a message.`);
console.log(`The worst point was ${(worstError / NOISE).toFixed(1)} σ of the noise from the truth.`);
console.log(`The slowest message came after ${(slowestReportMs / 1000).toFixed(1)} s.`);
console.log(`${failures.length} failures.`);
for (const { what } of failures) console.log(" ", what);
if (failures.length > 0) {
  console.error("The trace of the first:\n", failures[0].trace.text());
  process.exitCode = 1;
}
