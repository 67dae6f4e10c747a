import { DEFAULT_JOB } from "#shared/bench/job";
import { correct } from "#shared/correction/correct";
import { complex } from "#shared/rf/complex";
import { evenGrid } from "#shared/rf/grid";
import { reflectionOf } from "#shared/rf/reflection";
import { sweepOf } from "#shared/rf/sweep";

const TAKEN_AT = "2026-05-01T12:00:00.000Z";

/** A series circuit of 75 Ω and Q = 10: at its resonance the SWR is 1.5. */
export function antenna(resonanceHz, origin = {}) {
  return sweepOf(
    evenGrid({ startHz: 6.4e6, stopHz: 7.8e6 }, 281),
    (f) => reflectionOf(complex(75, 750 * (f / resonanceHz - resonanceHz / f)), 50),
    { name: "NanoVNA-H4", correctedBy: "device", ...origin },
  );
}

export function keep(raw, { correction = {}, ...labels } = {}) {
  const { sweep } = correct(raw, correction);
  return { id: "a", name: "After the cut", note: "", takenAt: TAKEN_AT, raw, correction, sweep, ...labels };
}

export function sessionOf(sweeps, job = {}, labels = {}) {
  return { name: "Garden dipole", notes: "", createdAt: TAKEN_AT, job: { ...DEFAULT_JOB, ...job }, sweeps, ...labels };
}
