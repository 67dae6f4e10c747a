import { expect, test } from "vitest";
import { axisRangeOf, fractionOf, frequencyAxis } from "#shared/plot/axes";
import { evenGrid } from "#shared/rf/grid";

const even = (startMhz, stopMhz, points) => [...evenGrid({ startHz: startMhz * 1e6, stopHz: stopMhz * 1e6 }, points)];
const axisOf = (frequencies) => frequencyAxis(axisRangeOf({ frequencyHz: Float64Array.from(frequencies) }));

test("a logarithmic sweep is drawn on a logarithmic axis", () => {
  const axis = axisOf(Array.from({ length: 101 }, (_, i) => 1e6 * 10 ** (i / 50)));
  expect(fractionOf(axis, 10e6)).toBeCloseTo(0.5);
  expect(axis.ticks.map(({ label }) => label).join(" ")).toBe("1 2 5 10 20 50 100");
});

test.each([
  ["an even sweep", even(1, 30, 401)],
  ["one that is refined at its low end", [...even(1, 1.4, 41), ...even(1.5, 30, 286)]],
  ["a run of bands", [...even(3, 4, 100), ...even(26, 32, 100)]],
])("%s is not", (_, frequencies) => expect(axisOf(frequencies).log).toBeUndefined());

test("a narrow logarithmic axis still has grid lines", () => {
  const axis = frequencyAxis({ startHz: 7e6, stopHz: 7.3e6, logarithmic: true });
  expect(axis).toMatchObject({ log: true, ticks: { length: 7 } });
});
