import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { IDEAL_KIT } from "#shared/calibration/kit";
import { makeCalibration } from "#shared/calibration/make";
import { correct } from "#shared/correction/correct";
import { ONE, add, complex, div, mul, scale, sub, tanh } from "#shared/rf/complex";
import { columnOf, contains } from "#shared/rf/sweep";
import {
  antenna,
  behindCable,
  calibrate,
  codesOf,
  delayed,
  errorBox,
  grid,
  measure,
  noisy,
  perfect,
  standards,
  worstError,
} from "./rigs";

function recover(rig, calibrationGrid, sweepGrid) {
  return correct(measure(rig, sweepGrid, antenna), { calibration: calibrate(rig, calibrationGrid) });
}

const vouchedFor =
  ({ doubtful }) =>
  (hz) =>
    !doubtful.some((range) => contains(range, hz));

describe("an error box is undone", () => {
  test("exactly on the calibration's own grid", () => {
    const result = recover(errorBox(), grid(1, 900, 11), grid(1, 900, 11));
    expect(worstError(result.sweep, antenna)).toBeLessThan(1e-12);
    expect(result).toMatchObject({
      warnings: [],
      calibrationName: "Bench",
      sweep: { origin: { correctedBy: "host" } },
    });
  });

  const logarithmic = Float64Array.from({ length: 201 }, (_, i) => 1e6 * 30 ** (i / 200));
  test.each([
    ["at the port", errorBox(), grid(1, 900, 101)],
    [
      "for a raw bridge with a gain of 0.003",
      errorBox({ gain: 0.003, leak: 0.002, match: 0.4, radians: 3 }),
      grid(1, 60, 101),
    ],
    ["behind 30 m of coax", behindCable(errorBox(), { lengthM: 30 }), grid(1, 30, 101)],
    ["behind 60 m of 75 Ω coax", behindCable(errorBox(), { lengthM: 60, z0: 75 }), grid(1, 30, 101)],
    ["with three points a turn", behindCable(errorBox(), { lengthM: 55, dbAt10Mhz: 2 }), grid(1, 30, 51)],
    ["behind 45 dB of thin coax", behindCable(errorBox(), { lengthM: 120, dbAt10Mhz: 11 }), grid(1, 30, 401)],
    ["behind window line", behindCable(errorBox(), { lengthM: 18, z0: 400, dbAt10Mhz: 0.5 }), grid(1, 30, 201)],
    ["from logarithmic points", behindCable(errorBox(), { lengthM: 20 }), logarithmic],
  ])("to 1e-4 on another grid, %s", (_, rig, calibrationGrid) => {
    const result = recover(rig, calibrationGrid, grid(3, 29.5, 333));
    expect(worstError(result.sweep, antenna)).toBeLessThan(1e-4);
    expect(result.warnings).toEqual([]);
  });

  test("with standards on three different grids, behind a cable", () => {
    const rig = behindCable(errorBox(), { lengthM: 20 });
    const { short } = standards(rig, grid(1, 30, 101));
    const { open } = standards(rig, grid(0.5, 31, 201));
    const { load } = standards(rig, grid(2, 35, 151));
    const made = makeCalibration({ short, open, load }, { name: "Mixed" });
    const result = correct(measure(rig, grid(2, 30, 77), antenna), made);
    expect(worstError(result.sweep, antenna)).toBeLessThan(1e-4);
    expect([...made.warnings, ...result.warnings]).toEqual([]);
  });

  test("without magnifying the noise of the standards", () => {
    const calibration = calibrate(noisy(errorBox(), 3e-4), grid(0.05, 900, 101));
    const result = correct(measure(errorBox(), grid(1, 899, 500), antenna), { calibration });
    expect(worstError(result.sweep, antenna)).toBeLessThan(6e-3);
    expect(result.warnings).toEqual([]);
  });

  test("with a kit of real standards", () => {
    const kit = {
      shortDelayS: 31.8e-12,
      shortHenries: 80e-12,
      openDelayS: 29.2e-12,
      openFarads: 50e-15,
      loadOhms: 51.2,
      offsetLossOhmsPerS: 2.2e9,
    };
    const gammaOf = (z) => div(sub(z, complex(50)), add(z, complex(50)));
    const offset = (end, delayS, hz) => {
      const [omega, r] = [2 * Math.PI * hz, 2.2e9 * Math.sqrt(hz / 1e9)];
      const zc = complex(50 + r / (2 * omega), -r / (2 * omega));
      const t = tanh(complex((r * delayS) / 100, omega * delayS + (r * delayS) / 100));
      return gammaOf(mul(zc, div(add(end, mul(zc, t)), add(zc, mul(end, t)))));
    };
    const points = grid(10, 1500, 51);
    const sweeps = {
      short: measure(errorBox(), points, (hz) => offset(complex(0, 2 * Math.PI * hz * 80e-12), 31.8e-12, hz)),
      open: measure(errorBox(), points, (hz) => offset(complex(0, -1 / (2 * Math.PI * hz * 50e-15)), 29.2e-12, hz)),
      load: measure(errorBox(), points, () => gammaOf(complex(51.2))),
    };
    const errorWith = (used) =>
      worstError(
        correct(measure(errorBox(), points, antenna), makeCalibration(sweeps, { name: "", kit: used })).sweep,
        antenna,
      );
    expect(errorWith(kit)).toBeLessThan(1e-9);
    expect(errorWith(IDEAL_KIT)).toBeGreaterThan(0.3);
  });

  test("for S21, with a through and an isolation", () => {
    const [rig, portTwo] = [errorBox(), complex(0.05, 0.03)];
    const twoPort = (points, s11, s21) => ({
      ...measure(rig, points, () => s11),
      s21: columnOf(points.length, (i) => {
        const mismatch = sub(ONE, mul(delayed(0.15, 1.1, points[i], 2), s11));
        return add(complex(1e-3, 2e-3), div(mul(delayed(0.6, 4, points[i]), s21), mismatch));
      }),
    });
    const points = grid(1, 300, 101);
    const sweeps = {
      ...standards(rig, points),
      through: twoPort(points, portTwo, ONE),
      isolation: twoPort(points, complex(0), complex(0)),
    };
    const filter = twoPort(grid(5, 280, 64), complex(0.5, -0.4), complex(0.1, 0.2));
    const { sweep, warnings } = correct(filter, makeCalibration(sweeps, { name: "" }));
    expect(worstError({ ...sweep, ...sweep.s21 }, () => complex(0.1, 0.2))).toBeLessThan(1e-6);
    expect(warnings).toEqual([]);
    expect(codesOf(correct(filter, { calibration: calibrate(rig, points) }))).toEqual(["no-through"]);
  });
});

