import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeSweep } from "#shared/formats/write";
import { measureNec, necAntenna } from "#test/support/antennas";
import { expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";
import { hasReference, reference, scratchFolder, truth } from "#test/support/folders";

const dipole = necAntenna("20 m dipole at 10 m");
const [long, , right] = dipole.cuts;

function fileOf(cut, options = {}) {
  const path = join(scratchFolder(), "dipole.s1p");
  writeFileSync(path, writeSweep(measureNec(dipole, cut, options), path));
  return path;
}

test("says how much to cut for a part of a band, in feet and inches", async () => {
  const words = ["trim", fileOf(long), "--target", "20m-phone", "--length", `35'10"`, "--units", "imperial"];
  const { stdout } = await feedpoint(words);
  expect(stdout).toMatch(/^Resonant at 13\.4\d\d MHz\. Shorten each leg by 12\.\d in\. Fold back 9\.\d in first/);
  expect(stdout).toMatch(/For 14\.235 MHz the whole length is 33 ft \d+ in, give or take/);
});

test("gives a direction and no length for a resonance outside the sweep", async () => {
  const answer = await feedpointJson(["trim", fileOf(long, { startHz: 14e6, stopHz: 14.35e6 }), "--target", "14.2M"]);
  expect(answer).toMatchObject({ verdict: "widen-sweep", resonanceHz: null, newLengthM: null, uncertaintyM: null });
  expect(answer.advice).toMatch(/below 14\.000 MHz.*too long/);
});

test.each([
  [["--type", "yagi"], /yagi.*dipole, inverted-v/],
  [["--length", "0m"], /--length.*above zero/],
  [["--target", "7.1M"], /7\.100 MHz, is outside the sweep/],
  [["--target", "20m"], /20m-cw/],
  [["--target", "soon"], /"soon" is not a frequency/],
  [["--previous-length", "11m"], /--previous, --previous-length and --length together/],
])("refuses %j", async (words, message) => {
  await expectRefusal(["trim", fileOf(long), "--target", "14.2M", ...words], message);
});

test("refuses a step that moved the wrong way", async () => {
  const previous = ["--previous", fileOf(long), "--previous-length", "10m"];
  await expectRefusal(["trim", fileOf(right), "--target", "14.3M", "--length", "10.3m", ...previous], /wrong way/);
});

describe.runIf(hasReference)("antennas with known answers", () => {
  const at = (file) => reference("truth", file);

  test.each(truth.trim)("$name", async ({ file, type, lengthM, targetHz, previous, feedline, expect: known }) => {
    const words = ["trim", at(file), "--target", `${targetHz}`, "--type", type, "--length", `${lengthM}m`];
    if (previous) words.push("--previous", at(previous.file), "--previous-length", `${previous.lengthM}m`);
    if (feedline) {
      const path = join(scratchFolder(), "feedline.json");
      await feedpointJson(["cable", "--open", at(feedline.open), "--short", at(feedline.short), "--out", path]);
      words.push("--feedline", path);
    }
    const { resonanceHz, newLengthM, uncertaintyM, warnings } = await feedpointJson(words);
    const errorM = Math.abs(newLengthM - known.newLengthM);
    expect(resonanceHz).toBeWithinPercent(known.resonanceHz, 0.05);
    expect(Math.abs(errorM * known.hzPerMetre) / targetHz).toBeLessThan(0.002);
    expect(errorM).toBeLessThan(uncertaintyM);
    expect(uncertaintyM).toBeLessThan(Math.abs(known.newLengthM - lengthM) / 2);
    expect(warnings).toEqual([]);
  });
});

describe.runIf(hasReference)("real antennas", () => {
  const trim = (file, type, target) => ["trim", reference("corpus/antennas", file), "--type", type, "--target", target];

  test.each([
    ["endfed-hf-before-tuning.s1p", "end-fed", "7.1M", /^Least SWR at 5\.9.*Shorten the wire/],
    ["endfed-hf-before-tuning.s1p", "end-fed", "14.2M", /^Least SWR at 12\.0.*Shorten the wire/],
    ["endfed-hf-after-tuning.s1p", "end-fed", "7.15M", /good enough to leave/],
    ["endfed-40m-band.s1p", "end-fed", "7.15M", /below 7\.000 MHz.*too long/],
    ["g5rv-tuner-bypassed.s1p", "dipole", "21.2M", /Use a tuner/],
    ["hf-antenna-antscope.asd", "dipole", "3.75M", /^Least SWR at 3\.77/],
    ["vertical-hf-360-all-bands.s1p", "vertical", "14.2M", /Cutting will not help.*broadband/],
    ["magloop-20m-nanovna-qt.s1p", "loop", "14.1M", /less capacitance/],
    ["dualband-vhf-uhf-z-ref1.s1p", "vertical", "145M", /^Resonant at 141\.0.*Shorten the radiator by 1\.\d cm/],
  ])("%s as %s for %s", async (file, type, target, advice) => {
    expect((await feedpointJson(trim(file, type, target))).advice).toMatch(advice);
  });

  test("an uncalibrated sweep gets no advice", async () => {
    await expectRefusal(trim("magloop-uncalibrated.s1p", "loop", "10.12M"), /uncalibrated/);
  });
});
