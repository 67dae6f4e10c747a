import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatFrequency, formatImpedance, formatLength } from "#shared/rf/format";
import {
  parseDialFrequency,
  parseFrequency,
  parseImpedance,
  parseLength,
  parseNumber,
  parseRadioFrequency,
  parseSi,
} from "#shared/rf/parse";

describe("frequencies", () => {
  test.each([
    "7.1M",
    "7.1MHz",
    "7,1 MHz",
    "7100k",
    "7100000",
    "7 100 000",
    "7,100,000",
    "7.1e6",
    " 7.1 mhz ",
    "0.0071G",
  ])("%j is 7.1 MHz", (text) => expect(parseFrequency(text)).toBe(7_100_000));

  test.each(["7.1", "7,1", "7100", "7100000"])("%j on a dial is 7.1 MHz", (text) => {
    expect(parseDialFrequency(text)).toBe(7_100_000);
  });

  test.each(["", "forty", "7.1X", "-7M", "0", "7.1.2M", "7 1M", "1e999"])("%j is refused by name", (text) => {
    expect(() => parseFrequency(text)).toThrow(`"${text}" is not a frequency`);
  });
});

test("pitfall: 1.5 and 1,5 are both one and a half", () => {
  expect(["1.5", "1,5"].map(parseNumber)).toEqual([1.5, 1.5]);
});

test.each([
  ["20.5m", 20.5],
  ["52cm", 0.52],
  ["−52 cm", -0.52],
  ["67ft", 20.4216],
  [`66'6"`, 20.2692],
  ["66′ 6″", 20.2692],
  ["66 ft 6 in", 20.2692],
  ["3in", 0.0762],
])("the length %j is %d m", (text, lengthM) => expect(parseLength(text)).toBeCloseTo(lengthM, 9));

test.each([
  ["15-j25", 15, -25],
  ["15-25j", 15, -25],
  ["50", 50, 0],
  ["2.4k + j300 Ω", 2400, 300],
  ["-j40", 0, -40],
  ["12,5−j3,5", 12.5, -3.5],
])("the impedance %j", (text, re, im) => expect(parseImpedance(text)).toEqual({ re, im }));

test.each(["", "j", "50+20", "j5+j6", "fifty"])("%j is no impedance", (text) => {
  expect(() => parseImpedance(text)).toThrow("is not an impedance");
});

test("SI prefixes", () => {
  expect(parseSi("4,7 µH", "H")).toBeCloseTo(4.7e-6, 15);
  expect(parseSi("1.5kW", "W")).toBe(1500);
  expect(() => parseSi("3 furlongs", "H")).toThrow("is not a value in H");
});

test("whatever the window shows can be typed back", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1e4, max: 6e9 }), fc.double({ min: 0.01, max: 90, noNaN: true }), (hertz, size) => {
      expect(parseDialFrequency(formatFrequency(hertz, 1))).toBe(hertz);
      for (const units of ["metric", "imperial"]) {
        expect(Math.abs(parseLength(formatLength(size, units)) - size)).toBeLessThan(0.0128);
      }
      expect(parseImpedance(formatImpedance({ re: size, im: -size }))).toBeCloseToComplex(size, -size, 0);
    }),
  );
});

test("a small frequency needs its unit where nothing else would show the slip", () => {
  expect(["60 Hz", "0.5k", "7100000"].map(parseRadioFrequency)).toEqual([60, 500, 7.1e6]);
  expect(() => parseRadioFrequency("7,1")).toThrow(/needs its unit. Write it like 7.1MHz/);
});
