import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decodeSession } from "#main/store/sessions/decode";
import { makeCalibration } from "#shared/calibration/make";
import { libraryFeedline } from "#shared/feedline/feedline";
import { writeSweep } from "#shared/formats/write";
import { measure, seriesCircuit } from "#test/support/antennas";
import { fixture, scratchFolder } from "#test/support/folders";
import { openStation, topicWhen } from "#test/support/station";

const sweepAt = (resonanceHz, span = 0.12) =>
  measure(seriesCircuit(resonanceHz, 60, 11), resonanceHz * (1 - span), resonanceHz * (1 + span));
const fileOf = (name, sweep) => ({ name, bytes: Buffer.from(writeSweep(sweep, name)) });
const WHIP = fileOf("whip.s1p", sweepAt(143e6));

async function shack(home = scratchFolder()) {
  const station = await openStation(home);
  const now = (topic) => station.topics.get(topic).get();
  const { bench, editors } = station.services;
  return {
    station,
    now,
    call: (name, params?) => station.call(name, params),
    sweep: (sweep) =>
      bench.show({ kind: "live", name: "H4", raw: { ...sweep, origin: { name: "H4", correctedBy: "device" } } }),
    saved: async (id) => {
      await editors.edit(id, (session) => session);
      return editors.library.file(id).read();
    },
  };
}

/** A 40 m dipole of 20.5 m on 20 m of RG-213, kept. */
async function withDipole(home?) {
  const all = await shack(home);
  const { call, now, sweep } = all;
  sweep(sweepAt(7e6));
  await call("job.change", { trim: { antenna: "dipole", lengthM: 20.5, steps: [] } });
  await call("feedline.use", { feedline: libraryFeedline("RG-213", 20), mode: "off" });
  await call("kept.add");
  return { ...all, id: now("session").id, job: now("job") };
}

describe("an opened file", () => {
  test("starts clean, and leaves the saved antenna as it was", async () => {
    const { call, now, saved, id, job } = await withDipole();
    await call("file.open", WHIP);
    await call("job.change", { targetHz: 146e6, markers: [145e6] });
    expect([now("job").trim, now("session"), now("feedline")]).toEqual([{ steps: [] }, undefined, undefined]);
    expect(now("assessment").assessment.advice.reason).toBe("unknown-type");
    expect(now("otherAntenna")).toMatchObject({ name: expect.stringMatching(/^Dipole, 40 m/), isSetAside: true });
    expect(await call("kept.add")).toMatchObject({ sessionName: "whip" });
    expect(await saved(id)).toMatchObject({ job, sweeps: [expect.anything()] });
  });

  test("gives way to the antenna again when live sweeps come back, and at the next start", async () => {
    const home = scratchFolder();
    const { call, now, sweep, id, job, station } = await withDipole(home);
    await call("file.open", WHIP);
    await call("job.change", { trim: { antenna: "vertical", steps: [] } });
    sweep(sweepAt(7e6));
    await topicWhen(station, "session", (session) => session?.id === id);
    expect([now("job"), now("feedline").feedline.name]).toEqual([job, "20.00 m of RG-213"]);
    await call("file.open", WHIP);
    await station.close();
    expect((await shack(home)).now("job")).toEqual(job);
  });

  test("is the antenna's own once the user says so", async () => {
    const { call, now, id } = await withDipole();
    await call("file.open", fileOf("after.s1p", sweepAt(6.9e6)));
    await call("session.vouch");
    expect([now("session").id, now("view").name, now("otherAntenna")]).toEqual([id, "after.s1p", undefined]);
    expect(now("assessment").assessment.advice.plan.wires[0].lengthM).toBe(20.5);
  });
});

