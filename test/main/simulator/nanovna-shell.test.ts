import { describe, expect, test, vi } from "vitest";
import { complex } from "#shared/rf/complex";
import { hostOf, tabled, textOf } from "./host";

const constant = (re, im) => ({ reflectionAt: () => complex(re, im) });

describe("transcripts", () => {
  test("a text scan", () => {
    const load = tabled({
      14e6: [0.125, -0.25],
      14116667: [0.0625, -0.125],
      14233333: [0.03125, 0],
      14.35e6: [0.0625, 0.125],
    });
    expect(hostOf("h4", load).say("scan 14000000 14350000 4 3\r")).toBe(
      "scan 14000000 14350000 4 3\r\n" +
        "14000000 0.125000000 -0.250000000 \r\n14116667 0.062500000 -0.125000000 \r\n" +
        "14233333 0.031250000 0.000000000 \r\n14350000 0.062500000 0.125000000 \r\nch> ",
    );
  });

  test.each(["scan 7000000 7300000 2 131", "scan_bin 7000000 7300000 2 3"])("%s is binary", (command) => {
    const block = textOf("83000200 c0cf6a00 0000803e 000000bf a0636f00 0000003e 0000003f");
    const host = hostOf("h4", tabled({ 7e6: [0.25, -0.5], 7.3e6: [0.125, 0.5] }));
    expect(host.say(`${command}\r`)).toBe(`${command}\r\n${block}ch> `);
  });
});

describe("framing", () => {
  test("a greeting waits in the port", () => {
    expect(hostOf("h").greeting).toBe("\r\nNanoVNA Shell\r\nch> ");
  });

  test.each([
    ["h4", "\0\0\r", "\r\nch> "],
    ["h4", "\r\n", "\r\nch> "],
    ["f-v2", "\r\n", "\r\nch> \r\nch> "],
    ["h4", "VER\r", "VER\r\nVER?\r\nch> "],
    ["f", "info\r", "info\r\nCommand not recognised.\r\nch> "],
    ["h4", "versiox\bn\r", "versiox\b \bn\r\n1.2.52\r\nch> "],
    ["original", "scan 1 2 3 4 \r", "scan 1 2 3 4 \r\ntoo many arguments, max 4\r\nch> "],
    ["original", `${"x".repeat(60)}\r`, `${"x".repeat(47)}\r\n${"x".repeat(47)}?\r\nch> `],
  ])("%s answers %j", (model, typed, answer) => {
    expect(hostOf(model).say(typed)).toBe(answer);
  });
});

test.each([
  ["h4", "scan", "usage: scan {start(Hz)} {stop(Hz)} [points] [outmask]"],
  ["original-no-mask", "scan", "usage: sweep {start(Hz)} {stop(Hz)} [points]"],
  ["original-no-scan", "scan", "scan?"],
  ["h4", "scan 2 1", "frequency range is invalid"],
  ["h4", "scan 1 2 402", "sweep points exceeds range 401"],
  ["f-v2", "scan 1 2 10", "sweep points exceeds range 11 -201"],
  ["h4", "bandwidth", "bandwidth 3 (1000Hz)"],
  ["h4", "bandwidth 1000", "bandwidth 488 (8Hz)"],
  ["h4", "bandwidth 100 hz", "bandwidth 39 (100Hz)"],
  ["original", "bandwidth", "usage: bandwidth {1000|300|100|30|10}"],
  ["h4", "cal", "load Es Er Et cal'ed "],
  ["h4", "info", "Board: NanoVNA-H 4"],
  ["h4", "scan 7M 0x10 2 1", "7 "],
  ["tinysa", "info", "tinySA v0.3"],
])("%s: %s gives %j", (model, command, line) => {
  expect(hostOf(model).ask(command)[0]).toBe(line);
});

