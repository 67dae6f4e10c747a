import { Duplex } from "node:stream";
import { describe, expect, onTestFinished, test } from "vitest";
import { MODEL_NAMES } from "#main/simulator/models";
import { sceneNamed } from "#main/simulator/scenes";
import { openAnalyzer } from "#main/station/open-analyzer";
import { complex } from "#shared/rf/complex";
import { ptyFor } from "#test/support/pty";
import { NOISE, Rig, kindOf, plan, worstError } from "#test/support/rig";
import { socatPath } from "#test/support/tools";
import { elapse, inVirtualTime } from "#test/support/virtual-time";

const FAMILIES = {
  h4: "NanoVNA-H4",
  h: "NanoVNA-H",
  original: "NanoVNA",
  "original-no-mask": "NanoVNA",
  "original-no-scan": "NanoVNA",
  f: "NanoVNA-F",
  "f-v2": "NanoVNA-F V2",
  "f-v3": "NanoVNA-F V3",
  sv4401a: "SV4401A",
  sv6301a: "SV6301A",
  jncradio: "JNCRadio VNA 3G",
  v2: "NanoVNA V2",
  "v2-plus": "NanoVNA V2 Plus",
  "v2-plus4": "NanoVNA V2 Plus4",
  litevna: "LiteVNA",
  "aa-30": "RigExpert AA-30",
  "aa-230-zoom": "RigExpert AA-230 ZOOM",
  "aa-30-zero": "RigExpert AA-30 ZERO",
  "stick-230": "RigExpert Stick 230",
  match: "RigExpert Match",
  eu1ky: "EU1KY (as AA-600)",
};

const TWO_PORTS = Object.keys(FAMILIES).filter((model) => !kindOf(model));

/** An earlier program asked for a sweep, read none of it, and died in the middle of its next command. */
function leftoversFor(model) {
  if (kindOf(model)) return "ON\rFQ7000000\rSW1000\rFRX200\r";
  return /^(v2|litevna)/.test(model) ? "\x21\x20\x65\x00\x18\x30\xc8\x23\x00\xc0\xcf" : "data 0\rfrequenc";
}

/** Hands on what the device sends a few bytes at a time, each piece in a turn of its own. */
function inPieces(device) {
  let size = 0;
  async function* pieces() {
    for await (const chunk of device) {
      for (let at = 0; at < chunk.length; at += size) {
        size = (size % 29) + 1;
        yield chunk.subarray(at, at + size);
        await new Promise(setImmediate);
      }
    }
  }
  return Duplex.from({ readable: Duplex.from(pieces()), writable: device });
}

describe.runIf(socatPath)("through the serial binding", () => {
  test.concurrent.for(Object.entries(FAMILIES))(
    "%s gives true values, with leftovers waiting and replies in pieces, and is left as found",
    async ([model, name], { expect, onTestFinished }) => {
      const { simulator } = new Rig(model, { pointSeconds: 0.0002 });
      const before = simulator.state;
      const device = simulator.connect();
      const pty = await ptyFor(inPieces(device));
      onTestFinished(pty.close);
      device.write(Buffer.from(leftoversFor(model), "latin1"));

      const analyzer = await openAnalyzer(pty.path, { model: kindOf(model) });
      const { sweep } = await analyzer.sweep(plan(241));
      await analyzer.close();

      expect(analyzer.info.model).toBe(name);
      expect(sweep.frequencyHz).toHaveLength(241);
      sweep.frequencyHz.forEach((hz, i) => expect(Math.abs(hz - (6.5e6 + 5000 * i))).toBeLessThanOrEqual(1));
      expect(worstError(sweep, simulator)).toBeLessThan(6 * NOISE);
      expect(sweep.origin.simulated).toBeUndefined();
      expect(simulator.state).toEqual(before);
    },
  );

  test("a port is free again after closing, and busy until then", async () => {
    const pty = await ptyFor(new Rig("h4").simulator);
    onTestFinished(pty.close);
    const first = await openAnalyzer(pty.path);
    await expect(openAnalyzer(pty.path)).rejects.toMatchObject({
      code: "port-busy",
      message: expect.stringContaining(pty.path),
    });
    await first.close();
    await (await openAnalyzer(pty.path)).close();
  });

  test("pitfall: unplugging while idle is found at the next rest", async () => {
    const { simulator } = new Rig("h4");
    const pty = await ptyFor(simulator);
    const analyzer = await openAnalyzer(pty.path);
    await analyzer.rest();
    await pty.close();
    await expect(analyzer.rest()).rejects.toMatchObject({ code: "analyzer-lost" });
    await analyzer.close();
  });

  test("pitfall: a port without USB identity that appears later is opened then", async () => {
    const { simulator } = new Rig("v2");
    const gone = await ptyFor(simulator);
    await gone.close();
    await expect(openAnalyzer(gone.path)).rejects.toMatchObject({ code: "no-such-port" });
    const pty = await ptyFor(simulator, { path: gone.path });
    onTestFinished(pty.close);
    const analyzer = await openAnalyzer(pty.path);
    expect(analyzer.info.model).toBe("NanoVNA V2");
    await analyzer.close();
  });
});

test("the demo goes through the driver and says that it is simulated", async () => {
  const analyzer = await openAnalyzer("demo");
  const { sweep } = await analyzer.sweep(plan(11));
  await analyzer.close();
  expect(sweep.origin).toMatchObject({ name: "NanoVNA-H4", simulated: true, correctedBy: "device" });
});

