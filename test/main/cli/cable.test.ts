import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readFeedlineFile } from "#main/store/cables";
import { matchedLossDb } from "#shared/feedline/feedline";
import { ONE, add, complex, div, mul, polar, scale, sub } from "#shared/rf/complex";
import { pointAt, sweepOf } from "#shared/rf/sweep";
import { KINDS, dipole, endsOf, factsOf, gridOf, sweepThrough, touchstoneOf } from "#test/shared/feedline/bench-cable";
import { CLIP_LEADS, sweepsWith } from "#test/shared/feedline/real-ends";
import { expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";
import { fixture, scratchFolder } from "#test/support/folders";

const { thick, television } = KINDS;
const coax = [{ kind: thick, lengthM: 20 }];
const grid = gridOf(1, 60, 201);
const PAIR = ["cable", "--open", "open.s1p", "--short", "short.s1p"];

function folderWith(sweeps) {
  const cwd = scratchFolder();
  for (const [name, sweep] of Object.entries(sweeps)) writeFileSync(join(cwd, `${name}.s1p`), touchstoneOf(sweep));
  return { cwd };
}

test("a cable is measured, saved and subtracted", async () => {
  const here = folderWith({
    ...endsOf(coax, grid),
    antenna: sweepThrough(coax, dipole, gridOf(6.6, 7.6, 101), { noise: 0 }),
  });
  const answer = await feedpointJson([...PAIR, "--length", "20m", "--at", "14M", "--out", "roof.json"], here);
  const middle = factsOf(thick, 20, 30.5e6);
  expect(answer).toMatchObject({ method: "open-short", lengthM: 20, warnings: [] });
  expect(answer.z0Ohms).toBeWithinPercent(middle.z0Ohms, 1);
  expect(answer.delayNs).toBeWithinPercent(20 / middle.velocityFactor / 0.2998, 1);
  expect(answer.at).toEqual([{ frequencyHz: 14e6, lossDb: expect.closeTo(factsOf(thick, 20, 14e6).lossDb, 2) }]);

  const { at } = await feedpointJson(["analyze", "antenna.s1p", "--feedline", "roof.json", "--at", "7.1M"], here);
  expect(at[0]).toMatchObject({ resistanceOhms: expect.closeTo(65, 0), reactanceOhms: expect.closeTo(0, 0) });
});

test("the report names the method, each band's loss and the verdict", async () => {
  const { stdout } = await feedpoint(
    [...PAIR, "--type", "rg213", "--units", "imperial"],
    folderWith(endsOf(coax, grid)),
  );
  expect(stdout).toMatch(
    /^Of 100 W on 6 m, 8\d W reach the antenna\. That is as good as new RG-213\.\n\nMethod +open and short\n/,
  );
  expect(stdout).toMatch(/Length +65 ft 1\d in/);
  expect(stdout).toMatch(/20 m +14\.175 MHz +0\.4\d dB +0\.\d\d dB +\d+\.\d W/);
  expect(stdout).toMatch(/Good: .* new RG-213 would lose/);
});

test("a cable on clip leads is judged at the top of the sweep, saved, subtracted, and compared a year later", async () => {
  const later = sweepsWith([{ kind: KINDS.wet, lengthM: 20 }], CLIP_LEADS, grid);
  const here = folderWith({
    ...sweepsWith(coax, CLIP_LEADS, grid),
    antenna: sweepThrough([...CLIP_LEADS.near, ...coax], 70, gridOf(21, 22, 11), { noise: 0 }),
    "wet-open": later.open,
    "wet-short": later.short,
  });
  const answer = await feedpointJson([...PAIR, "--type", "RG-213", "--at", "1.85M", "--out", "roof.json"], here);
  expect(answer).toMatchObject({
    verdict: { grade: "good", text: expect.stringMatching(/at 60\.000 MHz/) },
    findings: [expect.stringMatching(/the short looks like 1[12]\d nH/)],
    changes: [],
  });
  expect(Math.abs(answer.z0Ohms - factsOf(thick, 20, 30.5e6).z0Ohms)).toBeLessThan(answer.uncertainty.z0Ohms);

  const { at } = await feedpointJson(["analyze", "antenna.s1p", "--feedline", "roof.json", "--at", "21.2M"], here);
  expect(Math.hypot(at[0].resistanceOhms - 70, at[0].reactanceOhms)).toBeLessThan(2);

  const again = ["cable", "--open", "wet-open.s1p", "--short", "wet-short.s1p", "--previous", "roof.json"];
  expect((await feedpointJson(again, here)).changes).toEqual([
    { trend: "worse", text: expect.stringMatching(/water/) },
  ]);
  await expectRefusal([...again, "--out", "roof.json"], /would be lost/, here);
});

test("magnitudes and a terminated line", async () => {
  const parts = [{ kind: television, lengthM: 20 }];
  const here = folderWith({ ...endsOf(parts, grid), load: sweepThrough(parts, 50, grid) });
  const ripple = await feedpointJson(["cable", "--short", "short.s1p", "--magnitudes", "--vf", "82%"], here);
  expect(ripple).toMatchObject({ method: "ripple", lengthM: expect.closeTo(20, 0) });
  const terminated = await feedpointJson(["cable", "--load", "load.s1p"], here);
  expect(terminated).toMatchObject({ method: "terminated", z0Ohms: expect.closeTo(75.5, 0), delayNs: null });
});

test("cable and tdr correct raw sweeps with --cal", async () => {
  const wide = gridOf(1, 600, 301);
  const misread = (value, hz) =>
    add(complex(0.05, -0.02), div(mul(polar(0.8, -hz * 2e-8), value), sub(ONE, scale(value, 0.1))));
  const raw = (sweep) => sweepOf(wide, (hz, i) => misread(pointAt(sweep, i), hz));
  const standard = (value) => sweepOf(wide, (hz) => misread(complex(value), hz));
  const dented = [{ kind: thick, lengthM: 8 }, { farads: 3e-12 }, { kind: thick, lengthM: 12 }];
  const here = folderWith({
    s: standard(-1),
    o: standard(1),
    l: standard(0),
    open: raw(sweepThrough(coax, "open", wide)),
    dented: raw(sweepThrough(dented, "short", wide)),
  });
  await feedpointJson(
    ["calibrate", "--short", "s.s1p", "--open", "o.s1p", "--load", "l.s1p", "--out", "cal.json"],
    here,
  );
  const cable = await feedpointJson(["cable", "--open", "open.s1p", "--vf", "0,66", "--cal", "cal.json"], here);
  expect(cable.lengthM).toBeWithinPercent(20, 0.5);
  const { events, rangeM } = await feedpointJson(["tdr", "dented.s1p", "--vf", "0.66", "--cal", "cal.json"], here);
  expect(rangeM).toBeCloseTo(49.55, 1);
  expect(events).toEqual([
    { distanceM: expect.closeTo(8, 1), kind: "discontinuity", reflection: expect.closeTo(-0.15, 1) },
    { distanceM: expect.closeTo(20, 1), kind: "short", reflection: expect.closeTo(-1, 1) },
  ]);
});

test.each([
  [["cable"], /--open FILE/],
  [[...PAIR, "--length", "0m"], /--length.*above zero/],
  [[...PAIR, "--vf", "1.2"], /--vf.*at most 1/],
  [[...PAIR, "--vf", "0.66", "--length", "20m"], /cannot be used with/],
  [[...PAIR, "--at", "146M", "--out", "new.json"], /146\.000 MHz is outside/],
  [[...PAIR, "--out", "./short.s1p"], /would be lost/],
  [["cable", "--open", "open.s1p", "--short", "open.s1p", "--out", "new.json"], /given twice/],
  [["cable", "--open", "coarse.s1p", "--out", "new.json"], /not written.*too coarse/],
  [
    [...PAIR, "--previous", fixture("stored/typed-v1.cable.json"), "--out", "new.json"],
    /needs a cable that was measured/,
  ],
  [["tdr", "open.s1p"], /--vf/],
])("%j is refused, and writes nothing", async (words, cause) => {
  const here = folderWith({ ...endsOf(coax, grid), coarse: sweepThrough(coax, "open", gridOf(1, 900, 101)) });
  await expectRefusal(words, cause, here);
  expect(existsSync(join(here.cwd, "new.json"))).toBe(false);
});

test("cable files of version 1 stay readable", async () => {
  const measured = await readFeedlineFile(fixture("stored/measured-v1.cable.json"));
  expect(measured).toMatchObject({ kind: "measured", lengthM: 20 });
  expect(matchedLossDb(measured, 14e6)).toBeWithinPercent(factsOf(thick, 20, 14e6).lossDb, 2);
  expect(matchedLossDb(await readFeedlineFile(fixture("stored/typed-v1.cable.json")), 100e6)).toBeCloseTo(1.8, 6);
});

test("a cable of version 1 subtracts its line and nothing else", async () => {
  const here = folderWith({ antenna: sweepThrough(coax, 70, gridOf(14, 14.3, 11), { noise: 0 }) });
  const saved = fixture("stored/measured-v1.cable.json");
  const { at } = await feedpointJson(["analyze", "antenna.s1p", "--feedline", saved, "--at", "14.15M"], here);
  expect(Math.hypot(at[0].resistanceOhms - 70, at[0].reactanceOhms)).toBeLessThan(0.2);
});

test.each([
  [(text) => text.replace('"version": 1', '"version": 9'), /newer Feedpoint/],
  [(text) => text.slice(0, 400), /damaged/],
  [(text) => text.replace('"lengthM": 20', '"lengthM": -20'), /lengthM is not valid/],
  [() => "# Hz S RI R 50", /not a Feedpoint cable file/],
])("a cable file that is not sound is named (case %#)", async (spoil, cause) => {
  const path = join(scratchFolder(), "roof.json");
  writeFileSync(path, spoil(readFileSync(fixture("stored/measured-v1.cable.json"), "utf8")));
  await expect(readFeedlineFile(path)).rejects.toThrow(cause);
});
