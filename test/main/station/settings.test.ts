import { copyFileSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toExactJson } from "#main/store/exact-json";
import { fixture, scratchFolder } from "#test/support/folders";
import { idealCalibration } from "#test/support/sessions";
import { openStation } from "#test/support/station";

const sample = (kind) => readFileSync(fixture("stored", `${kind}-1.json`), "utf8");

async function stationWith(files) {
  const home = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(home, name), content);
  const station = await openStation(home);
  return { home, station, ...station.services };
}

test("version 1 of the settings and of the correction opens whole", async () => {
  const home = scratchFolder();
  for (const kind of ["settings", "correction"])
    copyFileSync(fixture("stored", `${kind}-1.json`), join(home, `${kind}.json`));
  const { bench, connection, demo } = (await openStation(home)).services;
  expect(bench.$notices.get()).toEqual([]);
  expect(bench.$preferences.get()).toMatchObject({ region: 1, theme: "dark", units: "imperial", swrTop: 3 });
  expect(bench.$plan.get()).toMatchObject({ ranges: [{ startHz: 13e6, stopHz: 15e6 }], points: 1001 });
  expect(bench.$job.get()).toMatchObject({ targetHz: 14.074e6, markers: [14e6, 14.35e6], trim: { lengthM: 10.2 } });
  expect([connection.$known.get().path, demo.$scene.get().cable, bench.$lastFolder.get()]).toEqual([
    "COM7",
    "wet",
    "D:\\Antennas",
  ]);
  expect([bench.$calibration.get().name, bench.$extensionS.get(), bench.$feedline.get().mode]).toEqual([
    "Bench",
    1e-9,
    "subtract",
  ]);
});

test("pitfall: what was set comes back after a restart, the calibration too", async () => {
  const { home, station, bench } = await stationWith({ "correction.json": sample("correction") });
  await station.call("job.change", { markers: [7.05e6] });
  await station.call("preferences.change", { swrTop: 10 });
  bench.$extensionS.set(2e-9);
  await station.close();

  const again = (await openStation(home)).services.bench;
  expect([again.$job.get().markers, again.$preferences.get().swrTop, again.$extensionS.get()]).toEqual([
    [7.05e6],
    10,
    2e-9,
  ]);
  expect(again.$calibration.get()).toEqual(bench.$calibration.get());
});

test("pitfall: a damaged settings file does not stop the start; its whole parts are used, and it is kept", async () => {
  const cut = sample("settings").slice(0, sample("settings").indexOf('"markers"'));
  const { home, station, bench } = await stationWith({ "settings.json": cut });
  expect(bench.$notices.get()[0].message).toMatch(
    /settings\.json is damaged.*Recovered: preferences, plan, job\. Not recovered: job\./,
  );
  expect([bench.$preferences.get().theme, bench.$job.get().targetHz]).toEqual(["dark", 14.074e6]);

  await station.call("job.change", { targetHz: 14.2e6 });
  await station.close();
  const kept = readdirSync(home).find((name) => name.startsWith("settings.json.damaged"));
  expect(readFileSync(join(home, kept), "utf8")).toBe(cut);
});

test("settings from a newer version are named, and left alone", async () => {
  const newer = sample("settings").replace('"version": 1', '"version": 99');
  const { home, station, bench } = await stationWith({ "settings.json": newer });
  await station.call("job.change", { targetHz: 14.2e6 });
  await station.close();
  expect(bench.$notices.get()[0].message).toContain("settings.json was written by a newer Feedpoint");
  expect(readFileSync(join(home, "settings.json"), "utf8")).toBe(newer);
});

test("settings that an editor has saved give the same", async () => {
  const { bench } = await stationWith({
    "settings.json": Buffer.from(`\ufeff${sample("settings").replaceAll("\n", "\r\n")}`, "utf16le"),
  });
  expect([bench.$notices.get(), bench.$job.get().targetHz]).toEqual([[], 14.074e6]);
});

test("settings that cannot be written are reported, and hold for now", async () => {
  const { home, station, bench } = await stationWith({});
  mkdirSync(join(home, "settings.json"));
  await station.call("job.change", { targetHz: 14.2e6 });
  await station.close();
  expect([bench.$notices.get()[0].message, bench.$job.get().targetHz]).toEqual([
    expect.stringContaining("settings.json"),
    14.2e6,
  ]);
});

test("two Feedpoints on one folder keep each other's settings", async () => {
  const { home, station } = await stationWith({ "settings.json": sample("settings") });
  const other = await openStation(home);
  await Promise.all([
    station.call("preferences.change", { theme: "light" }),
    other.call("job.change", { targetHz: 14.2e6 }),
  ]);
  await Promise.all([station.close(), other.close()]);
  const { bench } = (await openStation(home)).services;
  expect([bench.$preferences.get().theme, bench.$job.get().targetHz]).toEqual(["light", 14.2e6]);
});

test("a calibration in force that has no solution is named, and the rest is used", async () => {
  const { readings, ...labels } = idealCalibration();
  const calibration = { ...labels, readings: { ...readings, open: readings.short } };
  const stored = { format: "feedpoint-correction", version: 1, calibration, extensionS: 1e-9 };
  const { station, bench } = await stationWith({ "correction.json": toExactJson(stored, 2) });
  expect(station.topics.get("correctionStatus").get().corrector).toBe("No calibration");
  expect(bench.$notices.get()[0].message).toMatch(/correction\.json is damaged: calibration.*Recovered: extensionS/);
});

test("settings are written in ASCII, so an editor's code page cannot spoil a name", async () => {
  const { home, station, bench } = await stationWith({});
  bench.$lastFolder.set("D:\\Антенны\\天线 📡");
  await station.close();
  expect(readFileSync(join(home, "settings.json"), "latin1")).toMatch(/^[\n -~]+$/);
  expect((await openStation(home)).services.bench.$lastFolder.get()).toBe("D:\\Антенны\\天线 📡");
});
