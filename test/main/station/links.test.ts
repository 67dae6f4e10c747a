import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { decodeSession } from "#main/store/sessions/decode";
import { planFor } from "#shared/rf/plan";
import { bridgeFor } from "#test/support/bridge";
import { scratchFolder } from "#test/support/folders";
import { onBridge, onPty } from "#test/support/links";
import { Rig } from "#test/support/rig";
import { nextView, openStation, topicWhen } from "#test/support/station";
import { socatPath } from "#test/support/tools";

const system = vi.hoisted(() => ({ bus: undefined, serialPorts: [] }));

vi.mock("node-hid", async () => {
  const { HidBus } = await import("#test/support/hid");
  const { devicesAsync, HIDAsync } = (system.bus = new HidBus());
  return { devicesAsync, HIDAsync };
});

vi.mock("#main/analyzers/transports/serial-list", async (original) => ({
  ...(await original()),
  listSerialPorts: async () => system.serialPorts,
  findSerialPort: async (path) => system.serialPorts.find((port) => port.path === path),
}));

const valueOf = (station, name) => station.topics.get(name).get();
const linkIs = (station, wanted) => topicWhen(station, "link", ({ state }) => state === wanted);
const freshView = (station) => topicWhen(station, "view", (view) => view && !view.stale);

async function sweeping(port, home = scratchFolder()) {
  const station = await openStation(home);
  await station.call("plan.set", planFor({ startHz: 7e6, stopHz: 8e6 }, 41));
  await station.call("analyzer.connect", port);
  await freshView(station);
  return station;
}

async function restarted(station) {
  await station.close();
  const again = await openStation(station.services.home);
  await again.resume();
  return again;
}

test("a RigExpert on USB HID is listed, swept, lost, found again, and connected at the next start", async () => {
  await import("node-hid");
  const rig = new Rig("stick-230");
  const plugIn = () => system.bus.plugIn(() => rig.open(), "423000001");
  const device = plugIn();
  const [port] = await (await openStation()).call("analyzer.ports");
  expect(port).toMatchObject({ description: "RigExpert Stick 230", likelyAnalyzer: true });

  const station = await sweeping({ path: port.path });
  device.unplug();
  await linkIs(station, "lost");
  onTestFinished(plugIn().unplug);
  await freshView(station);
  expect(valueOf(await restarted(station), "link").analyzer.model).toBe("RigExpert Stick 230");
});

test("a bridge that goes away is waited for, and the analyzer gets its own points back in the end", async () => {
  const { rig, carrier, path, simulator, found } = await onBridge("h4");
  const station = await sweeping({ path });
  await carrier.close();
  expect((await linkIs(station, "lost")).problem.message).toContain(`connection to ${path} was lost`);
  expect(simulator.state.points).toBe(41);

  const back = await bridgeFor(() => rig.open(), { port: carrier.port });
  onTestFinished(() => back.close());
  await freshView(station);
  await station.call("analyzer.disconnect");
  expect(simulator.state).toEqual(found);
});

test("the bridge of last time is connected at the start, and its absence is no news", async () => {
  const { carrier, path } = await onBridge("h4");
  const second = await restarted(await sweeping({ path }));
  expect(valueOf(second, "link").state).toBe("connected");
  await second.close();
  await carrier.close();
  const third = await restarted(second);
  expect([valueOf(third, "link"), valueOf(third, "notices")]).toEqual([{ state: "none" }, []]);
});

test("a phone can name no address of its own, raise no DTR and start no check", async () => {
  const { rig, path } = await onBridge("h4");
  const station = await openStation();
  for (const method of ["analyzer.connect", "analyzer.check", "analyzer.line"]) {
    const asked = station.call(method, { path, line: { dtr: true } }, { remote: true });
    await expect(asked).rejects.toMatchObject({ code: "local-only" });
  }
  expect(rig.sent).toBe("");

  await station.call("analyzer.connect", { path });
  await station.call("analyzer.connect", { path, line: { dtr: true } }, { remote: true });
  expect(() => readFileSync(join(station.services.home, "ports.json"))).toThrow(/ENOENT/);
});

