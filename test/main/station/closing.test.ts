import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Station } from "#main/station/station";
import { Viewer } from "#main/station/viewer";
import { planFor } from "#shared/rf/plan";
import { scratchFolder } from "#test/support/folders";
import { circuit, idealCalibration } from "#test/support/sessions";
import { openStation, topicWhen } from "#test/support/station";

test("quitting waits for a calibration that is being kept", async () => {
  const station = await openStation();
  const { home } = station.services;
  const keeping = station.call("calibration.keep", idealCalibration());
  await station.close();
  expect(readdirSync(home)).toContain("correction.json");
  await keeping;
  expect((await openStation(home)).services.bench.$calibration.get().name).toBe("Roof");
});

test("quitting does not wait for a long measurement", async () => {
  const station = await openStation();
  await station.call("analyzer.connect", { path: "demo" });
  const hours = { ...planFor({ startHz: 1e6, stopHz: 30e6 }, 100_001), averages: 16 };
  const measuring = station.call("calibration.measure", hours).catch(({ code }) => code);
  await topicWhen(station, "arriving", (arriving) => arriving);
  await station.close();
  expect(await measuring).toBe("no-analyzer");
});

test("no port is opened once quitting has begun", async () => {
  const station = await openStation();
  const closing = station.close();
  await expect(station.call("analyzer.connect", { path: "demo" })).rejects.toThrow(/is closing/);
  await closing;
  expect(station.topics.get("link").get().state).toBe("none");
});

test("settings that the disk refused are tried again on quitting", async () => {
  const station = await openStation();
  const { home, bench } = station.services;
  mkdirSync(join(home, "settings.json"));
  await station.call("job.change", { targetHz: 14.2e6 });
  await expect.poll(() => bench.$notices.get()).toHaveLength(1);
  rmSync(join(home, "settings.json"), { recursive: true });
  await station.close();
  expect((await openStation(home)).services.bench.$job.get().targetHz).toBe(14.2e6);
});

test("work that no disk takes is not dropped in silence", async () => {
  const notAFolder = join(scratchFolder(), "file");
  writeFileSync(notAFolder, "");
  vi.stubEnv("TMPDIR", notAFolder).stubEnv("TEMP", notAFolder);
  onTestFinished(() => void vi.unstubAllEnvs());
  const station = await Station.open(notAFolder);
  station.services.bench.show({ kind: "live", name: "H4", raw: circuit() });
  await expect(station.call("kept.add")).rejects.toThrow(/not saved/);
  await expect(station.close()).rejects.toThrow(/“40 m, .*” could not be saved/);
});

test("a window that leaves on quitting starts no timer that would keep the process alive", async () => {
  const station = await openStation();
  const viewer = new Viewer(station, { remote: false }, () => {});
  await station.close();
  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  viewer.close();
  expect(timers).not.toHaveBeenCalled();
});