describe("a live sweep", () => {
  test("that cannot be this antenna changes nothing of it, and is kept in a new one", async () => {
    const { call, now, sweep, saved, id, job } = await withDipole();
    await call("job.change", { targetHz: 146e6 });
    sweep(sweepAt(143e6));
    expect(now("otherAntenna")).toMatchObject({ isSetAside: false });
    await expect(call("trim.step", { changeM: -0.01 })).rejects.toThrow(/another antenna/);
    await call("kept.add");
    expect([now("session").id === id, now("job").trim.lengthM]).toEqual([false, undefined]);
    expect(await saved(id)).toMatchObject({ job, sweeps: [expect.anything()] });
  });

  test("of the antenna on the ground, or on another band, is still its own", async () => {
    const { call, now, sweep, saved, id } = await withDipole();
    sweep(sweepAt(6.4e6));
    expect(now("otherAntenna")).toBeUndefined();
    await call("job.change", { targetHz: 21.2e6 });
    sweep(sweepAt(21.4e6));
    expect([now("otherAntenna"), (await saved(id)).job.targetHz]).toEqual([undefined, 21.2e6]);
  });

  test("of the demo neither uses a real antenna's steps nor discards them", async () => {
    const { call, now, station, saved, id } = await withDipole();
    await call("trim.step", { changeM: -0.5 });
    await call("analyzer.connect", { path: "demo" });
    await topicWhen(station, "job", ({ trim }) => trim.demo);
    expect(now("job").trim).toMatchObject({ lengthM: 21.3, steps: [] });
    expect((await saved(id)).job.trim).toMatchObject({ lengthM: 20, steps: [{ changeM: -0.5 }] });
  });
});

test("a new antenna starts with the operator's power, and a session keeps its own", async () => {
  const { call, now, id } = await withDipole();
  const setMatch = (fields) => call("job.change", { match: { ...now("job").match, ...fields } });
  await setMatch({ powerW: 5, tuner: "atu-100" });
  await call("session.begin");
  expect(now("job")).toMatchObject({ trim: { steps: [] }, match: { powerW: 5, tuner: "atu-100" } });
  await setMatch({ powerW: 400, tuner: undefined });
  await call("session.open", { id });
  expect([now("job").match, now("feedline").mode]).toEqual([
    expect.objectContaining({ powerW: 5, tuner: "atu-100" }),
    "off",
  ]);
  await call("session.begin");
  expect([now("job").match.powerW, now("job").match.tuner, now("feedline")]).toEqual([400, undefined, undefined]);
});

test("a released session keeps every value of its job when it is saved again", async () => {
  const { call, now, saved } = await shack();
  const bytes = readFileSync(fixture("stored/session-1.feedpoint"));
  const { job } = await decodeSession(bytes, "sample");
  await call("file.open", { name: "sample.feedpoint", bytes });
  await call("job.change", { markers: [7.05e6] });
  expect((await saved(now("session").id)).job).toEqual({ ...job, markers: [7.05e6] });
});

test("released settings open whole, and their power and tuner become the operator's", async () => {
  const home = scratchFolder();
  copyFileSync(fixture("stored/settings-1.json"), join(home, "settings.json"));
  const { match } = JSON.parse(readFileSync(fixture("stored/settings-1.json"), "utf8")).job;
  const { call, now } = await shack(home);
  expect([now("job").match, now("notices")]).toEqual([match, []]);
  await call("file.open", WHIP);
  expect([now("job").match.powerW, now("job").match.tuner]).toEqual([match.powerW, match.tuner]);
});

test("each analyzer has its own calibration", async () => {
  const { call, now, station } = await shack();
  const plan = now("plan");
  await call("analyzer.connect", { path: "demo", model: "v2" });
  const standards = {};
  for (const end of ["short", "open", "load"]) {
    await call("demo.scene", { end });
    standards[end] = await call("calibration.measure", { ...plan, points: 21 });
  }
  await call(
    "calibration.keep",
    makeCalibration(standards, { name: "V2", analyzer: now("link").analyzer.model }).calibration,
  );
  await call("analyzer.connect", { path: "demo", model: "h4" });
  expect(now("calibrationInForce")).toBeUndefined();
  expect(now("notices")).toEqual([
    expect.objectContaining({ message: expect.stringMatching(/“V2” belongs to another analyzer/) }),
  ]);
  await call("analyzer.connect", { path: "demo", model: "v2" });
  expect((await topicWhen(station, "calibrationInForce", Boolean)).name).toBe("V2");
});
