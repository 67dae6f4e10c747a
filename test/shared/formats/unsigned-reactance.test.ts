import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fixture } from "#test/support/folders";
import { codesOf, read } from "./samples";

/** A series circuit of 30 Ω and Q = 12, resonant at 7.15 MHz, behind a lossless 50 Ω line of so many radians. */
function table({ fromMhz, toMhz, points = 41, radians = 0, decimals = 2, signOf = (x) => x }) {
  const rows = Array.from({ length: points }, (_, i) => {
    const mhz = fromMhz + ((toMhz - fromMhz) * i) / (points - 1);
    const [r, x, t] = [30, 360 * (mhz / 7.15 - 7.15 / mhz), Math.tan((radians * mhz) / 7.15)];
    // Zin = 50·(Z + j50t)/(50 + jZt)
    const norm = ((50 - x * t) ** 2 + (r * t) ** 2) / 50;
    const [re, im] = [(r * 50 * (1 + t * t)) / norm, ((x + 50 * t) * (50 - x * t) - r * r * t) / norm];
    return `${mhz},${re.toFixed(decimals)},${signOf(im).toFixed(decimals)}\n`;
  });
  return `MHz,R,X\n${rows.join("")}`;
}

test("X that bounces off zero has lost its sign", () => {
  expect(codesOf(read(readFileSync(fixture("awkward", "unsigned-x.csv"))))).toEqual(["unsigned-reactance"]);
});

test.each([
  ["four points", { fromMhz: 6.8, toMhz: 7.5, points: 4 }],
  ["many points in whole ohms", { fromMhz: 6.8, toMhz: 7.5, points: 1001, decimals: 0 }],
  ["a load that is capacitive throughout", { fromMhz: 6.5, toMhz: 7.1 }],
  ["a load behind a cable", { fromMhz: 6, toMhz: 8.5, points: 101, radians: 4 }],
])("so has |X| of %s", (_, sweep) => {
  expect(codesOf(read(table({ ...sweep, signOf: Math.abs })))).toEqual(["unsigned-reactance"]);
  expect(codesOf(read(table(sweep)))).toEqual([]);
});

test.each([
  ["rises", { fromMhz: 7.15, toMhz: 9 }],
  ["rises, in whole ohms", { fromMhz: 7.2, toMhz: 7.6, points: 1001, decimals: 0 }],
  ["rises and falls, behind a cable", { fromMhz: 6.9, toMhz: 7.45, radians: 0.8 }],
])("X that is inductive throughout and %s has not", (_, sweep) => {
  const text = table(sweep);
  expect(text).not.toContain("-");
  expect(codesOf(read(text))).toEqual([]);
});

test("S11 that turns the wrong way, as after too long a port extension, has not", () => {
  const rows = Array.from({ length: 40 }, (_, i) => `${100 + i} 0.7 ${10 + i}\n`);
  expect(codesOf(read(`# MHz S MA R 50\n${rows.join("")}`))).toEqual([]);
});
