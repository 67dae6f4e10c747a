import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeCalibration } from "#shared/calibration/make";
import { libraryFeedline } from "#shared/feedline/feedline";
import { complex } from "#shared/rf/complex";
import { planFor } from "#shared/rf/plan";
import { rhoAt } from "#shared/rf/sweep";
import { behindCable, calibrate, errorBox, grid, measure, worstError } from "#test/shared/calibration/rigs";
import { fixture, scratchFolder } from "#test/support/folders";
import { openStation, topicWhen } from "#test/support/station";

const SAMPLE = readFileSync(fixture("stored", "calibration-v1.json"));
const valueOf = (station, topic) => station.topics.get(topic).get();
const namesIn = (station) =>
  valueOf(station, "calibrations")
    .kept.map(({ name }) => name)
    .sort();

test("pitfall: the analyzer's own calibration is bypassed for the standards and for the sweeps that they correct", async () => {
  const station = await openStation();
  await station.call("analyzer.connect", { path: "demo" });
  const sweeps = {};
  for (const end of ["short", "open", "load"]) {
    await station.call("demo.scene", { cable: "good", end });
    sweeps[end] = await station.call("calibration.measure", planFor({ startHz: 6e6, stopHz: 8e6 }, 51));
  }
  expect(sweeps.load.origin.correctedBy).toBe("none");
  await station.call("demo.scene", { end: "open" });
  await station.call("calibration.keep", makeCalibration(sweeps, { name: "Mast" }).calibration);

  const { sweep, warnings } = await topicWhen(station, "view", (view) => view?.calibrationName === "Mast");
  expect(worstError(sweep, () => complex(1))).toBeLessThan(0.01);
  expect(warnings).toEqual([]);
  expect(valueOf(station, "correctionStatus")).toMatchObject({ corrector: "Mast", plane: "cable end", tone: "good" });
});

test("the status follows the reference plane, and the sweep on show", async () => {
  const station = await openStation();
  const { bench } = station.services;
  const status = () => valueOf(station, "correctionStatus");
  const raw = measure(errorBox(), grid(1, 30, 30), () => complex(0));
  bench.show({ kind: "kept", name: "Dipole", raw, correction: { calibration: undefined } });
  await station.call("calibration.keep", calibrate(errorBox(), grid(1, 30, 30)));
  expect(status()).toMatchObject({ corrector: "Uncalibrated", plane: "port", tone: "bad" });

  await station.call("calibration.use", { id: valueOf(station, "calibrations").kept[0].id });
  expect(rhoAt(valueOf(station, "view").sweep, 5)).toBeLessThan(1e-9);
  await station.call("calibration.extend", -2e-10);
  expect(status()).toMatchObject({ corrector: "Bench", plane: "port −200 ps", tone: "good" });
  bench.$feedline.set({ feedline: libraryFeedline("RG-213", 20), mode: "subtract" });
  expect(status().plane).toBe("antenna");

  await station.call("calibration.keep", calibrate(behindCable(errorBox(), { lengthM: 5 }), grid(1, 20, 30)));
  expect(status()).toMatchObject({ corrector: "Bench (2)", tone: "warn" });
});

test("names stay apart through imports, deleting and restoring", async () => {
  const station = await openStation();
  const open = () => station.call("file.open", { name: "any.txt", bytes: SAMPLE });
  expect(await open()).toBe("calibration");
  const [{ id }] = valueOf(station, "calibrations").kept;
  await station.call("calibration.delete", { id });
  expect(valueOf(station, "calibrationInForce")).toBeUndefined();
  await open();
  await station.call("calibration.restore", { id });
  await open();
  expect(namesIn(station)).toEqual(["HF at the port", "HF at the port (2)", "HF at the port (3)"]);
});

test("damaged and newer files are named, and left alone", async () => {
  const folder = join(scratchFolder(), "calibrations");
  const files = {
    "cut.calibration.json": SAMPLE.toString().slice(0, 500),
    "good.calibration.json": SAMPLE.toString(),
    "newer.calibration.json": SAMPLE.toString().replace('"version": 1', '"version": 9'),
  };
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const station = await openStation(join(folder, ".."));
  await station.call("calibration.import", { name: "more.json", bytes: SAMPLE });

  expect(namesIn(station)).toHaveLength(2);
  expect(valueOf(station, "calibrations").unreadable.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^cut\.calibration\.json is damaged/),
    expect.stringMatching(/^newer\.calibration\.json was written by a newer Feedpoint/),
  ]);
  for (const [name, text] of Object.entries(files)) expect(readFileSync(join(folder, name), "utf8")).toBe(text);
});

test("a calibration that the disk refuses is in force all the same, and that is said", async () => {
  const station = await openStation();
  writeFileSync(join(station.services.home, "calibrations"), "");
  const keeping = station.call("calibration.keep", calibrate(errorBox(), grid(1, 30, 30)));
  await expect(keeping).rejects.toThrow(/“Bench” is in force, but not saved\. Cannot create/);
  expect(valueOf(station, "calibrationInForce").name).toBe("Bench");
});
