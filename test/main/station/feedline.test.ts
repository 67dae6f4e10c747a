import { expect, test } from "vitest";
import { feedlineFromSheet } from "#shared/feedline/data-sheet";
import { libraryFeedline, matchedLossDb } from "#shared/feedline/feedline";
import { gridOf, sweepThrough } from "#test/shared/feedline/bench-cable";
import { openStation } from "#test/support/station";

const roof = libraryFeedline("RG-213", 20);
const attic = libraryFeedline("RG-58", 5);

test("a kept sweep's own feedline is switched without touching the one in force", async () => {
  const station = await openStation();
  const { bench } = station.services;
  await station.call("feedline.use", { feedline: roof, mode: "subtract" });
  const correction = { feedline: { feedline: attic, mode: "subtract" } };
  bench.show({ kind: "kept", name: "May", raw: sweepThrough([], 70, gridOf(7, 7.3)), correction });

  await station.call("feedline.mode", "off");
  expect(bench.$view.get().shack).toBeUndefined();
  expect(bench.$feedline.get()).toMatchObject({ feedline: { name: roof.name }, mode: "subtract" });

  await station.call("feedline.use", { feedline: roof, mode: "add" });
  expect(bench.$correction.get().feedline).toMatchObject({ feedline: { name: roof.name }, mode: "add" });
});

test("a cable file is opened like any other, and a name cannot steer its path", async () => {
  const [here, there] = [await openStation(), await openStation()];
  await here.call("cable.save", { ...roof, name: "../CON" });
  const file = await here.call("cable.export", here.topics.get("cables").get().items[0].id);
  expect(await there.call("file.open", file)).toBe("cable");
  expect(there.topics.get("cables").get().items).toMatchObject([
    { name: "../CON", id: expect.stringMatching(/^con-\w+$/) },
  ]);
});

test("what cannot be done is refused by name", async () => {
  const station = await openStation();
  await expect(station.call("feedline.mode", "subtract")).rejects.toThrow(/no feedline yet/);
  await expect(station.call("cable.planFaults", {})).rejects.toThrow(/No analyzer/);
  await expect(station.call("cable.import", { name: "a.json", bytes: new Uint8Array(0) })).rejects.toThrow(
    /a\.json is empty/,
  );
});

test("a data sheet in feet gives its own loss back, and one that falls is refused", () => {
  const rows = [{ frequencyHz: 100e6, lossDb: 2 }, { frequencyHz: 10e6, lossDb: 0.6 }, { frequencyHz: 400e6 }];
  const sheet = { name: "Spool", lengthM: 30.48, z0Ohms: 50, velocityFactor: 0.8, rows };
  expect(matchedLossDb(feedlineFromSheet(sheet, "imperial"), 100e6)).toBeCloseTo(2, 6);
  expect(() =>
    feedlineFromSheet({ ...sheet, rows: rows.with(2, { frequencyHz: 400e6, lossDb: 1 }) }, "metric"),
  ).toThrow(/must grow/);
});
