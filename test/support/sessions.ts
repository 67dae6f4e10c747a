import { complex } from "#shared/rf/complex";
import { evenGrid } from "#shared/rf/grid";
import { reflectionOf } from "#shared/rf/reflection";
import { sweepOf } from "#shared/rf/sweep";
import { addSweeps } from "#shared/session/changes";

/** A series RLC circuit: X = R·Q·(f/f0 − f0/f), so it resonates at f0 with an SWR of R/50. */
export function circuit({ resonanceHz = 7.1e6, ohms = 60, q = 12, points = 41 } = {}) {
  const impedanceAt = (hz) => complex(ohms, ohms * q * (hz / resonanceHz - resonanceHz / hz));
  const grid = evenGrid({ startHz: 6.6e6, stopHz: 7.6e6 }, points);
  return sweepOf(grid, (hz) => reflectionOf(impedanceAt(hz), 50), { name: "NanoVNA-H4", correctedBy: "device" });
}

/** Taken `minute` minutes after noon on 1 May 2026. */
export function keptSweep(id, { minute = 0, raw = circuit(), sweep = raw, correction = {}, note = "" } = {}) {
  const takenAt = new Date(Date.UTC(2026, 4, 1, 12, minute)).toISOString();
  return { id, name: `Sweep ${id}`, note, takenAt, raw, correction, sweep };
}

export function sessionOf(sweeps = [], fields = {}) {
  return addSweeps(sweeps)({ name: "Dipole", notes: "", createdAt: "2026-05-01T11:00:00.000Z", sweeps: [], ...fields });
}

export function idealCalibration(points = 41) {
  const frequencyHz = evenGrid({ startHz: 6.6e6, stopHz: 7.6e6 }, points);
  const reading = (re) => ({ frequencyHz, re: new Float64Array(points).fill(re), im: new Float64Array(points) });
  return { name: "Roof", correctedBy: "device", readings: { short: reading(-1), open: reading(1), load: reading(0) } };
}

export const idsOf = (session) => session.sweeps.map(({ id }) => id);