test.each(Object.keys(FAMILIES))("%s gives exactly the points asked for, however few or odd", (model) =>
  inVirtualTime(async () => {
    const rig = new Rig(model);
    const analyzer = await rig.connect();
    for (const points of [2, 3, 40, 60, 102, 1026]) {
      const { sweep, warnings } = await analyzer.sweep(plan(points));
      expect(warnings).toEqual([]);
      expect(sweep.frequencyHz).toHaveLength(points);
      expect(sweep.frequencyHz[0]).toBe(6.5e6);
      // These three round their step, and so end short.
      expect(7.7e6 - sweep.frequencyHz[points - 1]).toBeLessThanOrEqual(/^(f|eu1ky|.*no-scan)$/.test(model) ? 500 : 0);
      expect(worstError(sweep, rig.simulator)).toBeLessThan(6 * NOISE);
    }
  }),
);

test.each([...TWO_PORTS, "v2-1.0"])("%s measures S21 when asked, and only then", (model) =>
  inVirtualTime(async () => {
    const rig = new Rig(model, { scene: sceneNamed("through") });
    expect((await rig.sweep(plan(101))).sweep.s21).toBeUndefined();
    const { s21 } = (await rig.sweep(plan(101, { transmission: true }))).sweep;
    expect(s21.re).toHaveLength(101);
    s21.re.forEach((re, i) => expect(complex(re, s21.im[i])).toBeCloseToComplex(1, 0, 2));
  }),
);

test.each(MODEL_NAMES.filter((model) => /^aa-\d+$/.test(model)))("%s reaches as far as its name says", (model) =>
  inVirtualTime(async () => {
    const analyzer = await new Rig(model).connect();
    expect(analyzer.info.range).toEqual({ startHz: 100e3, stopHz: Number(model.slice(3)) * 1e6 });
  }),
);

test.each(["original", "original-no-mask"])("%s may print a decimal comma", (model) =>
  inVirtualTime(async () => {
    const rig = new Rig(model);
    rig.toHost = (bytes) => (/^(scan|data)/.test(rig.command) ? bytes.replaceAll(".", ",") : bytes);
    expect(worstError((await rig.sweep()).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
  }),
);

test("a V2 with firmware 1.0 is never told to leave USB mode, which would start an endless stream", () =>
  inVirtualTime(async () => {
    const rig = new Rig("v2-1.0");
    await rig.sweep();
    await elapse(10);
    expect(rig.sent).not.toContain("\x20\x26\x02");
  }));

test("a V2 is set up once for repeated sweeps, and still gives what is connected now", () =>
  inVirtualTime(async () => {
    const rig = new Rig("v2");
    const analyzer = await rig.connect();
    await analyzer.sweep(plan());
    await elapse(1000);
    rig.simulator.scene = sceneNamed("short");
    rig.sent = "";
    expect(worstError((await analyzer.sweep(plan())).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
    expect(rig.sent).not.toContain("\x23\x00");
  }));

test("a V2 reaches frequencies that need more than 32 bits", () =>
  inVirtualTime(async () => {
    const rig = new Rig("litevna", { reflectionAt: (hz) => complex(hz / 1e10) });
    const { sweep } = await rig.sweep(plan(14, { ranges: [{ startHz: 5e9, stopHz: 6.3e9 }] }));
    expect(sweep.re[13]).toBeCloseTo(0.63, 2);
  }));

test("firmware without scan is waited for even when its readings have no noise to show a new sweep by", () =>
  inVirtualTime(async () => {
    const rig = new Rig("original-no-scan", { noise: 0, pointSeconds: 0.012 });
    const analyzer = await rig.connect();
    await analyzer.sweep(plan());
    rig.simulator.scene = sceneNamed("short");
    expect(worstError((await analyzer.sweep(plan())).sweep, rig.simulator)).toBeLessThan(1e-6);
  }));

test("firmware without scan is not waited for in vain when its rows are new at once", () =>
  inVirtualTime(async () => {
    const rig = new Rig("f", { noise: 0, pointSeconds: 0 });
    // As if it went on sweeping while paused.
    rig.toDevice = (bytes) => bytes.replace("pause", "resume");
    rig.toHost = (bytes) => (rig.command === "pause\r" ? bytes.replace("resume", "pause") : bytes);
    const { sweep, sweepMs } = await rig.sweep();
    expect(worstError(sweep, rig.simulator)).toBeLessThan(1e-5);
    expect(sweepMs).toBeLessThan(3500);
  }));

test.each([",", " "])("a RigExpert may put several rows on a line, with %j between them", (separator) =>
  inVirtualTime(async () => {
    const rig = new Rig("aa-600", { pointSeconds: 0 });
    const tampering = rig.garble(/^FRX/, (reply) => reply.replace(/\r\n(?=\d)/g, separator), Infinity);
    expect(worstError((await rig.sweep()).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
    expect(tampering.count).toBeGreaterThan(0);
  }),
);

test("the points limit that the firmware names replaces the one that was assumed", () =>
  inVirtualTime(async () => {
    const rig = new Rig("h");
    rig.toHost = (bytes) => bytes.replace("[p:101", "[p:401");
    expect((await rig.sweep(plan(401))).sweep.re).toHaveLength(401);
    expect(rig.trace.text()).toContain("exceeds range");
  }));
