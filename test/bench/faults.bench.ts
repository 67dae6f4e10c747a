import assert from "node:assert/strict";
import { NOISE, Rig, plan, worstError } from "#test/support/rig";
import type { Row } from "./measure";

const TRIES = 20;
const PEER_SECONDS = { h4: 4.4, v2: 39 };

export async function run(): Promise<Row[]> {
  return [await lostBytes(), ...(await Promise.all(Object.keys(PEER_SECONDS).map(silence))).flat()];
}

/** Each try loses its three bytes at another place in the rows. */
async function lostBytes() {
  let wrong = 0;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const rig = new Rig("original");
    const analyzer = await rig.connect();
    const at = 101 + 37 * attempt;
    const tampering = rig.garble(/^(scan|data)/, (bytes) =>
      bytes.length > 1000 ? bytes.slice(0, at) + bytes.slice(at + 3) : bytes,
    );
    const { sweep } = await analyzer.sweep(plan());
    await analyzer.close();
    assert.equal(tampering.count, 1);
    if (worstError(sweep, rig.simulator) > 6 * NOISE) wrong++;
  }
  const work = `three bytes lost from a text row, ${TRIES} tries`;
  return { work, measured: wrong, unit: "wrong", target: 0, floor: "NanoVNA-Saver 4 wrong" };
}

async function silence(model) {
  const rig = new Rig(model);
  let toldMs;
  const analyzer = await rig.connect({ onSilence: () => (toldMs = performance.now()) });
  await analyzer.sweep(plan());
  rig.toHost = () => "";
  const startMs = performance.now();
  await assert.rejects(analyzer.sweep(plan()), { code: "analyzer-lost" });
  const lostMs = performance.now();
  await analyzer.close();
  const row = (what, atMs, target) => ({
    work: `${model.toUpperCase()}: an analyzer that goes silent is ${what} after`,
    measured: (atMs - startMs) / 1000,
    unit: "s",
    target,
  });
  return [
    { ...row("reported", toldMs, 3), floor: `NanoVNA-Saver ${PEER_SECONDS[model]} s` },
    row("given up", lostMs, 15),
  ];
}
