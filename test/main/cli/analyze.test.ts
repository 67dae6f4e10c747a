import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";
import { corpus, hasReference, reference, scratchFolder } from "#test/support/folders";

/** 50 Ω in series with a reactance that rises by 100 Ω a megahertz, through zero at 7.125 MHz. */
function sweepFile() {
  const path = join(scratchFolder(), "antenna.csv");
  const rows = Array.from({ length: 41 }, (_, i) => `${(6 + i / 20).toFixed(2)},50,${5 * i - 112.5}`);
  writeFileSync(path, ["Frequency (MHz),R,X", ...rows].join("\n"));
  return path;
}

test("gives the figures of a sweep", async () => {
  const answer = await feedpointJson(["analyze", sweepFile(), "--at", "7.625M"]);
  expect(answer).toMatchObject({ points: 41, startHz: 6e6, stopHz: 8e6, warnings: [] });
  expect(answer.resonances).toMatchObject([
    { frequencyHz: expect.closeTo(7.125e6, -1), resistanceOhms: expect.closeTo(50) },
  ]);
  // SWR 2 is at X = ±50/√2, and 50 + j50 Ω has ρ = 1/√5.
  expect(answer.dips[0].bandwidth.stopHz).toBeWithinPercent(7.125e6 + 0.5e6 / Math.SQRT2, 0.001);
  expect(answer.at).toEqual([
    {
      frequencyHz: 7.625e6,
      swr: expect.closeTo(2.618),
      returnLossDb: expect.closeTo(6.99),
      mismatchLossDb: expect.closeTo(0.969),
      resistanceOhms: expect.closeTo(50),
      reactanceOhms: expect.closeTo(50),
    },
  ]);
});

test("prints a short report", async () => {
  const { stdout } = await feedpoint(["analyze", sweepFile()]);
  expect(stdout).toMatch(/^41 points, 6\.000 MHz to 8\.000 MHz\n/);
  expect(stdout).toMatch(/7\.125 MHz +1\.00 +707 kHz/);
});

test("refuses a frequency that was not measured", async () => {
  await expectRefusal(["analyze", sweepFile(), "--at", "14.2M"], /14\.200 MHz is outside what was measured/);
});

describe.runIf(hasReference)("real antennas", () => {
  test.each(corpus.filter(({ file }) => file.startsWith("antennas/")))("$file", async ({ file, expect: known }) => {
    const { points, startHz, stopHz, minSwr } = await feedpointJson(["analyze", reference("corpus", file)]);
    expect(points).toBe(known.points);
    expect(Math.abs(startHz - known.startHz) + Math.abs(stopHz - known.stopHz)).toBeLessThan(2);
    expect(Math.abs(minSwr.frequencyHz - known.minSwr.frequencyHz)).toBeLessThan(1);
    expect(minSwr.swr).toBeWithinPercent(known.minSwr.swr, 0.001);
  });
});
