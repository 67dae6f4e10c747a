import { range } from "d3-array";
import { describe, expect, test } from "vitest";
import { ANTENNA_MODELS } from "#main/simulator/antennas";
import { antennaOf, withStep } from "#shared/antenna/steps";
import { inputImpedance } from "#shared/feedline/line";
import { add, complex, scale } from "#shared/rf/complex";
import { wavelengthM } from "#shared/rf/constants";
import { swrOfImpedance } from "#shared/rf/reflection";
import { measure, parallelCircuit } from "#test/support/antennas";
import { ask } from "./ask";

// The antennas here are lossy transmission lines, which share nothing with the sensitivities that the advice assumes.

const COAX = { points: 401, noise: 0.001, delayS: 80e-9, lossDb: 0.4 };
const swrOn = (impedanceAt, hz) => swrOfImpedance(impedanceAt(hz), 50);

/** Two legs: an inner wire, a trap for 20 m of 300 Ω reactance, and a tail. */
const trapDipole =
  ([innerM, tailsM]) =>
  (hz) => {
    const line = { gamma: complex(0, (2 * Math.PI) / (0.955 * wavelengthM(hz))), z0: complex(440) };
    const tail = inputImpedance(complex(1e9), line, tailsM / 2);
    const trap = parallelCircuit(14e6, 300 * 200, 200)(hz);
    return add(scale(inputImpedance(add(tail, trap), line, innerM / 2), 2), complex(55));
  };
const fanDipole =
  ([longM, shortM]) =>
  (hz) =>
    ANTENNA_MODELS.fan(hz, longM, shortM);
const endFed =
  ([lengthM]) =>
  (hz) =>
    ANTENNA_MODELS["end-fed"](hz, lengthM);

/** Follows the advice in full until it says to stop, and gives the number of changes. */
function trimmed(model, type, targetsHz, lengthsM) {
  const trials = [];
  for (let seed = 1; seed < 6; seed++) {
    const sweep = measure(model(lengthsM), 0.85 * Math.min(...targetsHz), 1.1 * Math.max(...targetsHz), {
      ...COAX,
      seed,
    });
    const { plan, reason } = ask(sweep, targetsHz, { type, lengthsM, trials });
    if (reason === "on-target") break;
    const newLengthsM = plan.wires.map(({ newLengthM }) => newLengthM);
    trials.push({ changesM: newLengthsM.map((lengthM, j) => lengthM - lengthsM[j]), before: sweep });
    lengthsM = newLengthsM;
  }
  return { changes: trials.length, swrs: targetsHz.map((hz) => swrOn(model(lengthsM), hz)) };
}

describe("one wire for several bands", () => {
  const TARGETS = [7.1e6, 14.2e6, 21.2e6, 28.5e6];
  const worstAt = (lengthM) => Math.max(...TARGETS.map((hz) => swrOn(endFed([lengthM]), hz)));
  const sweepOfWire = (lengthM) => measure(endFed([lengthM]), 3e6, 31e6, { ...COAX, lossDb: 0 });

  test.each([19.8, 21, 21.7])("of %d m gets the length whose worst band is best", (lengthM) => {
    const best = Math.min(...range(19.5, 21.5, 0.01).map(worstAt));
    const { cut } = ask(sweepOfWire(lengthM), TARGETS, { type: "end-fed", lengthM });
    expect(worstAt(cut.newLengthM)).toBeLessThan(1.05 * best);
  });

  test("needs its highest band's dip in sight only as far as the best length does", () => {
    const upTo = (stopHz) =>
      ask(measure(endFed([19.8]), 3e6, stopHz, COAX), TARGETS, { type: "end-fed", lengthM: 19.8 });
    expect(upTo(29.85e6).cut.newLengthM).toBeWithinPercent(upTo(31e6).cut.newLengthM, 0.1);
    expect(upTo(28.8e6).verdict).toBe("widen-sweep");
  });

  test("names a band that has no dip of its own, and makes up no cut", () => {
    const advice = ask(sweepOfWire(21), [7.1e6, 10.12e6, 14.2e6], { type: "end-fed", lengthM: 21 });
    expect([advice.verdict, advice.cut, advice.action]).toEqual(["do-not-cut", undefined, "Use a tuner on 30 m."]);
  });

  test("is not believed where something else resonates between its harmonics", () => {
    const stray = (hz) => [6.9e6, 11.5e6, 13.8e6].map((at) => parallelCircuit(at, 55, 25)(hz)).reduce(add);
    const advice = ask(measure(stray, 3e6, 20e6, COAX), [7.1e6, 14.2e6], { type: "end-fed" });
    expect([advice.cut, advice.action]).toEqual([undefined, "Trim for 40 m alone."]);
  });
});

describe("a wire for each band", () => {
  test.each([
    ["fan", fanDipole, [7.1e6, 14.2e6], [21.2, 10.6]],
    ["fan", fanDipole, [7.1e6, 14.2e6], [19.8, 10.4]],
    ["trap", trapDipole, [14.2e6, 7.1e6], [10.5, 6]],
    ["trap", trapDipole, [14.2e6, 7.1e6], [9.4, 7.2]],
  ])("a %s dipole is on target after two changes at most", (type, model, targetsHz, lengthsM) => {
    const { changes, swrs } = trimmed(model, type, targetsHz, lengthsM);
    expect(changes).toBeOneOf([1, 2]);
    expect(Math.max(...swrs)).toBeLessThan(1.3);
  });

  test("a fan is cut from its longest wire, and a trap dipole from the inside, in whatever order they are named", () => {
    const fan = ask(measure(fanDipole([21.2, 10.6]), 6e6, 16e6, COAX), [14.2e6, 7.1e6], {
      type: "fan",
      lengthsM: [10.6, 21.2],
    });
    expect(fan.sentence).toMatch(/Shorten each 40 m leg by .* Then shorten each 20 m leg by/);
    const trap = ask(measure(trapDipole([10.6, 7.5]), 6e6, 16e6, COAX), [7.1e6, 14.2e6], {
      type: "trap",
      lengthsM: [7.5, 10.6],
    });
    expect(trap.sentence).toMatch(/Shorten each inner wire by .* Then \w+ each tail by/);
  });

  test.each([
    [14.2e6, 18.1e6],
    [7.1e6, 21.2e6],
  ])("fan wires for %d and %d Hz share a dip, and get no cut", (lowHz, highHz) => {
    const lengthsM = [lowHz, highHz].map((hz) => 148e6 / hz);
    const sweep = measure(fanDipole(lengthsM), 6e6, 24e6, COAX);
    expect(ask(sweep, [lowHz, highHz], { type: "fan", lengthsM })).toMatchObject({
      reason: "shared-dip",
      cut: undefined,
    });
  });

  test("two wires that were changed between two sweeps are one trial", () => {
    const before = measure(fanDipole([21.2, 10.6]), 6e6, 16e6);
    let job: any = {
      antenna: "fan",
      bands: [
        { targetHz: 7.1e6, lengthM: 21.2 },
        { targetHz: 14.2e6, lengthM: 10.6 },
      ],
      steps: [],
    };
    job = withStep(withStep(job, { changeM: -0.5, wireHz: 7.1e6, before }), { changeM: -0.25, wireHz: 14.2e6, before });
    expect(antennaOf(job, 7.1e6)).toMatchObject({ lengthsM: [20.7, 10.35], trials: [{ changesM: [-0.5, -0.25] }] });
  });
});
