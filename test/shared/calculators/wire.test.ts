import { expect, test } from "vitest";
import { calculate } from "./calculate";

const FOOT = 0.3048;

test.each([
  ["dipole", 468],
  ["end-fed", 468],
  ["vertical", 234],
  ["loop", 1005],
])("a %s is cut 5 percent longer than the handbook's %i/f", (type, feet) => {
  const { lengthM, handbookLengthM } = calculate(`wire --type ${type} --at 14.2M`);
  expect(handbookLengthM).toBeWithinPercent((feet * FOOT) / 14.2, 0.05);
  expect(lengthM).toBeWithinPercent((1.05 * feet * FOOT) / 14.2, 0.05);
});

test("a band is cut for its low end, so that all of it can be reached by trimming", () => {
  expect(calculate("wire --band 40m").shown).toMatchObject({ "Wire to cut": "21.40 m", "Each leg": "10.70 m" });
  expect(calculate("wire --band 160m").frequencyHz).toBe(1.8e6);
  expect(calculate("wire --type ocf --band 80m", "imperial").shown).toMatchObject({ "Short leg": "46 ft 10 in" });
});
