import { describe, expect, test } from "vitest";
import { checkSweeps, makeCalibration } from "#shared/calibration/make";
import { complex } from "#shared/rf/complex";
import { attempt } from "#shared/rf/problem";
import { emptyColumn } from "#shared/rf/sweep";
import { antenna, behindCable, codesOf, errorBox, grid, measure, noisy, perfect, standards } from "./rigs";

const HF = grid(1, 30, 101);

/** The refusal's code, or the warnings' codes. */
function verdict(sweeps) {
  const { value, problem } = attempt(() => makeCalibration(sweeps, { name: "" }));
  return problem ? problem.code : codesOf(value);
}

describe.each([
  ["a corrected analyzer", perfect, 2e-4],
  ["a raw analyzer", errorBox(), 2e-4],
  ["a raw analyzer far from ideal", errorBox({ leak: 0.45, match: 0.6, gain: 0.3, radians: 1.5 }), 2e-4],
  ["a bridge of the opposite sign and a tiny gain", errorBox({ leak: 0.002, gain: 0.003, radians: Math.PI }), 1e-6],
  ["the end of a long lossy cable", behindCable(errorBox(), { lengthM: 100, dbAt10Mhz: 11 }), 2e-4],
])("%s", (_, exact, sigma) => {
  const rig = noisy(exact, sigma);
  const [first, again, third] = [standards(rig, HF), standards(rig, HF), standards(rig, HF)];

  test("calibrates", () => expect(verdict(first)).toEqual([]));

  test("pitfall: three standards captured from one stale sweep are refused", () => {
    expect(() => makeCalibration({ short: first.open, open: first.open, load: first.open }, { name: "" })).toThrow(
      /all read the same/,
    );
    expect(verdict({ short: first.load, open: again.load, load: third.load })).toBe("same-standard");
  });

  test("the same standard twice is caught at the second sweep", () => {
    expect(() => checkSweeps({ short: first.short, open: again.short })).toThrow(/open reads the same as the short/);
    expect(() => checkSweeps({ short: first.short, open: first.open })).not.toThrow();
  });

  test("a load that reads like the open or the short is refused", () => {
    expect(() => checkSweeps({ ...first, load: again.open })).toThrow(/load reads the same as the open/);
    expect(() => checkSweeps({ ...first, load: again.short })).toThrow(/load reads the same as the short/);
  });

  test("a load that changed places with the open is refused", () => {
    expect(verdict({ short: first.short, open: first.load, load: first.open })).toBe("doubtful-load");
  });
});

describe("pitfall: open and short swapped", () => {
  const swapped = (rig, points) => {
    const { short, open, load } = standards(noisy(rig, 2e-4), points);
    return verdict({ short: open, open: short, load });
  };

  test("are refused where the readings are near ideal", () => {
    expect(swapped(perfect, HF)).toBe("swapped-standards");
    expect(swapped(perfect, grid(144, 146, 101))).toBe("swapped-standards");
  });

  test("are warned of on a raw analyzer and behind a cable", () => {
    expect(swapped(errorBox(), HF)).toEqual(["swapped-standards"]);
    expect(swapped(behindCable(errorBox(), { lengthM: 25 }), HF)).toEqual(["swapped-standards"]);
  });

  test("are not suspected behind a quarter wave, where the open reads like a short", () => {
    const read = standards(behindCable(perfect, { lengthM: 6.92, dbAt10Mhz: 1 }), grid(7, 7.3, 101));
    expect(read.open.re[50]).toBeLessThan(-0.95);
    expect(verdict(read)).toEqual([]);
  });
});

test("pitfall: standards that make the equations singular at one frequency are refused with it", () => {
  const read = standards(errorBox(), grid(1, 11, 11));
  const open = { ...read.open, re: read.open.re.with(6, read.short.re[6]), im: read.open.im.with(6, read.short.im[6]) };
  expect(() => makeCalibration({ ...read, open }, { name: "" })).toThrow(
    /short and the open read exactly the same at 7\.000 MHz/,
  );
});

test("a load with a poor contact, 3 kΩ, reads like an open", () => {
  const load = measure(errorBox(), HF, () => complex(2950 / 3050));
  expect(verdict({ ...standards(errorBox(), HF), load })).toBe("same-standard");
});

test("an antenna that was left on in place of the short is noticed", () => {
  const short = measure(errorBox(), HF, antenna);
  expect([verdict({ ...standards(errorBox(), HF), short })].flat()).toEqual(["doubtful-load"]);
});

test("standards that share no frequencies, or were read in different states, are refused", () => {
  const read = standards(perfect, HF);
  expect(() => checkSweeps({ ...read, load: standards(perfect, grid(50, 54, 11)).load })).toThrow(
    /share no frequencies/,
  );
  const load = { ...read.load, origin: { name: "", correctedBy: "device" } };
  expect(() => checkSweeps({ ...read, load })).toThrow(/short was read raw, but the load through the analyzer's own/);
});

test("coarse standards on different grids are warned of", () => {
  const rig = behindCable(errorBox(), { lengthM: 60 });
  expect(verdict({ ...standards(rig, grid(1, 30, 51)), open: standards(rig, grid(1, 30, 52)).open })).toEqual([
    "coarse-calibration",
  ]);
});

test("a through must have S21, and pass something", () => {
  const through = measure(perfect, HF, antenna);
  expect(() => checkSweeps({ ...standards(perfect, HF), through })).toThrow(/through needs S21/);
  expect(verdict({ ...standards(perfect, HF), through: { ...through, s21: emptyColumn(101) } })).toBe("broken-through");
});
