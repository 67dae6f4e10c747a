import { copyFileSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SessionLibrary } from "#main/store/sessions/library";
import { libraryFeedline } from "#shared/feedline/feedline";
import { impedanceAt } from "#shared/rf/interpolate";
import { addSweeps } from "#shared/session/changes";
import { fixture, scratchFolder } from "#test/support/folders";
import { circuit, keptSweep, sessionOf } from "#test/support/sessions";
import { openStation, topicWhen } from "#test/support/station";

async function sessionStation(home = scratchFolder()) {
  const station = await openStation(home);
  const { bench } = station.services;
  const library = SessionLibrary.at(home);
  const now = (topic) => station.topics.get(topic).get();
  const measure = (raw = circuit()) => bench.show({ kind: "live", name: raw.origin.name, raw });
  const keep = (raw?) => (measure(raw), station.call("kept.add"));
  const onDisk = (id = now("session").id) => library.file(id).read();
  return { home, station, bench, library, now, measure, keep, onDisk, call: station.call.bind(station) };
}

const STEP = { changeM: -0.3, before: circuit() };

/** A lossless quarter wave at 7.1 MHz, which turns 60 Ω into 50²/60 Ω. */
function quarterWave(mode) {
  const feedline = libraryFeedline("RG-213", (0.66 * 299_792_458) / 7.1e6 / 4);
  return { mode, feedline: { ...feedline, type: { ...feedline.type, loss: { dc: 0, skin: 0, dielectric: 0 } } } };
}

test("the first keep begins a session, and the same sweep is not kept twice", async () => {
  const { call, keep, onDisk } = await sessionStation();
  await expect(call("kept.add")).rejects.toThrow(/no sweep to keep/);
  expect(await keep()).toMatchObject({ name: "Sweep 1", sessionName: expect.stringMatching(/^40 m, /) });
  await call("kept.add");
  await keep();
  expect((await onDisk()).sweeps.map(({ name }) => name)).toEqual(["Sweep 1", "Sweep 2"]);
});

test("pitfall: the open session, its job and the last live sweep are back after a restart", async () => {
  const before = await sessionStation();
  await before.keep();
  await before.call("job.change", { markers: [7.05e6] });
  before.measure(circuit({ ohms: 80 }));
  await before.station.close();
  rmSync(join(before.home, "settings.json"));

  const { now } = await sessionStation(before.home);
  expect([now("session"), now("job").markers]).toEqual([before.now("session"), [7.05e6]]);
  expect(now("view")).toMatchObject({ kind: "live", stale: true, sweep: circuit({ ohms: 80 }) });
});

test("the samples of version 1 of the open session and the last sweep are read", async () => {
  const home = scratchFolder();
  await SessionLibrary.at(home).file("dipole", sessionOf()).update(addSweeps([]));
  for (const kind of ["open-session", "last-sweep"]) {
    copyFileSync(fixture(`stored/${kind}-1.json`), join(home, `${kind}.json`));
  }
  const { now } = await sessionStation(home);
  expect([now("session").name, now("notices")]).toEqual(["Dipole", []]);
  expect(impedanceAt(now("view").sweep, 7.1e6)).toBeCloseToComplex(60, 0, 9);
});

test("each session has its own job, and opening one writes nothing", async () => {
  const { call, keep, now, library, station } = await sessionStation();
  await keep();
  const { id } = now("session");
  await call("job.change", { targetHz: 7.03e6, trim: { ...now("job").trim, steps: [STEP] } });
  await call("session.begin");
  expect(now("job").trim.steps).toEqual([]);
  await call("plan.set", { ...now("plan"), ranges: [{ startHz: 13e6, stopHz: 15e6 }] });
  await topicWhen(station, "saving", ({ state }) => state === "saved");
  const bytes = readFileSync(library.pathOf(id));

  await call("session.open", { id });
  expect(now("job")).toMatchObject({ targetHz: 7.03e6, trim: { steps: [STEP] } });
  expect([now("plan").ranges, now("saving").state]).toEqual([[{ startHz: 6.6e6, stopHz: 7.6e6 }], "saved"]);
  expect(readFileSync(library.pathOf(id))).toEqual(bytes);
});

test("trim steps made with no session open are not lost to the session that is opened", async () => {
  const { call, now, library, station } = await sessionStation();
  const { id } = await library.add(sessionOf([keptSweep("a")]));
  await call("job.change", { trim: { ...now("job").trim, steps: [STEP] } });
  await call("session.open", { id });
  await station.close();
  const other = (await library.ids()).find((found) => found !== id);
  expect([(await library.file(other).read()).job.trim.steps, now("job").trim.steps]).toEqual([[STEP], []]);
});