describe("numbers", () => {
  test("the decimal comma", () => {
    const host = hostOf("h4", { ...constant(0.5, -0.25), decimalComma: true });
    expect(host.ask("scan 1000000 2000000 2 2")[0]).toBe("0,500000000 -0,250000000 ");
  });

  test("infinity is the byte 0x19", () => {
    expect(hostOf("h4", constant(-Infinity, 0)).ask("scan 1000000 2000000 2 2")[0]).toBe("-\x19  0.000000000 ");
  });

  test("the -F family writes six decimals, and a negative zero", () => {
    expect(hostOf("f-v2", constant(0.5, -1e-9)).ask("scan 1000000 2000000 11 2")[0]).toBe("0.500000 -0.000000 ");
  });

  test("the oldest firmware counts in steps of 100 Hz", () => {
    const host = hostOf("original-no-scan");
    host.ask("sweep 7000000 7012345");
    expect(host.ask("frequencies").slice(-2)).toEqual(["7012100", "7012300"]);
  });
});

describe("state", () => {
  test.each([
    ["h4", { startHz: 50e3, points: 101 }],
    ["f-v3", { startHz: 7e6, points: 101 }],
    ["original", { startHz: 50e3, points: 101 }],
  ])("a scan leaves %s paused, with %j stored", (model, stored) => {
    const host = hostOf(model);
    host.ask("scan 7000000 7300000 101");
    expect(host.simulator.state).toMatchObject({ ...stored, running: false });
    host.ask("resume");
    expect(host.simulator.state.running).toBe(true);
  });

  test("data straight after sweep is old values under new frequencies", () => {
    const host = hostOf("f", { reflectionAt: (hertz) => complex(hertz < 1e6 ? 0.5 : 0.25) });
    host.wait(1000);
    expect(host.say("sweep 7000000 7300000\rdata 0\r", 1)).toContain("data 0\r\n0.500000 ");
    host.wait(1000);
    expect(host.ask("data 0")[0]).toBe("0.250000 0.000000");
  });

  test("bit 3 of the mask skips the correction only where the firmware knows it", () => {
    const firstRow = (model) => hostOf(model, constant(0, 0)).ask("scan 1000000 2000000 2 10")[0];
    expect(firstRow("original")).toBe("0.000000000 0.000000000 ");
    expect(Number.parseFloat(firstRow("h4"))).toBeGreaterThan(0.01);
  });
});

describe("pace", () => {
  test("only the echo comes until the whole scan is done, and input waits", () => {
    const host = hostOf("h4", { pointSeconds: 500e-6 });
    expect(host.say("scan 7000000 7300000 400 2\rversion\r", 198)).toBe("scan 7000000 7300000 400 2\r\n");
    expect(host.wait(3)).toMatch(/^(\S+ \S+ \r\n){400}ch> version\r\n1.2.52\r\nch> $/);
  });

  test("two channels at 100 Hz take 2 × 10.35 ms a point", () => {
    const host = hostOf("h4", { bandwidthHz: 100 });
    expect(host.say("scan 7000000 7300000 100 6\r", 2060)).not.toContain("ch> ");
    expect(host.wait(20)).toContain("ch> ");
  });

  test("an idle analyzer keeps no timer", () => {
    hostOf("h4").ask("resume");
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe("a mask", () => {
  const rowsOf = (model, mask) =>
    hostOf(model, constant(0.25, -0.5))
      .ask(`scan 7000000 7300000 11 ${mask}`)
      .map((row) => row.trim().split(/\s+/).map(Number));

  test.each(["0b110", "0o6", "0x6"])("may be written %s on the original firmware", (mask) => {
    expect(rowsOf("original", mask)).toEqual(Array(11).fill([0.25, -0.5, 0, 0]));
  });

  test("is heeded by a JNCRadio, and not by an SV4401A", () => {
    expect(rowsOf("jncradio", "0b110")).toEqual(Array(11).fill([0.25, -0.5, 0, 0]));
    expect(hostOf("sv4401a").ask("scan 7000000 7300000 101 0b110")).toEqual([]);
  });
});