describe("what a calibration cannot vouch for is marked", () => {
  test("beyond its ends", () => {
    const calibration = calibrate(errorBox(), grid(3, 30, 101));
    const raw = measure(errorBox(), grid(1, 50, 50), antenna);
    expect(correct(raw, { calibration }).doubtful).toEqual([
      { startHz: 1e6, stopHz: 3e6 },
      { startHz: 30e6, stopHz: 50e6 },
    ]);
    const result = correct(raw, { calibration });
    expect(result.warnings).toEqual([
      { code: "outside-calibration", message: expect.stringContaining("30.000 MHz to 50.000 MHz") },
    ]);
    expect(worstError(result.sweep, antenna, vouchedFor(result))).toBeLessThan(1e-6);
  });

  test("but not for a last point that was rounded", () => {
    expect(recover(errorBox(), grid(28, 29.999872, 505), grid(28, 30, 101)).warnings).toEqual([]);
  });

  test.each([1, 2, 3, 5])("with as few as %i points", (points) => {
    const known = Float64Array.from({ length: points }, (_, i) => 7e6 + i * 4e6);
    const result = recover(behindCable(errorBox(), { lengthM: 3 }), known, grid(7, 23, 17));
    expect(worstError(result.sweep, antenna, vouchedFor(result))).toBeLessThan(2e-3);
    expect(worstError(result.sweep, antenna, (hz) => known.includes(hz))).toBeLessThan(1e-12);
    expect(worstError(result.sweep, antenna)).toBeLessThan(2);
  });

  test("between its bands", () => {
    const result = recover(
      errorBox(),
      Float64Array.of(...grid(7, 7.3, 31), ...grid(14, 14.35, 31)),
      grid(7.1, 14.2, 200),
    );
    expect(result.doubtful).toEqual([{ startHz: 7.3e6, stopHz: 14e6 }]);
    expect(worstError(result.sweep, antenna, vouchedFor(result))).toBeLessThan(1e-6);
  });

  test("in the one step where the analyzer changes to a harmonic", () => {
    const rig = (gamma, hz) => scale(errorBox()(gamma, hz), hz > 305e6 ? 0.6 : 1);
    const result = recover(rig, grid(10, 900, 90), grid(250, 350, 401));
    expect(result.doubtful).toEqual([{ startHz: 300e6, stopHz: 310e6 }]);
    expect(worstError(result.sweep, antenna, vouchedFor(result))).toBeLessThan(1e-4);
  });

  test.each([0.6, 0.95, 1.05, 1.3, 2.1])("with %f turns of a cable's phase between its points", (turns) => {
    const lengthM = (turns * 0.66 * 299_792_458) / (2 * 2.9e6);
    expect(codesOf(recover(behindCable(errorBox(), { lengthM }), grid(1, 30, 11), grid(7, 7.3, 101)))).toEqual([
      "coarse-calibration",
    ]);
  });

  test("but not for a long cable in front of a coarse calibration at the port", () => {
    const cable = (hz) => behindCable(perfect, { lengthM: 40 })(antenna(hz), hz);
    const result = correct(measure(errorBox(), grid(1, 30, 401), cable), {
      calibration: calibrate(errorBox(), grid(0.05, 900, 101)),
    });
    expect(worstError(result.sweep, cable)).toBeLessThan(1e-4);
    expect(result.warnings).toEqual([]);
  });

  test("so that behind any coax the rest is accurate", () => {
    const cables = fc.record({
      lengthM: fc.integer({ min: 1, max: 100 }),
      z0: fc.constantFrom(50, 53, 75),
      dbAt10Mhz: fc.constantFrom(2, 4.6),
    });
    fc.assert(
      fc.property(cables, fc.integer({ min: 21, max: 201 }), (cable, points) => {
        const result = recover(behindCable(errorBox(), cable), grid(1, 30, points), grid(1, 30, 307));
        expect(worstError(result.sweep, antenna, vouchedFor(result))).toBeLessThan(3e-3);
      }),
    );
  });
});
