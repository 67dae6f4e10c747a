import { expect, test, vi } from "vitest";
import { complex } from "#shared/rf/complex";
import { hexOf, hostOf, tabled } from "./host";

const THREE_POINTS = "202600 2300c0cf6a0000000000 2310f049020000000000 21200300 21220100";
const IDENTIFY = "10f0 10f1 10f2 10f3 10f4";

const recordsOf = (hex) => hex.match(/.{64}/g).map((record) => Buffer.from(record, "hex"));
const indicesOf = (hex) => recordsOf(hex).map((record) => record.readUInt16LE(24));
const reflectedOf = (hex) => recordsOf(hex).map((record) => record.readInt32LE(8) / 2 ** 30);

test("the transcript of a sweep, checksums included", () => {
  const load = tabled({ 7e6: [0.125, 0.5], 7.15e6: [0, 0.25], 7.3e6: [0.25, -0.5] });
  const host = hostOf("v2-plus", { ...load, errorBox: false });
  expect(host.sayHex("00000000000000000000 0d")).toBe("32");
  expect(host.sayHex(IDENTIFY)).toBe("0201030103");
  expect(host.sayHex(THREE_POINTS, 11)).toBe("");
  expect(host.sayHex("203000 183003").match(/.{64}/g)).toEqual([
    "000000400000000000000010000000e000000000000000000200000000000007",
    "0000004000000000000000080000002000000000000000000000000000000065",
    "0000004000000000000000000000001000000000000000000100000000000058",
  ]);
  expect(host.simulator.state.usbMode).toBe(true);
  host.sayHex("202602");
  expect(host.simulator.state.usbMode).toBe(false);
});

test.each([
  ["v2", "0201020103"],
  ["v2-plus4", "0201040103"],
  ["litevna", "0201020202"],
  ["v2-bootloader", "020100ff00"],
])("%s identifies as %s", (model, identity) => {
  expect(hostOf(model).sayHex(IDENTIFY)).toBe(identity);
});

test("text leaves the parser in mid-command, and zeros bring it back", () => {
  const host = hostOf("v2");
  expect(host.say("info\r")).toBe("");
  expect(host.sayHex("0d")).toBe("");
  expect(host.sayHex("00000000000000000000 0d")).toBe("32");
});

test("an idle host gets 127 stale records, and then a gap", () => {
  const host = hostOf("v2");
  host.sayHex("21200004 203000", 5000);
  expect(indicesOf(host.sayHex("183080")).slice(-2)).toEqual([126, 500]);
});

test("new settings leave the old records in the queue", () => {
  const host = hostOf("v2", { errorBox: false, reflectionAt: (hertz) => complex(hertz < 7.5e6 ? 0.5 : 0.25) });
  host.sayHex(THREE_POINTS, 25);
  expect(reflectedOf(host.sayHex("2300 00127a0000000000 183003"))).toEqual([0.5, 0.5, 0.25]);
});

test("points beyond the limit read back, and never come", () => {
  const host = hostOf("v2", { pointSeconds: 1e-3 });
  const reply = host.sayHex("2120d007 1120 183000");
  expect(reply.slice(0, 4)).toBe("d007");
  expect(Math.max(...indicesOf(reply.slice(4)))).toBe(1023);
});

test("records come at the pace of the points, and no command is read meanwhile", () => {
  const host = hostOf("v2", { pointSeconds: 500e-6 });
  expect(host.sayHex(`${THREE_POINTS} 203000 1830c8 0d`, 50)).toHaveLength(100 * 64);
  expect(hexOf(host.wait(50))).toMatch(/^(.{64}){100}32$/);
  expect(vi.getTimerCount()).toBe(0);
});

test("data is raw, and only a LiteVNA corrects it in mode 3", () => {
  const readLoad = (model) => {
    const host = hostOf(model, { reflectionAt: () => complex(0) });
    return reflectedOf(host.sayHex(`${THREE_POINTS} 202603 203000 183001`))[0];
  };
  expect(readLoad("v2")).toBeGreaterThan(0.01);
  expect(readLoad("litevna")).toBe(0);
});

test("firmware 1.0 answers the request to leave USB mode with an endless stream", () => {
  const host = hostOf("v2-1.0");
  host.sayHex("202602", 100);
  expect(host.sayHex("202600", 100).length).toBeGreaterThan(1000);
});
