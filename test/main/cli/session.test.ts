import { copyFileSync, existsSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";
import { fixture, scratchFolder } from "#test/support/folders";

const SAMPLE = fixture("stored/session-1.feedpoint");

/** A home folder with two sweeps in it, whose best points have Γ = 0.2 (SWR 1.5) and Γ = 0.5 (SWR 3). */
function workbench() {
  const home = scratchFolder();
  for (const [name, best, day] of [
    ["dry", 0.2, 1],
    ["wet", 0.5, 2],
  ]) {
    const path = join(home, `${name}.s1p`);
    writeFileSync(path, `# MHz S RI R 50\n7.0 0.6 -0.3\n7.1 ${best} 0\n7.2 0.6 0.3\n`);
    utimesSync(path, new Date(), new Date(Date.UTC(2026, 0, day)));
  }
  return { home, run: (...words) => feedpointJson(["session", ...words], { home }) };
}

test("sweep files are kept in the order of their dates, and can be found and shown", async () => {
  const { home, run } = workbench();
  await run("import", "wet.s1p", "dry.s1p", "--into", "Dipôle", "--note", "from the roof");

  expect((await run("list", "ROOF", "dipole")).sessions).toMatchObject([{ name: "Dipôle", sweepCount: 2 }]);
  expect((await run("list", "loop")).sessions).toEqual([]);
  expect((await run("show", "dipole")).sweeps).toMatchObject([
    { name: "dry", takenAt: "2026-01-01T00:00:00.000Z", minSwr: { frequencyHz: 7.1e6, swr: expect.closeTo(1.5, 9) } },
    { name: "wet", note: "from the roof", minSwr: { swr: expect.closeTo(3, 9) } },
  ]);
  expect((await feedpoint(["session", "show", "Dipôle"], { home })).stdout).toMatch(/2 +wet .*SWR 3\.00 at 7\.100 MHz/);
});

test("a session opens the same on another computer", async () => {
  const [here, there] = [workbench(), workbench()];
  await here.run("import", SAMPLE);
  await here.run("export", "Dipôle 40 m", join(there.home, "mail.feedpoint"));
  await there.run("import", "mail.feedpoint");
  expect(await there.run("show", "Dipôle 40 m")).toEqual(await here.run("show", SAMPLE));
});

test("a sweep is exported corrected, or raw", async () => {
  const { home, run } = workbench();
  const resistanceAfter = async (...words) => {
    await run("export", SAMPLE, "out.s1p", ...words);
    return (await feedpointJson(["analyze", "out.s1p", "--at", "7M"], { home })).at[0].resistanceOhms;
  };
  expect(await resistanceAfter("--sweep", "wet")).toBeCloseTo(70, 5);
  expect(await resistanceAfter("--sweep", "2", "--raw")).toBeCloseTo(60, 5);
  await expectRefusal(["session", "export", SAMPLE, "x.s1p", "--sweep", "3"], /no sweep "3".*1 to 2/, { home });
});

test("commands that begin the same session at once all end up in it", async () => {
  const { run } = workbench();
  await Promise.all([1, 2, 3, 4].map(() => run("import", "dry.s1p", "--into", "../CON")));
  expect((await run("list")).sessions).toMatchObject([{ name: "../CON", sweepCount: 4 }]);
});

test("one bad file stops the import before anything is stored", async () => {
  const { home, run } = workbench();
  writeFileSync(join(home, "empty.s1p"), "");
  await expectRefusal(["session", "import", "dry.s1p", "empty.s1p"], /empty\.s1p is empty/, { home });
  expect((await run("list")).sessions).toEqual([]);
});

test("a damaged session is left alone, and its recovery is offered", async () => {
  const { home, run } = workbench();
  const [{ path }] = (await run("import", SAMPLE)).sessions;
  const damaged = readFileSync(path).subarray(0, -50);
  writeFileSync(path, damaged);

  const offer = /is damaged.*1 of 2 sweeps can be recovered.*feedpoint session recover/;
  await expectRefusal(["session", "import", "dry.s1p", "--into", "Dipôle 40 m"], offer, { home });
  await expectRefusal(["session", "export", SAMPLE, path], /is damaged/, { home });
  expect((await run("recover", "Dipôle 40 m")).sessions).toMatchObject([{ sweepCount: 1 }]);
  expect(readFileSync(path)).toEqual(damaged);
});

test("a report is one page in which names stay text, and never takes a session's place", async () => {
  const { home, run } = workbench();
  await run("import", "dry.s1p", "--into", "<script>alert(1)</script>");
  await run("report", "<script>alert(1)</script>", "report.html");
  const page = readFileSync(join(home, "report.html"), "utf8");
  expect(page).toContain("1.50");
  expect(page).not.toContain("<script>");

  copyFileSync(SAMPLE, join(home, "s.feedpoint"));
  await expectRefusal(["session", "report", "s.feedpoint", "s.feedpoint"], /must end in \.html/, { home });
  await expectRefusal(["session", "report", "Loop", "loop.html"], /no session or file "Loop"/, { home });
  expect(existsSync(join(home, "loop.html"))).toBe(false);
});

test("--into adds to a session's file, or begins one, and leaves the library alone", async () => {
  const { home, run } = workbench();
  writeFileSync(join(home, "mine.feedpoint"), readFileSync(SAMPLE));
  expect((await run("import", "dry.s1p", "--into", "mine.feedpoint")).sessions).toMatchObject([
    { id: null, name: "Dipôle 40 m", path: expect.stringMatching(/mine\.feedpoint$/), sweepCount: 3 },
  ]);
  expect(await run("show", "mine.feedpoint")).toMatchObject({ targetHz: 7.15e6, sweeps: { length: 3 } });
  await Promise.all([1, 2].map(() => run("import", "wet.s1p", "--into", "new.feedpoint")));
  expect(await run("show", "new.feedpoint")).toMatchObject({ name: "new", sweeps: { length: 2 } });
  expect((await run("list")).sessions).toEqual([]);
});

test("a word that the job cannot hold marks the session, and recovery names it and keeps the target", async () => {
  const { run } = workbench();
  const [{ id, path }] = (await run("import", SAMPLE)).sessions;
  expect((await run("list")).sessions).toMatchObject([{ damaged: false }]);
  writeFileSync(path, readFileSync(path, "utf8").replace('"dipole"', '"rhombic"'));
  expect(await run("list")).toMatchObject({ sessions: [{ id, damaged: true }], warnings: [{ code: "damaged" }] });
  const { sessions, warnings } = await run("recover", id);
  expect(warnings).toEqual([{ code: "not-recovered", message: expect.stringContaining("rhombic") }]);
  expect(await run("show", sessions[0].id)).toMatchObject({ targetHz: 7.15e6, sweeps: { length: 2 } });
});

test("a two-port comes out of a session whole, or with a warning of what its correction left out", async () => {
  const { home, run } = workbench();
  const filter = fixture("awkward", "low-pass.s2p");
  const numbersIn = (path) =>
    readFileSync(path, "utf8")
      .match(/^\d.*/gm)
      .map((row) => row.split(/\s+/).map((word) => Number(word) + 0));
  await run("import", filter, "--into", "Filter", "--cable", "RG-213", "--cable-length", "10cm");
  expect((await run("export", "Filter", "out.s2p")).warnings).toMatchObject([{ code: "reverse-left-out" }]);
  expect((await run("export", "Filter", "out.s2p", "--raw")).warnings).toEqual([]);
  expect(numbersIn(join(home, "out.s2p"))).toEqual(numbersIn(filter));
});
