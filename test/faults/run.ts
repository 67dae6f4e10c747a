// The full fault campaign: npx tsx test/faults/run.ts [FAULTS] [SEED] [serial] [tcp] [hid]
import { NOISE } from "#test/support/rig";
import { CARRIERS, runCampaign } from "./campaign";

const [faults = 10_000, seed = 1, ...carriers] = process.argv.slice(2);

for (const over of carriers.length > 0 ? carriers : Object.keys(CARRIERS)) {
  const { swept, lost, worstError, slowestReportMs, failures } = await runCampaign(Number(faults), Number(seed), over);
  console.log(
    `${faults} faults over ${over}, seed ${seed}: ${swept} sweeps came through, ${lost} ended with a message.`,
  );
  console.log(`The worst point was ${(worstError / NOISE).toFixed(1)} σ of the noise from the truth.`);
  console.log(`The slowest message came after ${(slowestReportMs / 1000).toFixed(1)} s.`);
  console.log(`${failures.length} failures.`);
  for (const { what } of failures) console.log(" ", what);
  if (failures.length > 0) {
    console.error("The trace of the first:\n", failures[0].trace.text());
    process.exitCode = 1;
  }
}
