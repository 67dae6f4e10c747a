import { readFileSync, readdirSync } from "node:fs";
import { expect } from "vitest";
import { readSweep } from "#shared/formats/read";
import { attempt } from "#shared/rf/problem";
import { pointAt } from "#shared/rf/sweep";
import { fixture } from "#test/support/folders";

export const SAMPLES = readdirSync(fixture("formats")).filter((name) => name !== "README.md");

export const sampleText = (name) => readFileSync(fixture("formats", name), "utf8");

export const read = (content, options?) => readSweep(Buffer.from(content), "file", options);

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export const refusalOf = (content, options?) => attempt(() => read(content, options)).problem;

/** Γ = (Z − 50)/(Z + 50) of the samples' four impedances. */
const REFLECTIONS = [
  [-0.6, 0],
  [0.2, -0.4],
  [0.5, 0.5],
  [0.95, 0],
];

export function expectSampleReadings({ sweep }) {
  expect([...sweep.frequencyHz]).toEqual([7e6, 7.1e6, 7.2e6, 7.3e6]);
  expect(sweep.referenceOhms).toBe(50);
  REFLECTIONS.forEach(([re, im], i) => expect(pointAt(sweep, i)).toBeCloseToComplex(re, im, 9));
}
