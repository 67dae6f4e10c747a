import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as pause } from "node:timers/promises";
import { Station } from "#main/station/station";
import { SessionLibrary } from "#main/store/sessions/library";
import { toWire } from "#shared/api/channel";
import { circuit, idealCalibration, keptSweep, sessionOf } from "#test/support/sessions";
import { type Row, medianMs } from "./measure";

const FRAME_MS = 1000 / 60;
const FEW = { runs: 5, warmUps: 0 };

const correction = { calibration: idealCalibration(401) };

function correctedSweep(minute) {
  const [raw, sweep] = [60, 70].map((ohms) => circuit({ points: 401, ohms, resonanceHz: 7e6 + minute }));
  return keptSweep(String(minute), { minute, raw, sweep, correction });
}

const sessionWith = (count) => sessionOf(Array.from({ length: count }, (_, minute) => correctedSweep(minute)));

async function longestStallMs(work) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await pause(5);
  await work();
  await pause(5);
  delays.disable();
  return delays.max / 1e6;
}

async function largeSession(home): Promise<Row[]> {
  const library = SessionLibrary.at(home);
  const { id } = await library.add(sessionWith(1000));
  const openMs = await medianMs(() => library.file(id).read(), FEW);
  const floorMs = await medianMs(() => readFileSync(library.pathOf(id)), FEW);

  const station = await Station.open(home);
  for (const $value of station.topics.values()) $value.listen(toWire);
  const openInWindowMs = await medianMs(() => station.call("session.open", { id }), { runs: 1, warmUps: 0 });
  const keep = () => {
    station.services.bench.show({ kind: "live", name: "NanoVNA-H4", raw: circuit({ points: 401 }) });
    return station.call("kept.add");
  };
  globalThis.gc?.();
  // The first keep after opening is the dearest: it encodes every sweep.
  const stallMs = await longestStallMs(() => medianMs(keep, FEW));
  const keepMs = await medianMs(keep, FEW);
  await station.close();
  return [
    {
      work: "opening a session of 1,000 sweeps of 401 points, raw and corrected",
      measured: openMs,
      unit: "ms",
      target: 500,
      floor: `reading the bytes alone: ${floorMs.toFixed(0)} ms`,
    },
    { work: "the same, until it is listed and on show", measured: openInWindowMs, unit: "ms", target: 500 },
    { work: "keeping five more: the longest stall of the event loop", measured: stallMs, unit: "ms", target: FRAME_MS },
    { work: "keeping one more: until it is on the disk", measured: keepMs, unit: "ms", target: 500 },
  ];
}

async function largeLibrary(home): Promise<Row> {
  const library = SessionLibrary.at(home);
  const { id } = await library.add(sessionWith(10));
  const bytes = readFileSync(library.pathOf(id));
  for (let i = 1; i < 500; i++) writeFileSync(library.pathOf(`copy-${i}`), bytes);
  const measured = await medianMs(() => SessionLibrary.at(home).list(), FEW);
  return { work: "listing 500 sessions of ten sweeps, each checked for damage", measured, unit: "ms", target: 500 };
}

export async function run(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "feedpoint-"));
  try {
    return [...(await largeSession(join(folder, "one"))), await largeLibrary(join(folder, "many"))];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
