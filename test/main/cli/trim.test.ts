import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { between } from "#shared/feedline/table";
import { writeSweep } from "#shared/formats/write";
import { impedanceAt } from "#shared/rf/interpolate";
import { measureNec, necAntenna } from "#test/support/antennas";
import { expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";
import { fixture, hasReference, reference, scratchFolder, truth, truthAntennas } from "#test/support/folders";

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
  [["--type", "fan", "--target", "13.5M", "--length", "10m"], /fan dipole has a wire for each target: give 2 lengths/],
  [["--length", "10m", "--length", "5m"], /one wire: give one length, not 2/],
  [["--radials", "4"], /--radials goes with --type vertical/],
  [["--previous-length", "11m"], /--previous, --previous-length and --length go together/],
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
    const words = [
      "trim",
      at(file),
      "--target",
      `${targetHz}`,
      "--type",
      type,
      "--length",
      `${lengthM}m`,
      "--aim",
      "resonance",
    ];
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

describe("what is not as it was called", () => {
  const file = (name) => fixture("antenna", name);
  const trim = (name, target, ...words) => feedpointJson(["trim", file(name), "--target", target, ...words]);
  const matchCodes = async (path, at) =>
    (await feedpointJson(["match", path, "--at", at, "--tuner", "atu-100"])).warnings.map(({ code }) => code);

  test.each([
    ["low-pass.s2p", "7.1M", /filter/],
    ["low-pass.s1p", "7.1M", /filter/],
    ["low-pass.s1p", "5.36M", /filter/],
    ["dip-on-another-band.s1p", "7.1M", /Nothing resonates near 7\.100 MHz: the nearest dip is at 21\.[01]/],
    ["resistor-270-ohm.s1p", "145M", /steady load/],
  ])("%s gets no cut for %s", async (name, target, advice) => {
    expect(await trim(name, target)).toMatchObject({
      verdict: "do-not-cut",
      newLengthM: null,
      advice: expect.stringMatching(advice),
    });
  });

  test("match warns of a dead feed and of a filter, and not of an antenna off its band", async () => {
    await expectRefusal(["trim", file("open-feed.s1p"), "--target", "14.2M"], /feed looks open/);
    expect(await matchCodes(file("open-feed.s1p"), "14.2M")).toContain("feed-fault");
    expect(await matchCodes(file("low-pass.s2p"), "7.1M")).toContain("not-an-antenna");
    expect(await matchCodes(file("dip-on-another-band.s1p"), "18.1M")).not.toContain("feed-fault");
  });

  test("an antenna that was measured with a weak S21 gets its cut", async () => {
    const path = join(scratchFolder(), "dipole.s2p");
    const sweep = measureNec(dipole, long);
    writeFileSync(
      path,
      writeSweep({ ...sweep, s21: { re: sweep.re.map(() => 0.03), im: sweep.re.map(() => 0) } }, path),
    );
    expect((await feedpointJson(["trim", path, "--target", "14.2M"])).verdict).toBe("shorten");
  });

  test("an end-fed goes by its dip, and not by the X = 0 that a jumper makes", async () => {
    const answer = await trim("end-fed-on-a-jumper.s1p", "7.1M", "--type", "end-fed", "--length", "20.4m");
    expect(answer.verdict).toBeOneOf(["on-target", "lengthen"]);
    expect(answer.resonanceHz).toBeWithinPercent(7.134e6, 0.05);
  });

  test("another wire's band is not predicted to move, and the likelier type is named", async () => {
    const { verdict, otherBands, warnings } = await trim("fan-dipole.s1p", "7.1M", "--length", "19.9m");
    expect([verdict, otherBands]).toEqual(["lengthen", []]);
    expect(warnings).toEqual([{ code: "likelier-type", message: expect.stringMatching(/--type fan/) }]);
  });
});

describe.runIf(hasReference)("antennas behind unknown coax", () => {
  const rho = (swr) => (swr - 1) / (swr + 1);
  const at = ({ lengthM: rows }, values, lengthM) =>
    between(Float64Array.from(rows), Float64Array.from(values), lengthM);
  const answerTo = ({ file, type, radials, targetsHz, lengthsM }) =>
    feedpointJson([
      "trim",
      reference("truth/antennas", file),
      "--type",
      type,
      ...(radials ? ["--radials", `${radials}`] : []),
      ...targetsHz.flatMap((hz) => ["--target", `${hz}`]),
      ...lengthsM.flatMap((lengthM) => ["--length", `${lengthM}m`]),
    ]);
  const casesTo = (...actions) => truthAntennas.filter((known) => actions.includes(known.expect.action));

  test.each(casesTo("cut", "leave"))("$name", async (known) => {
    const { targetsHz, lengthsM, type, kind, expect: right } = known;
    const answer = await answerTo(known);
    const wires = answer.wires ?? [answer];
    const [table] = right.tables;
    const worstAt = (lengthM) => Math.max(...table.swr.map((row) => at(table, row, lengthM)));
    const mayLeave = wires.length === 1 && Math.max(...right.swrNow) - worstAt(right.lengthsM[0]) < 0.1;
    const verdicts =
      right.action === "leave" ? ["on-target"] : ["shorten", "lengthen", ...(mayLeave ? ["on-target"] : [])];
    expect(answer.verdict).toBeOneOf(verdicts);

    const landing = (i) =>
      wires.reduce(
        (ratio, { newLengthM }, j) =>
          (ratio * at(right.tables[j], right.tables[j].dipHz[i], newLengthM)) / targetsHz[i],
        1,
      );
    const [miss, allowed] =
      wires.length < targetsHz.length
        ? [worstAt(answer.newLengthM) / worstAt(right.lengthsM[0]), 1.15]
        : [Math.max(...targetsHz.map((_, i) => Math.abs(landing(i) - 1))), 0.005];
    expect(miss).toBeLessThan(allowed);

    wires.forEach(({ newLengthM, uncertaintyM }, j) => {
      expect(Math.abs(newLengthM - right.lengthsM[j])).toBeLessThan(uncertaintyM);
      expect(uncertaintyM).toBeLessThan(
        Math.abs(right.lengthsM[j] - lengthsM[j]) / 2 + (type === "trap" ? 0.025 : 0.003) * lengthsM[j],
      );
    });
    answer.bands.forEach(({ swrNow, swrAfter }, i) => {
      const own = Math.min(i, wires.length - 1);
      const after = at(
        right.tables[own],
        right.tables[own].swr[i],
        wires.length > 1 ? right.lengthsM[own] : answer.newLengthM,
      );
      expect(Math.abs(rho(swrNow) - rho(right.swrNow[i]))).toBeLessThan(0.04);
      expect(Math.abs(rho(swrAfter) - rho(after))).toBeLessThan(0.1);
    });
    const isPlain = kind === "dipole" || kind === "inverted-v";
    expect(isPlain ? Math.abs(answer.feedline.delayNs - right.delayNs) : 0).toBeLessThan(5);
  });

  test.each(casesTo("none", "cut-or-none").filter(({ kind }) => kind !== "open-feed"))(
    "$name gets no cut",
    async (known) => {
      const answer = await answerTo(known);
      expect(answer.verdict).toBeOneOf(["do-not-cut", "widen-sweep"]);
      expect(answer.advice).toMatch(
        { "wet-coax": /loss/, "dummy-load": /dummy load/ }[known.kind] ?? /^(?!.*feed looks)/,
      );
    },
  );

  test.each(truthAntennas.filter(({ kind }) => kind === "open-feed"))(
    "$name is refused",
    async ({ file, targetsHz }) => {
      await expectRefusal(["trim", reference("truth/antennas", file), "--target", `${targetsHz[0]}`], /feed looks/);
    },
  );
});

describe.runIf(hasReference)("real antennas", () => {
  const trim = (file, type, words) => [
    "trim",
    reference("corpus/antennas", file),
    "--type",
    type,
    ...words.split(" ").flatMap((word) => [word.endsWith("M") ? "--target" : "--length", word]),
  ];

  test.each([
    ["endfed-hf-before-tuning.s1p", "end-fed", "7.15M 24m", /^Least SWR at 5\.9.*Shorten the wire by 3\.9/],
    ["endfed-hf-before-tuning.s1p", "end-fed", "14.2M", /^Least SWR at 12\.0.*Shorten the wire/],
    ["endfed-hf-before-tuning.s1p", "end-fed", "7.15M 14.2M 21.2M 28.5M 24m", /Trim for 40 m alone/],
    ["endfed-hf-before-tuning.s1p", "dipole", "7.15M", /looks more like an end-fed/],
    ["endfed-hf-after-tuning.s1p", "end-fed", "7.15M", /Leave it/],
    ["endfed-hf-after-tuning.s1p", "end-fed", "7.15M 14.2M 21.2M 28.5M 20m", /Trim for 40 m alone/],
    ["endfed-40m-band.s1p", "end-fed", "7.15M", /below 7\.000 MHz.*too long/],
    ["g5rv-tuner-bypassed.s1p", "dipole", "21.2M", /Use a tuner/],
    ["g5rv-tuner-bypassed.s1p", "dipole", "3.6M 31m", /Fold back 3\d cm of each leg, as a trial/],
    ["g5rv-tuner-bypassed.s1p", "dipole", "7.1M 31m", /Leave it/],
    ["hf-antenna-antscope.asd", "dipole", "3.75M", /^Least SWR at 3\.77.*Leave it/],
    ["vertical-hf-360-all-bands.s1p", "vertical", "14.2M", /Cutting will not help.*broadband/],
    ["magloop-20m-nanovna-qt.s1p", "loop", "14.1M", /less capacitance/],
    ["magloop-20m-nanovna-qt.s1p", "dipole", "14.1M", /looks more like a magnetic loop/],
    ["dualband-vhf-uhf-z-ref1.s1p", "vertical", "145M", /Shorten the radiator by 1\.\d cm/],
    ["dualband-vhf-uhf-z-ref1.s1p", "vertical", "435M", /Leave it/],
    ["../formats/nanovna-app.s2p", "dipole", "145M", /steady load/],
  ])("%s as %s for %s", async (file, type, words, advice) => {
    expect((await feedpointJson(trim(file, type, words))).advice).toMatch(advice);
  });

  test("an uncalibrated sweep gets no advice", async () => {
    await expectRefusal(trim("magloop-uncalibrated.s1p", "loop", "10.12M"), /uncalibrated/);
  });
});

test("a file whose X has no sign gets no cut, and teaches nothing", async () => {
  const sweep = measureNec(dipole, long, {});
  const rows = Array.from(sweep.frequencyHz, (hz) => {
    const { re, im } = impedanceAt(sweep, hz);
    return [hz / 1e6, re, Math.abs(im)].join();
  });
  const path = join(scratchFolder(), "unsigned.csv");
  writeFileSync(path, ["MHz,R,X", ...rows, ""].join("\n"));
  const answer = await feedpointJson(["trim", path, "--target", "14.2M"]);
  expect(answer).toMatchObject({ verdict: "do-not-cut", newLengthM: null, resonanceHz: null });
  expect(answer.advice).toMatch(/Do not cut by this file.*has no sign/);
  expect(answer.warnings.map(({ code }) => code)).toContain("unsigned-reactance");
  const lengths = ["--length", "10.3m", "--previous-length", "10.9m"];
  await expectRefusal(["trim", fileOf(right), "--target", "14.2M", "--previous", path, ...lengths], /X has no sign/);
});
