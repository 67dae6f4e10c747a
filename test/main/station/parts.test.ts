import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { measurePart } from "#shared/parts/kinds";
import { fixture, scratchFolder } from "#test/support/folders";
import { openStation, topicWhen } from "#test/support/station";
import { CONTEXT } from "../../shared/parts/circuits";

const valueOf = (station, topic) => station.topics.get(topic).get();
const liveView = (station) => topicWhen(station, "view", (view) => view?.kind === "live" && !view.stale);
const changePart = (station, setup) =>
  station.call("job.change", { part: { ...valueOf(station, "job").part, ...setup } });

async function answerOf(station) {
  const { sweep } = await liveView(station);
  return measurePart(sweep, valueOf(station, "job").part, CONTEXT);
}

/** The demo's dipole, as a session with one sweep. */
async function withAntenna(home?) {
  const station = await openStation(home);
  await station.call("analyzer.connect", { path: "demo" });
  await liveView(station);
  await station.call("job.change", { targetHz: 7.05e6 });
  await station.call("kept.add");
  return { station, id: valueOf(station, "session").id, plan: valueOf(station, "plan") };
}

async function expectAntennaAsItWas({ station, id }) {
  expect(valueOf(station, "session").id).toBe(id);
  expect(valueOf(station, "job").targetHz).toBe(7.05e6);
  expect(valueOf(station, "job").part).toBeUndefined();
  expect(valueOf(station, "keptSweeps").map(({ part }) => part)).toEqual([undefined]);
}

test("a part gets a session of its own, and the antenna comes back as it was", async () => {
  const antenna = await withAntenna();
  const { station } = antenna;
  await station.call("recording.start", { everyS: 3600 });
  await topicWhen(station, "recording", ({ count }) => count === 1);
  await station.call("kept.delete", { id: valueOf(station, "keptSweeps")[1].id });

  await station.call("part.begin", "choke");
  expect([valueOf(station, "view"), valueOf(station, "recording")]).toEqual([undefined, undefined]);
  const { sentence } = await answerOf(station);
  expect((await station.call("kept.add")).sessionName).toMatch(/^Choke \(demo\)/);
  expect(valueOf(station, "keptSweeps")).toMatchObject([
    { best: sentence, part: { kind: "choke", fixture: "series" } },
  ]);
  const { id } = valueOf(station, "session");
  const report = await station.call("session.report", { id });
  expect(report).toContain(sentence);
  expect(report).not.toMatch(/SWR|antenna|Shorten/);

  await station.call("part.end");
  await expect(station.call("job.change", { part: { kind: "choke" } })).rejects.toThrow(/No choke/);
  expect(valueOf(station, "plan")).toEqual(antenna.plan);
  expect((await liveView(station)).sweep.s21).toBeUndefined();
  await expectAntennaAsItWas(antenna);

  await station.call("session.open", { id });
  expect(valueOf(station, "view")).toMatchObject({ kind: "kept", part: { kind: "choke" } });
  await station.call("session.open", { id: antenna.id });
  expect(valueOf(station, "view").part).toBeUndefined();
  await expectAntennaAsItWas(antenna);
});

test("after a restart the part is still on the bench, and its antenna still waits", async () => {
  const home = scratchFolder();
  const { station: before, id } = await withAntenna(home);
  await before.call("part.begin", "trap");
  await liveView(before);
  await before.close();

  const station = await openStation(home);
  expect([valueOf(station, "job").part.kind, valueOf(station, "session"), valueOf(station, "view")]).toEqual([
    "trap",
    undefined,
    undefined,
  ]);
  await station.call("part.end");
  await expectAntennaAsItWas({ station, id });
});

