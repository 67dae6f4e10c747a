import { copyFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixture, scratchFolder } from "#test/support/folders";
import { openStation } from "#test/support/station";

const file = (name, text = "# MHz S RI R 50\n14.0 0.3 0\n14.1 0.2 0\n14.3 0.4 0\n") => ({
  name,
  bytes: Buffer.from(text),
});
const valueOf = (station, name) => station.topics.get(name).get();

test("a file goes on show with a target in its band, and without the calibration of today's analyzer", async () => {
  const home = scratchFolder();
  copyFileSync(fixture("stored", "correction-1.json"), join(home, "correction.json"));
  const station = await openStation(home);
  expect(await station.call("file.open", file("dipole.s1p"))).toBe("sweep");
  const { kind, name, calibrationName, shack } = valueOf(station, "view");
  expect([kind, name, calibrationName, ...shack.re]).toEqual(["file", "dipole.s1p", undefined, 0.3, 0.2, 0.4]);
  expect(valueOf(station, "job").targetHz).toBe(14.175e6);
});

test("a damaged file is named, and the sweep on show stays", async () => {
  const station = await openStation();
  await station.call("file.open", file("good.s1p"));
  await expect(station.call("file.open", file("bad.s1p", "# MHz S RI R 50\n7 0.1 0\n8 0.2"))).rejects.toThrow(
    "bad.s1p",
  );
  expect([valueOf(station, "view").name, valueOf(station, "recentFiles")]).toEqual(["good.s1p", ["good.s1p"]]);
});

test("recent files open again after a restart, and no name leads out of their folder", async () => {
  const home = scratchFolder();
  const station = await openStation(home);
  await station.call("file.open", file("../../up.s1p"));
  await station.close();
  expect(readdirSync(join(home, "recent"))).toEqual(["up.s1p"]);

  const again = await openStation(home);
  await again.call("file.reopen", { name: valueOf(again, "recentFiles")[0] });
  expect(valueOf(again, "view").sweep.re).toHaveLength(3);
  await expect(again.call("file.reopen", { name: "../settings.json" })).rejects.toMatchObject({ code: "not-found" });
});