test("silence shows while the link stands, makes the sweep old, and goes by itself", async () => {
  const { rig, path } = await onBridge("v2");
  const station = await sweeping({ path });
  rig.toHost = () => "";
  const link = await topicWhen(station, "link", ({ problem }) => problem);
  expect(link).toMatchObject({ state: "connected", problem: { code: "no-answer" } });
  expect(valueOf(station, "view").stale).toBe(true);
  rig.toHost = (bytes) => bytes;
  await freshView(station);
  expect(valueOf(station, "link").problem).toBeUndefined();
});

test("on hold the analyzer has its own points back, and stays paused", async () => {
  const { path, simulator, found } = await onBridge("h4");
  const station = await sweeping({ path });
  await station.call("sweep.mode", "hold");
  await expect.poll(() => simulator.state).toEqual({ ...found, running: false });
});

test("a check takes the place of sweeping, which goes on afterwards", async () => {
  const { path } = await onBridge("h4");
  const station = await sweeping({ path });
  const { checks, report } = await station.call("analyzer.check", { path });
  expect(new Set(checks.map(({ outcome }) => outcome))).toEqual(new Set(["held"]));
  expect(report).toContain("> info\\r");
  expect((await nextView(station)).stale).toBe(false);
});

test("a picture is taken in the middle of a long sweep, kept in a session, deleted and brought back", async () => {
  const station = await sweeping({ path: "demo" });
  await station.call("plan.set", planFor({ startHz: 1e6, stopHz: 30e6 }, 100_001));
  const picture = await station.call("analyzer.screen");
  expect(picture.name).toBe("Simulated NanoVNA-H4 screen");
  await station.call("picture.add", { picture });
  const { id } = valueOf(station, "session");
  await station.call("picture.delete", { sessionId: id, id: picture.id });
  expect(valueOf(station, "keptPictures")).toEqual([]);
  await station.call("picture.add", { sessionId: id, picture });

  expect((await decodeSession(await station.call("session.export", { id }), "a")).pictures).toEqual([picture]);
  expect(valueOf(await restarted(station), "keptPictures")).toEqual([picture]);
});

test("what is no PNG is not kept", async () => {
  const picture = { id: "a", name: "a", takenAt: new Date().toISOString(), png: btoa("<svg/>") };
  await expect((await openStation()).call("picture.add", { picture })).rejects.toThrow("expected a PNG");
});

test.runIf(socatPath).each([
  ["aa-600", true],
  ["aa-30-zero", false],
])("%s, which Windows does not name, is known by its adapter's serial number: %s", async (model, isKnown) => {
  const [first, second] = [await onPty(model), await onPty(model)];
  const adapter = { description: "USB Serial Port", likelyAnalyzer: false, vendorId: "0403", productId: "6001" };
  system.serialPorts = [{ ...adapter, path: first.path, serialNumber: "A1" }];
  onTestFinished(() => void (system.serialPorts = []));
  const station = await sweeping({ path: first.path, model: "rigexpert", line: { dtr: true } });
  await station.close();

  // It has moved, and a radio has its old name.
  system.serialPorts = [
    { ...adapter, path: first.path, serialNumber: "B2" },
    { ...adapter, path: second.path, serialNumber: "A1" },
  ];
  const again = await restarted(station);
  expect(valueOf(again, "link").port?.path).toBe(isKnown ? second.path : undefined);
  const likely = (await again.call("analyzer.ports")).filter((port) => port.likelyAnalyzer);
  expect(likely).toMatchObject(isKnown ? [{ path: second.path, description: "RigExpert AA-600" }] : []);
  expect((await again.call("analyzer.line", { path: first.path })).dtr).toBeUndefined();
  expect((await again.call("analyzer.line", { path: second.path })).dtr).toBe(true);
});
