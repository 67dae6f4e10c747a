import { Duplex } from "node:stream";
import { expect, test } from "vitest";
import { connectAnalyzer } from "#main/analyzers/connect";
import { NOISE, Rig, plan, portWith, worstError } from "#test/support/rig";
import { elapse, inVirtualTime } from "#test/support/virtual-time";

/** A device that is no analyzer. */
function stranger(answer = () => "") {
  const device = { heard: "", baudRates: [], port: undefined };
  const open = async (baudRate) => {
    device.baudRates.push(baudRate);
    return (device.port = new Duplex({
      read() {},
      write(chunk, _, done) {
        device.heard += chunk.toString("latin1");
        setImmediate(() => this.push(answer(chunk.toString("latin1"))));
        done();
      },
    }));
  };
  return { device, connect: (options = {}) => connectAnalyzer(portWith(open), options) };
}

test.each([
  ["h4", "scan 1000000 30000000 401 7\r"],
  ["h4", "bandwidth 39\rscan 1000000 30000000 401 3\r"],
  ["f-v2", "scan 1000000 300"],
  ["v2", "\x21\x20\xff\x00\x18\x30\xff"],
  ["v2", "\x23\x00\x01"],
  ["aa-600", "ON\rFRX2000\r"],
  ["aa-600", "FQ71"],
  ["eu1ky", "FRX2000\r"],
])("pitfall: %s connects with half a reply arriving or half a command typed: %j", (model, leftover) =>
  inVirtualTime(async () => {
    const rig = new Rig(model, { pointSeconds: 0.001 });
    rig.simulator.connect().write(Buffer.from(leftover, "latin1"));
    await elapse(20);
    expect(worstError((await rig.sweep()).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
  }),
);

test.each(["h4", "v2", "aa-600"])("pitfall: %s connects when the first read goes unanswered", (model) =>
  inVirtualTime(async () => {
    const rig = new Rig(model);
    rig.toDevice = (bytes) => (performance.now() < 1500 ? "" : bytes);
    expect((await rig.sweep()).sweep.re).toHaveLength(101);
  }),
);

test("a doubled prompt that comes late is not taken for the next reply", () =>
  inVirtualTime(async () => {
    const rig = new Rig("f-v2");
    rig.toDevice = (bytes) => `\r${bytes}`;
    expect(worstError((await rig.sweep()).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
    expect(rig.trace.text()).not.toContain("failed");
  }));

test("a tinySA is refused by name, and nothing more is sent once it has said it", () =>
  inVirtualTime(async () => {
    const rig = new Rig("tinysa");
    await expect(rig.connect()).rejects.toMatchObject({
      code: "not-an-analyzer",
      message: expect.stringContaining("COM7 is a tinySA"),
    });
    expect(rig.sent).toBe(`${"\0".repeat(10)}\rinfo\r`);
  }));

test("a bootloader is refused by name, and is only read", () =>
  inVirtualTime(async () => {
    const rig = new Rig("v2-bootloader");
    await expect(rig.connect()).rejects.toThrow(/COM7 is in its bootloader.*Switch it off/);
    const identity = "\x10\xf0\x10\xf1\x10\xf2\x10\xf3\x10\xf4";
    expect(rig.sent.replaceAll(identity, "").replaceAll("\0", "")).toMatch(/^\r+$/);
  }));

test("a silent port gets only zeros and CRs, at one baud rate, and is closed", () =>
  inVirtualTime(async () => {
    const { device, connect } = stranger();
    await expect(connect()).rejects.toThrow(/No analyzer answers on COM7.*If it is a RigExpert/);
    expect(performance.now()).toBeLessThan(15_000);
    expect(new Set(device.heard)).toEqual(new Set("\0\r"));
    expect(device.baudRates).toEqual([115_200]);
    expect(device.port.destroyed).toBe(true);
  }));

test("a silent RigExpert is tried at both baud rates, and PC mode is asked for", () =>
  inVirtualTime(async () => {
    const { device, connect } = stranger();
    await expect(connect({ model: "rigexpert" })).rejects.toThrow(/COM7.*PC mode/);
    expect(performance.now()).toBeLessThan(15_000);
    expect(device.baudRates).toEqual([38_400, 115_200]);
  }));

test("a modem's answer is quoted", () =>
  inVirtualTime(async () => {
    await expect(stranger(() => "ERROR\r\n").connect()).rejects.toThrow(/COM7 is not a NanoVNA.*"ERROR\\r\\n"/);
  }));

test("another shell with the same prompt is refused", () =>
  inVirtualTime(async () => {
    const shell = (command) => `${command.replaceAll("\0", "")}\nCommands: mem threads\r\nch> `;
    await expect(stranger(shell).connect()).rejects.toMatchObject({ code: "not-an-analyzer" });
  }));

test.each([undefined, "rigexpert"])("a device that never stops talking is given up within 15 s (%s)", (model) =>
  inVirtualTime(async () => {
    const { device, connect } = stranger();
    const talk = () => (device.port?.destroyed || device.port?.push("$GPGGA,1\r\n"), setTimeout(talk, 20));
    talk();
    await expect(connect({ model })).rejects.toThrow(/COM7/);
    expect(performance.now()).toBeLessThan(15_000);
  }),
);

test("an unknown kind of analyzer is refused before the port is opened", async () => {
  const { device, connect } = stranger();
  await expect(connect({ model: "sark" })).rejects.toThrow(/"sark".*nanovna, rigexpert/);
  expect(device.baudRates).toEqual([]);
});

test("connecting can be called off at any command, and the analyzer is left running", async () => {
  for (const command of ["\r", "info\r", "pause\r", "cal\r"]) {
    await inVirtualTime(async () => {
      const rig = new Rig("h4");
      const stopper = new AbortController();
      rig.toDevice = (bytes) => (bytes === command && stopper.abort(new Error("called off")), bytes);
      await expect(rig.connect({ signal: stopper.signal })).rejects.toThrow("called off");
      await elapse(100);
      expect(rig.simulator.state.running).toBe(true);
    });
  }
});

test("a digit lost from the analyzer's own range does not change what is put back", () =>
  inVirtualTime(async () => {
    const rig = new Rig("f-v3");
    const before = rig.simulator.state;
    const tampering = rig.garble(/^sweep\r/, (bytes) => bytes.replace("0000", "000"));
    await rig.sweep(plan());
    expect(tampering.count).toBe(1);
    expect(rig.simulator.state).toEqual(before);
  }));
