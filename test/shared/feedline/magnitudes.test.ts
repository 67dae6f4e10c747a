import { describe, expect, test } from "vitest";
import { measureCable } from "#shared/feedline/measure/measure";
import { lossDbAt } from "#shared/feedline/measure/measurement";
import { measureFromRipple, rippleExact, rippleFirstOrder } from "#shared/feedline/measure/ripple";
import { measureTerminated } from "#shared/feedline/measure/terminated";
import { complex } from "#shared/rf/complex";
import { sweepOf } from "#shared/rf/sweep";
import { KINDS, dipole, factsOf, gridOf, magnitudesOf, sweepThrough } from "./bench-cable";

const { thick, thin, television, window } = KINDS;
const rho = (returnLossDb) => 10 ** (-returnLossDb / 20);
const magnitudes = (valueAt) => sweepOf(gridOf(1, 101), (hz) => complex(valueAt(hz)));

describe("the ripple", () => {
  test.each([
    [5.7, 16.5, 4.76, 72.6, 4.589, 76.4],
    [5, 6, 2.743, 53.15, 2.737, 54.46],
  ])("between return losses of %d and %d dB", (crest, trough, roughDb, roughOhms, exactDb, exactOhms) => {
    const [rough, exact] = [rippleFirstOrder, rippleExact].map((method) => method(rho(crest), rho(trough)));
    expect(rough.lossDb).toBeCloseTo(roughDb, 3);
    expect(rough.z0Ohms).toBeCloseTo(roughOhms, 1);
    expect(exact.lossDb).toBeCloseTo(exactDb, 3);
    expect(exact.z0Ohms).toBeCloseTo(exactOhms, 1);
  });

  test("of 6.25 MHz is 15.83 m, and a slower one of 25 MHz a fault at 3.96 m", () => {
    const sweep = magnitudes(
      (hz) => 0.6 + 0.04 * Math.cos((2 * Math.PI * hz) / 6.25e6) + 0.02 * Math.cos((2 * Math.PI * hz) / 25e6),
    );
    const { lengthM, findings } = measureFromRipple(sweep, { velocityFactor: 0.66 });
    expect(lengthM).toBeCloseTo(15.83, 1);
    expect(findings.at(-1)).toMatch(/fault 3\.9\d m from the analyzer/);
    expect(measureFromRipple(sweep, { velocityFactor: 1 }).lengthM).toBeCloseTo(23.98, 1);
  });

  test.each([
    ["75 Ω coax", television, 22, gridOf(1, 150)],
    ["75 Ω coax whose echo fades below its mismatch", television, 130, gridOf(1, 200, 2001)],
    ["93 Ω coax that only ever shows the weaker echo", { ...television, z0: 93 }, 120, gridOf(100, 250, 2001)],
    ["a slight mismatch", thin, 15, gridOf(1, 100)],
    ["window line", window, 60, gridOf(1, 30, 1001)],
  ])("measures %s", (_, kind, lengthM, grid) => {
    const open = magnitudesOf(sweepThrough([{ kind, lengthM }], "open", grid, { noise: 0.0003 }));
    const measurement = measureCable({ open }, { lengthM });
    const hz = grid[Math.floor(0.7 * grid.length)];
    const facts = factsOf(kind, lengthM, hz);
    expect([measurement.method, measurement.feedline]).toEqual(["ripple", undefined]);
    expect(lossDbAt(measurement.loss, hz)).toBeWithinPercent(facts.lossDb, 3);
    expect(measurement.z0Ohms).toBeWithinPercent(facts.z0Ohms, 2);
    expect(measurement.velocityFactor).toBeWithinPercent(facts.velocityFactor, 1);
  });

  test("where there is none, an SWR of 2.5 is a loss of 3.68 dB, and no length", () => {
    const measurement = measureFromRipple(
      magnitudes(() => 1.5 / 3.5),
      { velocityFactor: 0.66 },
    );
    expect(measurement.method).toBe("return-loss");
    expect(lossDbAt(measurement.loss, 50e6)).toBeCloseTo(3.68, 2);
    expect(measurement.lengthM).toBeUndefined();
  });

  test("is refused for an antenna, and for a step too coarse", () => {
    expect(() => measureFromRipple(sweepThrough([], dipole, gridOf(6, 8)))).toThrow(/antenna/);
    const coarse = sweepThrough([{ kind: television, lengthM: 50 }], "open", gridOf(1, 300, 101));
    expect(() => measureFromRipple(coarse, { lengthM: 50 })).toThrow(/too coarse/);
  });
});

describe("a terminated line", () => {
  test("with a return loss of 25 dB is 55.96 Ω or 44.68 Ω", () => {
    const { z0Ohms, findings } = measureTerminated(magnitudes(() => rho(25)));
    expect(z0Ohms).toBeCloseTo(55.96, 2);
    expect(findings[0]).toMatch(/44\.7 Ω/);
  });

  test.each([
    [thick, 20, 60],
    [television, 20, 60],
    [television, 1, 30],
    [television, 5, 30],
    [{ ...thick, z0: 35 }, 12, 100],
    [window, 18, 60],
    [thin, 2, 30],
  ])("gives its Z0 (case %#)", (kind, lengthM, stopMhz) => {
    const measurement = measureTerminated(sweepThrough([{ kind, lengthM }], 50, gridOf(1, stopMhz)));
    expect(measurement.z0Ohms).toBeWithinPercent(factsOf(kind, lengthM, stopMhz * 0.5e6).z0Ohms, 2);
    expect(measurement.findings).toEqual([]);
  });

  test("points at a connector where the return loss worsens with frequency", () => {
    const sweep = sweepThrough([{ kind: thick, lengthM: 5 }, { farads: 1.5e-12 }], 50, gridOf(1, 500));
    expect(measureTerminated(sweep).findings).toEqual([expect.stringMatching(/connector/)]);
  });

  test("is told from an open one", () => {
    expect(() => measureTerminated(sweepThrough([{ kind: thick, lengthM: 20 }], "open", gridOf(1, 60)))).toThrow(
      /load on its far end/,
    );
  });
});
