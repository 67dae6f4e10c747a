import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSampleReadings, read } from "#test/shared/formats/samples";
import { expectRefusal, feedpointJson } from "#test/support/cli";
import { fixture, scratchFolder } from "#test/support/folders";

test("converts through every format and back", async () => {
  const home = scratchFolder();
  let file = fixture("formats", "z-normalised.s1p");
  for (const out of ["a.asd", "b.CSV", "c.s2p", "d.s1p"]) {
    const answer = await feedpointJson(["convert", file, out], { home });
    expect(answer).toEqual({ points: 4, startHz: 7e6, stopHz: 7.3e6, warnings: [] });
    file = join(home, out);
  }
  expectSampleReadings(read(readFileSync(file)));
});

test("says in the file what was subtracted", async () => {
  const home = scratchFolder();
  const words = ["convert", fixture("formats", "table.csv"), "out.s1p", "--cable", "RG-213", "--cable-length", "1m"];
  await feedpointJson(words, { home });
  expect(readFileSync(join(home, "out.s1p"), "utf8")).toMatch(/^! .*Feedline subtracted: .*RG-213/m);
});

test("a refusal leaves no file, and names the option that settles a unit", async () => {
  const home = scratchFolder();
  writeFileSync(join(home, "in.csv"), "Frequency,R,X\n7100,50,0\n");
  await expectRefusal(["convert", "in.csv", "out.s1p"], /--frequency-unit/, { home });
  await expectRefusal(["convert", "in.csv", "out.xlsx"], /format of out\.xlsx/, { home });
  await expectRefusal(["convert", "in.csv", "./in.csv"], /would be lost/, { home });
  expect(readdirSync(home)).toEqual(["in.csv"]);
  const answer = await feedpointJson(["convert", "in.csv", "out.s1p", "--frequency-unit", "khz"], { home });
  expect(answer.startHz).toBe(7.1e6);
});

test("a two-port keeps S12 and S22, or says that a correction ruled them out", async () => {
  const home = scratchFolder();
  const filter = fixture("awkward", "low-pass.s2p");
  expect((await feedpointJson(["convert", filter, "out.s2p"], { home })).warnings).toEqual([]);
  const [, ...firstRow] = /^1000000 .*/m
    .exec(readFileSync(join(home, "out.s2p"), "utf8"))[0]
    .split(" ")
    .map(Number);
  expect(firstRow).toEqual([-0.00666, -0.014252, 0.834629, -0.546291, 0.834629, -0.546291, -0.00666, -0.014252]);
  const { warnings } = await feedpointJson(
    ["convert", filter, "out.s2p", "--cable", "RG-213", "--cable-length", "1m"],
    { home },
  );
  expect(warnings).toContainEqual({ code: "reverse-left-out", message: expect.stringContaining("S22") });
});

test("a transmission alone is copied, but never passed off as a reflection", async () => {
  const through = fixture("awkward", "s11-not-measured.s2p");
  expect((await feedpointJson(["convert", through, "out.s2p"])).warnings).toMatchObject([{ code: "no-reflection" }]);
  await expectRefusal(["convert", through, "out.s1p"], /S11 was not measured/);
  await expectRefusal(["analyze", through], /S11 was not measured/);
});