test("a file is taken as the part's, in the fixture that it shows, and without the demo's settings", async () => {
  const { station } = await withAntenna();
  await station.call("part.begin", "coil");
  await changePart(station, { fixture: "series" });
  await liveView(station);
  await station.call("kept.add");
  const text = await station.call("kept.export", {
    id: valueOf(station, "keptSweeps")[0].id,
    fileName: "a.s2p",
    raw: false,
  });

  await changePart(station, { fixture: "reflect" });
  await station.call("file.open", { name: "toroid.s2p", bytes: new TextEncoder().encode(text) });
  expect(valueOf(station, "job").part).toEqual({ kind: "coil", fixture: "series" });
  expect([valueOf(station, "view").kind, valueOf(station, "sweeping").mode]).toEqual(["file", "hold"]);
  expect((await station.call("kept.add")).sessionName).toBe("toroid");
});

test("each of the demo's parts reads as it was built, in each of its fixtures", async () => {
  const { station } = await withAntenna();
  async function fieldsOf(kind, setup) {
    await station.call("part.begin", kind);
    await changePart(station, setup);
    return (await answerOf(station)).fields;
  }
  for (const fixture of ["reflect", "series", "shunt"]) {
    expect((await fieldsOf("coil", { fixture })).henries).toBeWithinPercent(4.7e-6, 2);
    expect((await fieldsOf("capacitor", { fixture })).farads).toBeWithinPercent(220e-12, 2);
  }
  // 2.45 µH and 50.5 pF
  for (const fixture of ["reflect", "series"])
    expect((await fieldsOf("trap", { fixture })).resonanceHz).toBeWithinPercent(14.308e6, 0.05);
  // 358 Ω across the low side, at 7.1 MHz
  for (const method of ["series-resistor", "back-to-back"]) {
    expect((await fieldsOf("transformer", { method, atHz: [7.1e6] })).at[0].lossDb).toBeCloseTo(0.58, 1);
  }
  expect((await fieldsOf("filter", {})).shape).toBe("low-pass");
});

test("a cut drops the sweep that advised it, also on hold", async () => {
  const { station } = await withAntenna();
  await station.call("part.begin", "stub");
  const before = await answerOf(station);
  await station.call("sweep.mode", "hold");
  await station.call("part.cut", before.firstCutM);
  expect(valueOf(station, "view")).toBeUndefined();
  expect((await answerOf(station)).fields.newLengthM).toBeWithinPercent(before.fields.newLengthM, 0.1);
  await expect(station.call("part.cut", 20)).rejects.toThrow(/more than the stub/);
});

test("after a restart with the part's own session open, the way back still leads to the antenna", async () => {
  const home = scratchFolder();
  const { station: first, id } = await withAntenna(home);
  await first.call("part.begin", "trap");
  await liveView(first);
  await first.call("kept.add");
  await first.close();
  await (await openStation(home)).close();

  const station = await openStation(home);
  expect(valueOf(station, "session").name).toMatch(/^Trap/);
  await station.call("part.end");
  await expectAntennaAsItWas({ station, id });
});

test("a part's thumbnail is its own curve", async () => {
  const { station } = await withAntenna();
  await station.call("part.begin", "filter");
  await liveView(station);
  await station.call("kept.add");
  const { sessions } = await station.call("session.list");
  const { outline } = sessions.find(({ name }) => name.startsWith("Filter")).preview;
  // The demo's is a low-pass.
  expect(outline.length).toBeGreaterThan(20);
  expect(outline[0]).toBeGreaterThan(0.8);
  expect(outline.at(-1)).toBeLessThan(0.5);
});

test("a file without S11 opens as a part, and not as an antenna", async () => {
  const station = await openStation();
  const file = { name: "a.s2p", bytes: readFileSync(fixture("awkward/s11-not-measured.s2p")) };
  await expect(station.call("file.open", file)).rejects.toThrow(/S11 was not measured/);
  await station.call("part.begin", "capacitor");
  await station.call("file.open", file);
  expect(valueOf(station, "job").part.fixture).toBe("series");
  await station.call("part.end");
  expect(valueOf(station, "view")).toBeUndefined();
});
