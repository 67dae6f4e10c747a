import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SerialPort } from "serialport";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { connectAnalyzer } from "#main/analyzers/connect";
import { hidProblem, hidTransport } from "#main/analyzers/transports/hid";
import { portAt } from "#main/analyzers/transports/ports";
import { connectionProblem } from "#main/analyzers/transports/tcp";
import { openAnalyzer } from "#main/station/open-analyzer";
import { PortMemory } from "#main/station/port-memory";
import { bridgeFor } from "#test/support/bridge";
import { scratchFolder } from "#test/support/folders";
import { HidBus } from "#test/support/hid";
import { onBridge, onPty } from "#test/support/links";
import { NOISE, Rig, plan, worstError } from "#test/support/rig";
import { socatPath } from "#test/support/tools";
import { elapse, inVirtualTime } from "#test/support/virtual-time";

describe("TCP", () => {
  async function bridgeWith(open) {
    const bridge = await bridgeFor(open);
    onTestFinished(() => bridge.close());
    return bridge;
  }

  async function expectProblem(failing, path, code, words) {
    const problem = await failing.catch((error) => error);
    expect(problem).toMatchObject({ code, message: expect.stringMatching(words) });
    expect(problem.message).toContain(path);
    expect(problem.message).not.toMatch(/plug|cable|USB/i);
  }

  test.each(["h4", "f-v2", "v2", "aa-600"])(
    "%s is swept, though the bridge greets late, and left as found",
    async (model) => {
      const { rig, sweep, simulator, found } = await onBridge(model);
      rig.garble(/\r/, (bytes) => `\r\nser2net port 2000 device /dev/ttyACM0 [115200 N81]\r\n\r\n${bytes}`);
      expect(worstError((await sweep(plan(241))).sweep, simulator)).toBeLessThan(6 * NOISE);
      expect(simulator.state).toEqual(found);
    },
  );

  test("a refused connection is named as that", async () => {
    const bridge = await bridgeWith(() => undefined);
    await bridge.close();
    await expectProblem(openAnalyzer(bridge.path), bridge.path, "no-connection", /connection .* was refused/);
  });

  test.each([undefined, "rigexpert"])("a bridge that turns a second client away is busy (%s)", async (model) => {
    const { path } = await bridgeWith((client) => void client.end("Port already in use\r\n"));
    await expectProblem(openAnalyzer(path, { model }), path, "port-busy", /closed at once. Another program/);
  });

  test("a bridge that speaks Telnet is to be set to raw", async () => {
    const { path } = await bridgeWith((client) => void client.resume().write(Buffer.of(0xff, 0xfb, 0x03)));
    await expectProblem(openAnalyzer(path), path, "not-raw", /Telnet.*raw TCP/);
  });

  test("a lost connection is named as that, and the next one puts back what it had changed", async () => {
    const { rig, carrier, path, open, simulator, found } = await onBridge("original");
    const first = await open();
    rig.toDevice = (bytes) => (bytes.startsWith("scan 6") && carrier.reset(), bytes);
    await expectProblem(first.sweep(plan(), { raw: true }), path, "analyzer-lost", /connection .* was lost/);
    expect(await first.close()).toBe(false);
    expect(simulator.state.correction).toBe(false);

    const second = await open({ unrestored: first.unrestored });
    expect(second.info.correction).toBe("on");
    await second.close();
    expect(simulator.state).toEqual(found);
  });

  test("no baud rate is tried, and silence is not blamed on a cable", async () => {
    const port = await portAt("tcp://127.0.0.1:1");
    expect(port.openings([38_400, 115_200])).toHaveLength(1);
    await inVirtualTime(async () => {
      const rig = new Rig("h4");
      const silent = { ...port, openings: () => [{ open: async () => rig.open() }] };
      const analyzer = await connectAnalyzer(silent);
      rig.toHost = () => "";
      await expectProblem(analyzer.rest(), port.name, "analyzer-lost", /connection may be lost/);
      await expectProblem(connectAnalyzer(silent), port.name, "no-answer", /bridge itself answers/);
    });
  });

  test.each([
    ["ENOTFOUND", /host .* is unknown/],
    ["ETIMEDOUT", /got no answer/],
    ["EHOSTUNREACH", /got no answer/],
  ])("%s is put into words", (code, words) =>
    expectProblem(
      Promise.reject(connectionProblem("tcp://shed:2000", { code })),
      "tcp://shed:2000",
      "no-connection",
      words,
    ),
  );

  test.each([
    "tcp://127.0.0.1",
    "tcp://:2000",
    "tcp://127.0.0.1:65536",
    "tcp://127.0.0.1:0",
    "127.0.0.1:2000",
    "rfc2217://127.0.0.1:2000",
  ])("%s is told the right form", (path) => expectProblem(portAt(path), path, "bad-address", /tcp:\/\/HOST:PORT/));
});