test("a kept sweep is shown as it was corrected then, and can be corrected again", async () => {
  const { bench, call, keep, now, onDisk } = await sessionStation();
  await keep();
  const [{ id }] = now("keptSweeps");
  bench.$feedline.set(quarterWave("add"));

  await call("kept.show", { id });
  expect([now("view").kind, now("shownSweep")]).toEqual(["kept", id]);
  expect(impedanceAt(now("view").sweep, 7.1e6)).toBeCloseToComplex(60, 0);

  await call("kept.show", { id, correctAgain: true });
  await call("kept.add");
  const [first, again] = (await onDisk()).sweeps;
  expect([again.name, again.raw]).toEqual(["Sweep 1, corrected again", first.raw]);
  expect(impedanceAt(again.sweep, 7.1e6)).toBeCloseToComplex(2500 / 60, 0);
});

test("a sweep whose calibration was lost is still shown as it was kept", async () => {
  const { call, now, library } = await sessionStation();
  const { id } = await library.add(sessionOf([keptSweep("a", { sweep: circuit({ ohms: 70 }) })]));
  await call("session.open", { id });
  expect(impedanceAt(now("view").sweep, 7.1e6)).toBeCloseToComplex(70, 0);
});

test("deleting a sweep or a session can be undone", async () => {
  const { call, keep, now, onDisk } = await sessionStation();
  await keep();
  const [session, { id }, [sweep]] = [await onDisk(), now("session"), now("keptSweeps")];
  await call("kept.delete", sweep);
  expect((await onDisk()).sweeps).toEqual([]);
  await call("kept.restore", sweep);
  await call("session.delete", { id });
  expect(now("session")).toBeUndefined();
  expect(await call("session.list")).toMatchObject({ sessions: [], deleted: [{ id }] });
  await call("session.restore", { id });
  expect(await onDisk()).toEqual(session);
});

test("what the command line adds to the open session shows up", async () => {
  const { call, keep, now, library } = await sessionStation();
  await keep();
  await library.file(now("session").id).update(addSweeps([keptSweep("theirs")]));
  await call("session.list");
  expect(now("keptSweeps").map(({ name }) => name)).toEqual(["Sweep theirs", "Sweep 1"]);
});

test("a dropped session file that is damaged gives up what it can, and says so", async () => {
  const { call, now } = await sessionStation();
  const bytes = readFileSync(fixture("stored/session-1.feedpoint")).subarray(0, -50);
  expect(await call("file.open", { name: "mail.dat", bytes })).toBe("session");
  expect([now("session").name, now("keptSweeps").length]).toEqual(["Dipôle 40 m (recovered)", 1]);
  expect(now("notices")[0].message).toMatch(/mail\.dat is damaged/);
});

test("recording keeps sweeps in the session that it began in", async () => {
  const { call, now, onDisk, station } = await sessionStation();
  await expect(call("recording.start", { everyS: 1 })).rejects.toThrow(/needs an analyzer/);
  await call("analyzer.connect", { path: "demo" });
  await call("recording.start", { everyS: 1 });
  const { id } = now("session");
  await call("session.begin");
  await topicWhen(station, "recording", ({ count }) => count >= 2);
  await call("recording.stop");
  const [first, second] = (await onDisk(id)).sweeps;
  expect(first.raw.re).not.toEqual(second.raw.re);
  expect([second.name, second.raw.origin.simulated, now("keptSweeps")]).toEqual(["Sweep 2", true, []]);
});

describe("what cannot be saved", () => {
  /** A file in the folder's place stops every write, even an administrator's. */
  function block(path) {
    renameSync(path, `${path}.away`);
    writeFileSync(path, "");
    return () => (rmSync(path), renameSync(`${path}.away`, path));
  }

  test("is held through a change of session, can be exported, and is saved when the disk is back", async () => {
    const { call, keep, now, library, onDisk } = await sessionStation();
    await keep();
    const { id } = now("session");
    const mend = block(library.path);
    await expect(keep()).rejects.toThrow(/“Sweep 2” is in the session, but not saved yet\. Cannot write/);
    await call("session.begin");
    expect(now("saving")).toMatchObject({ state: "failed", id });
    expect(String(await call("session.export", { id }))).toContain('"name":"Sweep 2"');

    mend();
    await call("session.edit", { id, notes: "back" });
    expect((await onDisk(id)).sweeps).toHaveLength(2);
  });

  test("is still there after quitting", async () => {
    const { keep, library, home, station } = await sessionStation();
    await keep();
    const mend = block(library.path);
    await expect(keep()).rejects.toThrow(/not saved/);
    await station.close();
    mend();
    const { sessions } = await (await sessionStation(home)).call("session.list");
    expect(sessions).toMatchObject([{ name: expect.stringMatching(/\(rescued\)$/), sweepCount: 2 }, { sweepCount: 1 }]);
  });

  test("in a damaged file goes to a new one, and the damaged one stays", async () => {
    const { call, keep, now, library, onDisk } = await sessionStation();
    await keep();
    const { id } = now("session");
    truncateSync(library.pathOf(id), 3000);
    await expect(keep()).rejects.toMatchObject({ code: "damaged" });
    await call("session.rescue", { id });
    expect([now("saving"), (await onDisk()).sweeps.length]).toEqual([{ state: "saved" }, 2]);
    expect(readFileSync(library.pathOf(id))).toHaveLength(3000);
  });
});

