import { expect, test } from "vitest";
import * as format from "#shared/rf/format";

test("values read as an operator writes them", () => {
  expect(format.formatFrequency(7_100_400)).toBe("7.100 MHz");
  expect(format.formatFrequency(475_500)).toBe("475.5 kHz");
  expect(format.formatImpedance({ re: 48.24, im: -12.46 })).toBe("48.2 − j12.5 Ω");
  expect(format.formatSi(4.7e-6, "H")).toBe("4.70 µH");
  expect(format.formatSi(999.96e-12, "F")).toBe("1.00 nF");
  expect([20.184, 0.56, 0.027].map((lengthM) => format.formatLength(lengthM))).toEqual(["20.18 m", "56 cm", "2.7 cm"]);
  expect(format.formatLength(20.17, "imperial")).toBe("66 ft 2 in");
  expect(format.formatCount(100_001, "point")).toBe("100,001 points");
  expect(format.formatFixed(-0.001, 1)).toBe("0.0");
});

test.each([NaN, Infinity, -Infinity, 1e300, 1e-300, 0])("%d shows as no NaN and no fifteen digits", (value) => {
  const { formatFrequency, formatSwr, formatDb, formatOhms, formatWatts, formatNumber, formatSi } = format;
  const texts = [formatFrequency, formatSwr, formatDb, formatOhms, formatWatts, formatNumber].map((show) =>
    show(value),
  );
  const all = [...texts, formatSi(value, "H"), format.formatImpedance({ re: value, im: value })];
  expect(all.join(" ")).not.toMatch(/NaN|Infinity|undefined|\d{13}|e[+-]/);
});
