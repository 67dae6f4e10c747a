import { expect, test } from "vitest";
import { dipNear } from "#shared/antenna/dip";
import { DEFAULT_TRIM_JOB } from "#shared/antenna/job";
import { SettledSweeps } from "#shared/antenna/settled";
import { nearTargets, withStep } from "#shared/antenna/steps";
import { measure, seriesCircuit } from "#test/support/antennas";

// A dipole of 21 m that resonates at 6.8 MHz aloft. On the ground it is 4 % lower, with less R.
const CUT_M = -0.6;
const aloft = (lengthM) => [(6.8e6 * 21) / lengthM, 70];
const lowered = (lengthM) => [(6.53e6 * 21) / lengthM, 30];
const UNPLUGGED = [1e9, 1e6];

/** Each state is swept four times a second for the seconds given, or for three. */
function garden() {
  const settled = new SettledSweeps();
  let [job, nowMs, present]: any = [{ ...DEFAULT_TRIM_JOB, lengthM: 21 }, 0, undefined];
  return {
    passes(...states) {
      for (const [resonanceHz, ohms, seconds = 3] of states) {
        for (let i = 0; i < seconds * 4; i++, nowMs += 250) {
          present = measure(seriesCircuit(resonanceHz, ohms, 11), 6.2e6, 7.8e6, { noise: 0.001, seed: nowMs });
          settled.observe(present, [7.1e6], nowMs, false);
        }
      }
    },
    /** Gives the resonance that the step is taken to have started from. */
    types(changeM) {
      const before = settled.before(-changeM / job.lengthM, 7.1e6, present, job.steps.at(-1));
      job = withStep(job, { changeM, before });
      settled.startStep();
      settled.observe(present, [7.1e6], nowMs, false);
      return dipNear(before, 7.1e6).frequencyHz;
    },
  };
}

test.each([
  ["before touching the wire", [aloft(21)]],
  ["after the cut", [aloft(21), aloft(20.4)]],
  ["after a hand was on the wire", [aloft(21), [6.79e6, 70, 0.5], [6.6e6, 55, 0.5], aloft(20.4)]],
  ["after cutting one leg and then the other", [aloft(21), aloft(20.7), aloft(20.4)]],
  ["with the antenna on the ground", [aloft(21), lowered(21), lowered(20.4)]],
  ["with it raised again", [aloft(21), lowered(21), lowered(20.4), aloft(20.4)]],
  ["with the cable off", [aloft(21), UNPLUGGED]],
  ["having begun on the ground", [lowered(21), aloft(21), lowered(21), lowered(20.4), aloft(20.4)]],
  ["having made an earlier cut and told nobody", [aloft(21.8), aloft(21), aloft(20.4)]],
])("a change typed %s starts from the antenna as it hung before", (_, states) => {
  const antenna = garden();
  antenna.passes(...states);
  expect(antenna.types(CUT_M)).toBeWithinPercent(6.8e6, 0.05);
});

test("a second step starts from the result of the first, whenever each was typed", () => {
  const work = (fromM, toM) => [lowered(fromM), lowered(toM), aloft(toM)];
  for (const firstAt of [0, 2, 3]) {
    for (const secondAt of [0, 2, 3]) {
      const antenna = garden();
      antenna.passes(aloft(21), ...work(21, 20.4).slice(0, firstAt));
      antenna.types(CUT_M);
      antenna.passes(...work(21, 20.4).slice(firstAt), ...work(20.4, 20.2).slice(0, secondAt));
      expect(antenna.types(-0.2), `${firstAt}, ${secondAt}`).toBeWithinPercent(7e6, 0.05);
    }
  }
});

test("a cut typed as an addition keeps its sweep, so that the mistake shows", () => {
  const antenna = garden();
  antenna.passes(aloft(21), aloft(20.4));
  expect(antenna.types(-CUT_M)).toBeWithinPercent(6.8e6, 0.05);
});

test("a long, wide sweep is kept small and still places a sharp resonance", () => {
  const wide = measure(seriesCircuit(3.6123e6, 30, 70), 1e6, 30e6, { points: 20_001, noise: 0.001 });
  const small = nearTargets(wide, [3.65e6]);
  expect(small.re.length).toBeLessThanOrEqual(401);
  expect(dipNear(small, 3.65e6).frequencyHz).toBeWithinPercent(3.6123e6, 0.01);
});
