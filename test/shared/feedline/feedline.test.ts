import { expect, test } from "vitest";
import { applyFeedline, libraryFeedline, matchedLossDb, totalLossDb } from "#shared/feedline/feedline";
import { measureCable } from "#shared/feedline/measure/measure";
import { complex } from "#shared/rf/complex";
import { renormalize, sweepOf } from "#shared/rf/sweep";
import { KINDS, dipole, endsOf, factsOf, gridOf, sweepThrough } from "./bench-cable";
import { CLIP_LEADS, plug, sweepsWith } from "./real-ends";

const { thick, thin, television, window } = KINDS;
const band = gridOf(6.5, 7.7, 101);
const clean = (parts, grid = band, load = dipole) => sweepThrough(parts, load, grid, { noise: 0 });
const farthest = (a, b) => Math.max(...a.re.map((re, i) => Math.hypot(re - b.re[i], a.im[i] - b.im[i])));
const subtract = (sweep, feedline) => applyFeedline(sweep, { feedline, mode: "subtract" });
const measured = (parts, grid) => measureCable(endsOf(parts, grid)).feedline;

test.each([
  ["50 Ω coax", thick, gridOf(1, 60)],
  ["75 Ω coax", television, gridOf(1, 60)],
  ["window line", window, gridOf(1, 30)],
  ["coax measured in coarse steps", thick, gridOf(0.05, 300, 101)],
])("subtracting %s shows the antenna itself, and adding it the shack", (_, kind, grid) => {
  const parts = [{ kind, lengthM: 21 }];
  const feedline = measured(parts, grid);
  const { sweep, warnings } = subtract(clean(parts), feedline);
  expect(farthest(sweep, clean([]))).toBeLessThan(0.003);
  expect(warnings).toEqual([]);
  expect(farthest(applyFeedline(clean([]), { feedline, mode: "add" }).sweep, clean(parts))).toBeLessThan(0.003);
  expect(matchedLossDb(feedline, 14e6)).toBeWithinPercent(factsOf(kind, 21, 14e6).lossDb, 2);
});

test.each([
  ["clip leads on coax", thin, CLIP_LEADS, gridOf(1, 30, 101), 21.2],
  ["clip leads on 75 Ω coax", television, CLIP_LEADS, gridOf(1, 60, 201), 50.1],
  ["a UHF plug", thin, { near: [plug(50, 0.1), plug(33, 0.08)], short: [plug(50, 0.15)] }, gridOf(1, 600), 435],
])("%s: the near end and the line are subtracted, and the short is not", (_, kind, ends, grid, megahertz) => {
  const line = [{ kind, lengthM: 12 }];
  const { feedline } = measureCable(sweepsWith(line, ends, grid));
  const at = gridOf(0.99 * megahertz, 1.01 * megahertz, 11);
  const [shack, antenna] = [clean([...ends.near, ...line], at, 70), clean([], at, 70)];
  // 0.015 in Γ is 2 Ω here.
  expect(farthest(subtract(shack, feedline).sweep, antenna)).toBeLessThan(0.015);
  expect(farthest(renormalize(subtract(renormalize(shack, 75), feedline).sweep, 50), antenna)).toBeLessThan(0.015);
  expect(farthest(applyFeedline(antenna, { feedline, mode: "add" }).sweep, shack)).toBeLessThan(0.015);
  expect(farthest(subtract(shack, { ...feedline, nearEnd: undefined }).sweep, antenna)).toBeGreaterThan(0.1);
});

test("the reference impedance makes no difference, and off changes nothing", () => {
  const [feedline, shack] = [libraryFeedline("RG-59", 12), clean([])];
  const at50 = subtract(shack, feedline).sweep;
  expect(farthest(renormalize(subtract(renormalize(shack, 300), feedline).sweep, 50), at50)).toBeLessThan(1e-12);
  expect(applyFeedline(shack, { feedline, mode: "off" }).sweep).toBe(shack);
});

test("a cable that loses more than the real one gives a load that cannot be", () => {
  const { warnings } = subtract(clean([{ kind: thick, lengthM: 20 }]), libraryFeedline("RG-174", 20));
  expect(warnings).toEqual([{ code: "unphysical", message: expect.stringMatching(/no antenna can/) }]);
});

test("an echo that the loss has drowned is flagged", () => {
  const feedline = libraryFeedline("RG-58", 50);
  const antenna = sweepOf(gridOf(430, 440), () => complex(0.2));
  const { warnings } = subtract(applyFeedline(antenna, { feedline, mode: "add" }).sweep, feedline);
  expect(warnings.map(({ code }) => code)).toEqual(["drowned"]);
});

test("a measured cable is carried a little beyond its range, with a word, and refused far from it", () => {
  const parts = [{ kind: thick, lengthM: 21 }];
  const feedline = measured(parts, gridOf(7, 7.3, 101));
  const { sweep, warnings } = subtract(clean(parts), feedline);
  expect(farthest(sweep, clean([]))).toBeLessThan(0.003);
  expect(warnings.map(({ code }) => code)).toEqual(["feedline-extrapolated"]);
  expect(() => subtract(clean(parts, gridOf(144, 148)), feedline)).toThrow(
    /7\.000 MHz to 7\.300 MHz, which does not overlap/,
  );
});

test("total loss follows the textbook for a real Z0", () => {
  const feedline = libraryFeedline("LMR-400", 40);
  const a = 10 ** (matchedLossDb(feedline, 146e6) / 10);
  expect(totalLossDb(feedline, 146e6, complex(150))).toBeCloseTo(10 * Math.log10((a * a - 0.25) / (a * 0.75)), 1);
});