test("a marker moved in a second Feedpoint does not undo the first one's trim step", async () => {
  const first = await sessionStation();
  const { call, now, station } = await sessionStation(first.home);
  await first.keep();
  const { id } = first.now("session");
  await call("session.open", { id });
  await first.call("job.change", { trim: { ...now("job").trim, steps: [STEP] } });
  await first.station.close();
  await call("job.change", { markers: [7.05e6] });
  await station.close();
  expect((await first.onDisk(id)).job).toMatchObject({ markers: [7.05e6], trim: { steps: [STEP] } });
});

describe("a session file that is opened", () => {
  const FILE = { name: "Dipole.feedpoint", bytes: readFileSync(fixture("stored/session-1.feedpoint")) };

  test("again, even at once, renamed or after a restart, is the same session with its edits", async () => {
    const before = await sessionStation();
    await Promise.all([before.call("file.open", FILE), before.call("file.open", FILE)]);
    const { id } = before.now("session");
    await before.call("session.edit", { id, name: "Mine", notes: "Raised to 12 m" });
    await before.call("session.begin");
    expect(before.now("session").fileName).toBeUndefined();
    await before.station.close();

    const { call, now, library } = await sessionStation(before.home);
    await call("session.import", { ...FILE, name: "Copy.feedpoint" });
    expect(now("session")).toEqual({ id, name: "Mine", notes: "Raised to 12 m", fileName: "Copy.feedpoint" });
    expect(await library.ids()).toHaveLength(2);
  });

  test("is found by a list of version 1", async () => {
    const { home, library, station } = await sessionStation();
    const { id } = await library.add(sessionOf([keptSweep("edited")]));
    await station.close();
    renameSync(library.pathOf(id), library.pathOf("dipole-40-m-5c0ffee5"));
    copyFileSync(fixture("stored/opened-files-1.json"), join(home, "opened-files.json"));
    const { call, now } = await sessionStation(home);
    await call("file.open", FILE);
    expect(now("session").id).toBe("dipole-40-m-5c0ffee5");
  });

  test("from the library's own folder, or after its export, is that session", async () => {
    const { call, now, keep, library } = await sessionStation();
    await keep();
    const { id } = now("session");
    await call("file.open", { name: `${id}.feedpoint`, bytes: readFileSync(library.pathOf(id)) });
    expect([now("session").id, now("session").fileName]).toEqual([id, undefined]);

    const exported = { name: "Backup.feedpoint", bytes: await call("session.export", { id }) };
    await call("file.open", exported);
    await call("session.edit", { id, notes: "Later" });
    await call("file.open", exported);
    expect(await library.ids()).toEqual([id]);
  });

  test("with other content becomes a session of its own, so that neither is lost", async () => {
    const { call, now, library } = await sessionStation();
    await call("file.open", FILE);
    await call("file.open", { ...FILE, bytes: Buffer.from(FILE.bytes.toString().replace("at 9 m", "at 8 m")) });
    expect(now("session").notes).toMatch(/^Centre at 8 m/);
    expect(await library.ids()).toHaveLength(2);
  });

  test.each([
    ["deleted", ({ call }, id) => call("session.delete", { id })],
    ["damaged", ({ library }, id) => truncateSync(library.pathOf(id), 900)],
  ])("after its session was %s is read afresh", async (_, spoil) => {
    const station = await sessionStation();
    await station.call("file.open", FILE);
    const { id } = station.now("session");
    await spoil(station, id);
    await station.call("file.open", FILE);
    expect(station.now("session").id).not.toBe(id);
    expect((await station.onDisk()).sweeps).toHaveLength(2);
  });
});
