import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { rebuild, tryAllStates } from "#test/shared/matching/reference-circuit";
import { taskOf } from "#test/shared/matching/tasks";
import { expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";
import { hasReference, reference, scratchFolder } from "#test/support/folders";

const match = (words) => ["match", ...words.split(" ")];
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** A resistance in series with 20 µH and 25 pF, from 6.5 to 7.7 MHz. */
function antennaFile(ohms) {
  const rows = Array.from({ length: 121 }, (_, i) => {
    const omega = 2 * Math.PI * (6.5e6 + i * 1e4);
    return `${6.5e6 + i * 1e4},${ohms},${omega * 20e-6 - 1 / (omega * 25e-12)}`;
  });
  const path = join(scratchFolder(), "antenna.csv");
  writeFileSync(path, ["Frequency (Hz),R,X", ...rows].join("\n"));
  return path;
}

describe("feedpoint match", () => {
  test("gives elements from which its figures can be rebuilt, with the options counted", async () => {
    const { solutions, warnings } = await feedpointJson(
      match("--load 3-j900 --at 3.6M --coil-q 80 --capacitor-q 500 --vf 80%"),
    );
    const task = taskOf(3, -900, 3.6e6, { coilQ: 80, capacitorQ: 500 });
    for (const { elements, swr, lossDb } of solutions) {
      expect({ swr, lossDb }).toEqual({
        swr: expect.closeTo(rebuild(elements, task).swr, 5),
        lossDb: expect.closeTo(rebuild(elements, task).lossDb, 5),
      });
    }
    const matching = solutions.filter(({ swr }) => swr < 1.02).map(({ kind }) => kind);
    expect(matching).toEqual(expect.arrayContaining(["l", "t", "pi", "stub", "series", "quarter-wave"]));
    expect(solutions.find(({ kind }) => kind === "stub").elements[0].velocityFactor).toBe(0.8);
    expect(warnings).toEqual([]);
  });

  test("puts a tuner's best setting first", async () => {
    const { solutions } = await feedpointJson(
      match("--load 20-j80 --at 14.2M --tuner own-relay --coils 0.1,0.3,0.9 --capacitors 47p,150p"),
    );
    const banks = { henries: [0.1e-6, 0.3e-6, 0.9e-6], farads: [47e-12, 150e-12] };
    expect(solutions[0].kind).toBe("tuner");
    expect(solutions[0].swr).toBeCloseTo(tryAllStates(banks, taskOf(20, -80, 14.2e6)), 6);
  });

  test("invents no setting for a tuner that is known only by its range", async () => {
    const answer = await feedpointJson(match("--load 450 --at 7.1M --tuner radio"));
    expect(answer.solutions.map(({ kind }) => kind)).not.toContain("tuner");
    expect(answer.tuner).toMatchObject({ inReach: false, remedies: [{ type: "transformer", impedanceRatio: 9 }] });
    expect(codesOf(answer)).toEqual(["out-of-reach", "range-only"]);
  });

  test("from a file, adds the bandwidth and the table of bands", async () => {
    const answer = await feedpointJson([
      "match",
      antennaFile(12),
      "--at",
      "7.1M",
      "--tuner",
      "kat500",
      "--region",
      "1",
    ]);
    // Once matched, SWR 2 lies at X = ±R/√2, and X rises by 4π·20 µH for each hertz.
    const { startHz, stopHz } = answer.solutions.find(({ kind }) => kind === "l").bandwidth;
    expect(stopHz - startHz).toBeWithinPercent((12 * Math.SQRT2) / (4 * Math.PI * 20e-6), 5);
    expect(answer.bands).toMatchObject([{ band: "40 m", verdict: "tuner-matches" }]);
  });

  test("subtracts a feedline, and says where the power goes", async () => {
    // Half a wave of almost lossless cable repeats its load.
    const { load, budget } = await feedpointJson(match("--load 200 --at 133.4M --cable LDF5-50A --cable-length 1m"));
    expect(load.resistanceOhms).toBeWithinPercent(200, 2);
    expect(budget.noTuner.reflectedW).toBeCloseTo(36, 1);
    expect(budget.feedpoint.feedlineW).toBeLessThan(budget.shack.feedlineW);
  });

  test("reads well as text", async () => {
    const { stdout } = await feedpoint(match("--load 200 --at 7M --snap E24 --tuner atu-100 --power 1.5kW"));
    expect(stdout).toMatch(/ATU-100: matches, at SWR 1\.\d\d/);
    expect(stdout).toMatch(/Capacitors in circuit, on the antenna side/);
    expect(stdout).toMatch(/assume a Q of 200.*slightly worse setting/);
    expect(stdout).toMatch(/L1 +series coil +2\.00 µH.*turns of/);
    expect(stdout).toMatch(/Warning: .*above their 500 V/);
    expect(stdout).not.toMatch(/NaN|undefined|Infinity|\d{7}/);
  });

  test("tells a matched load so, and prints no network", async () => {
    const { stdout } = await feedpoint(match("--load 50 --at 7M"));
    expect(stdout).toMatch(/already matched/);
    expect(stdout).not.toMatch(/coil/);
  });

  test.each([
    ["--load 0-j25 --at 7M", /resistance must be above zero/],
    ["--load -3+j2 --at 7M", /resistance must be above zero/],
    ["--load banana --at 7M", /"banana" is not an impedance/],
    ["--load 50", /--at/],
    ["--load 20 --at 7.1", /"7.1" needs its unit.*7.1MHz/],
    ["--at 7M", /either a sweep file or --load/],
    ["--load 20 --at 7M --tuner atu-1000", /"atu-1000" is not a known tuner.*atu-100, .*kat500/],
    ["--load 20 --at 7M --coil-q 0", /--coil-q.*above zero/],
    ["--load 20 --at 7M --vf 66", /--vf.*at most 1/],
    ["--load 20 --at 7M --coils 1,2", /go together/],
    ["--load 20 --at 7M --tuner own-t", /--max-coil and --max-capacitor/],
    ["--load 20 --at 7M --min-capacitor 300 --max-capacitor 20", /smallest capacitor is larger/],
  ])("refuses %s", (words, message) => expectRefusal(match(words), message));

  test("refuses a frequency outside the sweep, and a reading without resistance", async () => {
    await expectRefusal(["match", antennaFile(12), "--at", "14M"], /14.000 MHz is outside/);
    await expectRefusal(["match", antennaFile(-1), "--at", "7.1M"], /takes no power.*calibrat/);
  });

  test.runIf(hasReference)("a real G5RV needs its tuner on most bands", async () => {
    const file = reference("corpus/antennas/g5rv-tuner-bypassed.s1p");
    const { bands } = await feedpointJson(["match", file, "--at", "14.2M", "--tuner", "kat500"]);
    expect(bands.filter(({ verdict }) => verdict === "tuner-matches").length).toBeGreaterThan(bands.length / 2);
  });
});
