// Magnetic loops with known dips, behind a simulated analyzer, for the refining sweep's test and its benchmark.
import { correct } from "#shared/correction/correct";
import { ZERO, complex, mul, polar } from "#shared/rf/complex";
import { planFor } from "#shared/rf/plan";
import { reflectionOf, swrOf } from "#shared/rf/reflection";
import { summarize } from "#shared/rf/summary";
import { seriesCircuit } from "./antennas";
import { Rig } from "./rig";
import { inVirtualTime } from "./virtual-time";

export const ALL_HF = { startHz: 1.8e6, stopHz: 30e6 };
export const REFINING = { ...planFor(ALL_HF, 401), refine: true };

/** A series circuit behind matched coax, whose loss does not move the dip. Its SWR there is R/50 or 50/R. */
export function magneticLoop({ frequencyHz, q = 900, ohms = 41, cableM = 0 }) {
  const impedanceAt = seriesCircuit(frequencyHz, ohms, q);
  // RG-213: VF 0.66, and 0.6 dB for each 100 m and √MHz.
  const lossAt = (hz) => 10 ** ((-2 * 0.006 * cableM * Math.sqrt(hz / 1e6)) / 20);
  const echoAt = (hz) => polar(lossAt(hz), (-4 * Math.PI * hz * cableM) / (0.66 * 299_792_458));
  return {
    frequencyHz,
    q,
    swr: swrOf((Math.abs(ohms - 50) / (ohms + 50)) * lossAt(frequencyHz)),
    reflectionAt: (hz) => mul(reflectionOf(impedanceAt(hz), 50), echoAt(hz)),
  };
}

/** Made at the port, with standards that are read without noise, as if well averaged. */
export async function calibrationFor(model) {
  const readings = {};
  for (const [name, reflection] of Object.entries({ short: complex(-1), open: complex(1), load: ZERO })) {
    const rig = new Rig(model, { errorBox: true, noise: 0, reflectionAt: () => reflection });
    readings[name] = (await inVirtualTime(() => rig.sweep(planFor(ALL_HF, 101), { raw: true }))).sweep;
  }
  return { name: "port", readings, correctedBy: "none" };
}

/** At the model's own pace, on a virtual clock. With a calibration, the analyzer's readings are raw. */
export async function sweepLoad(model, reflectionAt, { plan = REFINING, calibration, ...options }: any = {}) {
  const rig = new Rig(model, { reflectionAt, pointSeconds: undefined, errorBox: Boolean(calibration), ...options });
  const corrected = (raw) => correct(raw, { calibration }).sweep;
  const measured = await inVirtualTime(() => rig.sweep(plan, { raw: Boolean(calibration), corrected }));
  return { ...measured, sweep: corrected(measured.sweep), rig };
}

/** How far off the deepest dip and the best point are: in frequency as a share of f/Q, in SWR as a share of it. */
export function missesOf(sweep, loop) {
  const { dips, minSwr } = summarize(sweep);
  const missOf = (found = { frequencyHz: Infinity, swr: Infinity }) => ({
    frequency: (Math.abs(found.frequencyHz - loop.frequencyHz) * loop.q) / loop.frequencyHz,
    swr: Math.abs(found.swr / loop.swr - 1),
  });
  return { dip: missOf(dips.toSorted((a, b) => a.swr - b.swr)[0]), point: missOf(minSwr) };
}