describe("USB HID", () => {
  function plugged(model, serialNumber = "423000001") {
    const [bus, rig] = [new HidBus(), new Rig(model)];
    const device = bus.plugIn(() => rig.open(), serialNumber);
    const transport = hidTransport(async () => bus);
    const connect = async () => connectAnalyzer(await transport.portAt(`hid:${serialNumber}`, {}));
    return { bus, rig, device, transport, connect };
  }

  test("each RigExpert is listed once, by its model, and its bootloader is not", async () => {
    const { bus, transport } = plugged("stick-230");
    for (const serialNumber of ["423000001", "180100007", "999900001"]) bus.plugIn(undefined, serialNumber);
    bus.plugIn(undefined, "155000001", { productId: 0xa1da });
    const identity = { likelyAnalyzer: true, model: "rigexpert", vendorId: "0483", productId: "a1de" };
    expect(await transport.list()).toMatchObject([
      { path: "hid:423000001", description: "RigExpert Stick 230", serialNumber: "423000001", ...identity },
      { path: "hid:180100007", description: "RigExpert Match U" },
      { path: "hid:999900001", description: "RigExpert analyzer", ...identity },
    ]);
  });

  test.each([
    ["aa-55-zoom", "RigExpert AA-55 ZOOM", 55e6],
    ["stick-230", "RigExpert Stick 230", 230e6],
    ["stick-pro", "RigExpert Stick Pro", 600e6],
    ["match", "RigExpert Match", 500e6],
  ])("%s is swept in reports of 64 bytes, without ON, and left with its RF off", (model, name, stopHz) =>
    inVirtualTime(async () => {
      const { rig, device, connect } = plugged(model);
      const analyzer = await connect();
      expect(analyzer.info).toMatchObject({ model: name, range: { stopHz } });
      expect(worstError((await analyzer.sweep(plan(241))).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
      await analyzer.close();
      expect([analyzer.repeats, rig.sent.includes("ON\r"), rig.simulator.state.rfOn]).toEqual([0, false, false]);
      expect(device.handle.isOpen).toBe(false);
    }),
  );

  test.each([
    ["Match 150", "", "RigExpert Match", 70e6],
    ["Match 150", "LIC1", "RigExpert Match", 230e6],
    ["Match 150", "LIC3", "RigExpert Match", 690e6],
    ["MATCH U 104", "", "RigExpert Match U", 500e6],
    ["Stick XPro 150 REV 2", "", "RigExpert Stick XPro", 1000e6],
    ["Stick 500 150", "", "RigExpert Stick 500", 500e6],
    ["Touch E-Ink 101", "", "RigExpert Touch E-Ink", 1000e6],
    ["Zero II 101", "", "RigExpert Zero II", 1000e6],
    ["AA-1500 SE 120", "", "RigExpert AA-1500 SE", 1500e6],
    ["AA-3000 ZOOM 120", "", "RigExpert AA-3000 ZOOM", 3000e6],
  ])("%j with the licence %j is a %s", (version, licence, model, stopHz) =>
    inVirtualTime(async () => {
      const { rig, connect } = plugged("match");
      rig.toHost = (bytes) => bytes.replace("Match 150", version).replace("LIC2", licence);
      expect((await connect()).info).toMatchObject({ model, range: { stopHz } });
    }),
  );

  test("a model that is younger than Feedpoint is swept, with a warning above HF", () =>
    inVirtualTime(async () => {
      const { rig, connect } = plugged("stick-230", "999900001");
      rig.toHost = (bytes) => bytes.replace("Stick 230", "Wand");
      const { warnings } = await (await connect()).sweep(plan(11, { ranges: [{ startHz: 144e6, stopHz: 146e6 }] }));
      expect(warnings).toMatchObject([{ code: "unsure-range", message: expect.stringContaining("RigExpert Wand") }]);
    }));

  test("unplugging is a loss, and the same name finds it again under a new path", () =>
    inVirtualTime(async () => {
      const { bus, rig, device, connect } = plugged("stick-230");
      const sweeping = (await connect()).sweep(plan(10_001));
      await elapse(500);
      device.unplug();
      await expect(sweeping).rejects.toMatchObject({ code: "analyzer-lost" });
      await expect(connect()).rejects.toMatchObject({ code: "no-such-port" });
      bus.plugIn(() => rig.open(), device.serialNumber);
      expect((await (await connect()).sweep(plan())).sweep.re).toHaveLength(101);
    }));

  test("a device without permission names the udev rule on Linux", async () => {
    const { device, connect } = plugged("stick-230");
    device.isForbidden = true;
    await expect(connect()).rejects.toThrow(hidProblem("hid:423000001", undefined).message);
    expect(hidProblem("hid:1", undefined, "linux").message).toMatch(/hid:1.*udev rule, 70-feedpoint\.rules/);
    expect(hidProblem("hid:1", undefined, "win32").code).toBe("port-busy");
  });

  test("without the library Linux still lists the analyzer, and opening it says what is missing", async () => {
    const folder = scratchFolder();
    for (const [node, product] of Object.entries({ hidraw0: "A1DE", hidraw1: "A1DA" })) {
      mkdirSync(join(folder, node, "device"), { recursive: true });
      writeFileSync(join(folder, node, "device/uevent"), `HID_ID=0003:00000483:0000${product}\nHID_UNIQ=155100001\n`);
    }
    const transport = hidTransport(() => Promise.reject(new Error("libusb-1.0.so.0: cannot open")), folder);
    expect(await transport.list()).toMatchObject([{ path: "hid:155100001", description: "RigExpert AA-55 ZOOM" }]);
    await expect(connectAnalyzer(await transport.portAt("hid:155100001", {}))).rejects.toThrow(/libusb.*Install/);
  });
});

describe.runIf(socatPath)("a serial port's settings", () => {
  const stty = (path) => execFileSync("stty", [process.platform === "linux" ? "-F" : "-f", path, "speed"]);

  test("a NanoVNA on its UART answers at the baud rate that is named, which is remembered until it is auto", async () => {
    const { path, open } = await onPty("h4");
    const memory = new PortMemory(scratchFolder());
    for (const [baudRate, expected] of [
      [undefined, 115_200],
      [38_400, 38_400],
      [undefined, 38_400],
      [0, 115_200],
      [undefined, 115_200],
    ]) {
      const analyzer = await open({ memory, line: { baudRate } });
      expect(Number(stty(path))).toBe(expected);
      await analyzer.close();
    }
  });

  test("a bridge that is mute while DTR is low is advised to have it raised, and RTS stays low", async () => {
    // A pseudo-terminal has no such lines, so they are read off the calls to the binding.
    const set = vi.spyOn(SerialPort.prototype, "set");
    onTestFinished(() => set.mockRestore());
    const { rig, open } = await onPty("aa-600");
    rig.toHost = (bytes) => (set.mock.lastCall[0].dtr ? bytes : "");
    const memory = new PortMemory(scratchFolder());
    await expect(open({ memory, line: { baudRate: 38_400 } })).rejects.toThrow(/at 38400 baud.*raise DTR\.$/);
    for (const dtr of [true, undefined]) await (await open({ memory, line: { dtr } })).close();
    expect(set.mock.calls.map(([lines]) => lines)).toEqual([false, true, true].map((dtr) => ({ dtr, rts: false })));
  });
});
