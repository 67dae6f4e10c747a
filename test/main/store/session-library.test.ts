import { readFileSync, readdirSync, renameSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SessionEditor } from "#main/store/sessions/editor";
import { SessionLibrary } from "#main/store/sessions/library";
import { addSweeps, editSweep, setFields } from "#shared/session/changes";
import { ORDERS } from "#shared/session/listing";
import { scratchFolder } from "#test/support/folders";
import { circuit, idsOf, keptSweep, sessionOf } from "#test/support/sessions";

async function libraryWith(session = sessionOf([keptSweep("a"), keptSweep("b", { minute: 1 })])) {
  const home = scratchFolder();
  const library = SessionLibrary.at(home);
  const { id } = await library.add(session);
  return { home, library, id, session, path: library.pathOf(id) };
}

test.each(["../x", "CON", "a/b\\c:*?", ".", "天线", "x".repeat(1000)])("any name is safe (%#)", async (name) => {
  const { home, library, id } = await libraryWith(sessionOf([], { name }));
  expect(id).toMatch(/^([a-z0-9]+-)*[0-9a-f]{8}$/);
  expect([readdirSync(home), readdirSync(library.path)]).toEqual([["sessions"], [`${id}.feedpoint`]]);
  expect(await library.find(name)).toBe(id);
});

test("an id cannot lead out of the library", async () => {
  const { library } = await libraryWith();
  expect(() => library.file("../settings")).toThrow(/Nothing is stored/);
});

test("the list tells of each session, however long its notes, and of each file that it cannot read", async () => {
  const notes = "ö".repeat(50_000);
  const { library, id } = await libraryWith(sessionOf([keptSweep("a", { note: "after rain" })], { notes }));
  writeFileSync(library.pathOf("future"), '{"format":"feedpoint-session","version":7}');
  writeFileSync(library.pathOf("torn"), '{"format":"feedpoint-session","version":1,"na');

  const listing = await library.list();
  const sessions = listing.sessions.toSorted(ORDERS.name);
  expect(sessions).toMatchObject([
    { id, name: "Dipole", notes, sweepCount: 1, words: expect.stringMatching(/rain/) },
    { id: "torn", name: "torn", sweepCount: 0, damaged: true },
  ]);
  expect(sessions[0].preview.best.frequencyHz).toBe(7.1e6);
  expect(sessions[0].preview.best.rho).toBeCloseTo(10 / 110, 12);
  expect(listing.unreadable).toMatchObject([{ id: "future", code: "newer-version" }]);
});

test.each([
  ["is cut off in a line", (text) => text.slice(0, -100), true],
  ["is cut off between lines", (text) => text.replace(/.*\n$/, ""), true],
  ["has a number changed", (text) => text.replace(/(?<="float64":".{40})../, "++"), true],
  ["has its count changed", (text) => text.replace('"records":2', '"records":3'), true],
  ["has been saved with CRLF", (text) => text.replaceAll("\n", "\r\n"), undefined],
  ["has had a note edited", (text) => text.replace('"note":""', '"note":"wet"'), undefined],
])("the list tells whether a file that %s is damaged", async (_, edit, damaged) => {
  const { library, path } = await libraryWith();
  expect((await library.list()).sessions[0].damaged).toBeUndefined();
  writeFileSync(`${path}.new`, edit(readFileSync(path, "utf8")));
  renameSync(`${path}.new`, path);
  expect((await library.list()).sessions[0].damaged).toBe(damaged);
});

test("a name is never given twice, and is begun once by programs that ask at the same moment", async () => {
  const { library, session } = await libraryWith();
  expect((await library.add(session)).session.name).toBe("Dipole (2)");
  const ids = await Promise.all([1, 2, 3].map(() => library.findOrBegin("Loop")));
  expect(new Set(ids).size).toBe(1);
});

test("deleting can be undone", async () => {
  const { library, id, session } = await libraryWith();
  await library.remove(id);
  expect([await library.ids(), await library.deleted().ids()]).toEqual([[], [id]]);
  await library.restore(id);
  expect(await library.file(id).read()).toEqual(session);
});

test.each([
  ["damaged", (path) => truncateSync(path, readFileSync(path).length - 100)],
  ["newer-version", (path) => writeFileSync(path, readFileSync(path, "utf8").replace(/"version":\d+/, '"version":9'))],
])("a file that becomes %s while it is open is not written over", async (code, spoil) => {
  const { library, id, path } = await libraryWith();
  const file = library.file(id);
  await file.read();
  spoil(path);
  const before = readFileSync(path);
  await expect(file.update(setFields({ notes: "new" }))).rejects.toMatchObject({ code });
  expect(readFileSync(path)).toEqual(before);
});

test("recovery makes a new session, and leaves the damaged file", async () => {
  const { library, path } = await libraryWith();
  truncateSync(path, readFileSync(path).length - 100);
  const before = readFileSync(path);
  const { id } = await library.recover(path);
  expect(await library.file(id).read()).toEqual(sessionOf([keptSweep("a")], { name: "Dipole (recovered)" }));
  expect(readFileSync(path)).toEqual(before);
});

test("a session never grows too large to be opened", async () => {
  const { library, id, session } = await libraryWith();
  const raw = circuit({ points: 100_001 });
  const sweeps = Array.from({ length: 34 }, (_, i) => keptSweep(`large-${i}`, { raw }));
  await expect(library.file(id).update(addSweeps(sweeps))).rejects.toThrow(/"Dipole" is full/);
  expect(await library.file(id).read()).toEqual(session);
});

describe("an editor", () => {
  test("says saved only of what is on the disk", async () => {
    const { library, id, session, path } = await libraryWith();
    const seen = [];
    const editor = new SessionEditor(library.file(id), session, () => {
      seen.push({ says: editor.isSaved, is: readFileSync(path, "utf8").includes(`"${editor.session.notes}"`) });
    });
    await Promise.all(["r", "ra", "rain"].map((notes) => editor.edit(setFields({ notes }))));
    expect(seen).toContainEqual({ says: false, is: false });
    expect(seen).not.toContainEqual({ says: true, is: false });
    expect(seen.at(-1)).toEqual({ says: true, is: true });
  });

  test("adds its edits to another writer's", async () => {
    const { library, id, session } = await libraryWith();
    const editor = new SessionEditor(library.file(id), session, () => {});
    await editor.edit(setFields({ notes: "mine" }));
    await library.file(id).update(addSweeps([keptSweep("theirs", { minute: 5 })]));
    await editor.edit(editSweep("a", { note: "dry" }));
    expect(idsOf(editor.session)).toEqual(["a", "b", "theirs"]);
    expect(await library.file(id).read()).toEqual(editor.session);
  });

  test("holds on to what it cannot save, and saves it when it can", async () => {
    const { home, library, id, session } = await libraryWith();
    const editor = new SessionEditor(library.file(id), session, () => {});
    renameSync(library.path, join(home, "unplugged"));
    await editor.edit(addSweeps([keptSweep("c", { minute: 2 })]));
    await editor.edit(setFields({ notes: "typed meanwhile" }));
    expect([editor.isSaved, editor.failure.code, editor.unsavedSweeps().length]).toEqual([false, "not-found", 1]);

    renameSync(join(home, "unplugged"), library.path);
    await editor.save();
    expect([editor.isSaved, editor.failure]).toEqual([true, undefined]);
    const saved = await library.file(id).read();
    expect([idsOf(saved), saved.notes]).toEqual([["a", "b", "c"], "typed meanwhile"]);
  });
});
