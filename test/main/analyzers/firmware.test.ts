// What each firmware does that a host does not expect, through a loopback socket.
import { sum } from "d3-array";
import { describe, expect, test } from "vitest";
import { sceneNamed } from "#main/simulator/scenes";
import { complex, polar } from "#shared/rf/complex";
import { onBridge } from "#test/support/links";
import { NOISE, Rig, plan, portWith, worstError } from "#test/support/rig";
import { elapse, inVirtualTime } from "#test/support/virtual-time";

const over = (startHz, stopHz, points = 51) => plan(points, { ranges: [{ startHz, stopHz }] });
const scannedPoints = (rig) => [...rig.sent.matchAll(/scan \d+ \d+ (\d+)/g)].map(([, points]) => Number(points));

const TWO_METRES = { startHz: 140e6, stopHz: 150e6, points: 101 };
const TWENTY_METRES = { startHz: 14e6, stopHz: 14.35e6, points: 101 };

describe("the analyzer's own calibration", () => {
  test.each(["h4", "original", "f-v2"])(
    "%s, calibrated for 2 m, is warned of on 20 m and not on 2 m",
    async (model) => {
      const { sweep, simulator } = await onBridge(model, { ownSweep: TWO_METRES, errorBox: true });
      const outside = await sweep(over(14e6, 14.35e6));
      expect(worstError(outside.sweep, simulator)).toBeGreaterThan(0.1);
      expect(outside.warnings).toEqual([
        {
          code: "device-range",
          covered: { startHz: 140e6, stopHz: 150e6 },
          message: expect.stringMatching(/140.000 MHz to 150.000 MHz.*calibrate/),
        },
      ]);

      const inside = await sweep(over(140e6, 150e6));
      expect(worstError(inside.sweep, simulator)).toBeLessThan(6 * NOISE);
      expect(inside.codes).toEqual([]);
      expect((await sweep(over(145e6, 151e6))).codes).toEqual(["device-range"]);
      expect((await sweep(over(14e6, 14.35e6), { raw: true })).codes).toEqual([]);
    },
  );

  test("a slot that is recalled while connected is warned of outside its range", async () => {
    const { open, simulator } = await onBridge("h4");
    const analyzer = await open();
    expect((await analyzer.sweep(plan())).warnings).toEqual([]);
    await analyzer.rest();
    simulator.operate({ kind: "recall", slot: TWO_METRES });
    expect((await analyzer.sweep(plan())).warnings).toMatchObject([{ code: "device-range" }]);
  });

  test("a slot that is recalled during raw sweeps does not correct them unseen", async () => {
    const { open, simulator } = await onBridge("f-v2", { errorBox: true });
    const analyzer = await open();
    await analyzer.sweep(plan(), { raw: true });
    simulator.operate({ kind: "recall", slot: { startHz: 1e6, stopHz: 30e6, points: 101 } });
    expect(worstError((await analyzer.sweep(plan(), { raw: true })).sweep, simulator)).toBeGreaterThan(0.05);
    await analyzer.close();
    expect(simulator.state.correction).toBe(true);
  });

  test.each([
    ["h4", [], "cal'ed", "none"],
    ["h4", ["thru"], "Et cal'ed", "none"],
    ["h4", ["open", "short"], "Es Er cal'ed", "none"],
    ["original", ["open", "load"], "load Er cal'ed", "none"],
    ["h4", ["open", "short", "load"], "load Es Er cal'ed", "device"],
    ["f-v2", ["open", "load"], "load open cal'ed", "none"],
    ["f-v2", ["open", "short", "load"], "load open short cal'ed", "device"],
  ])("%s with %j says %j, and is corrected by %s", async (model, standards, flags, correctedBy) => {
    const { rig, sweep, simulator, found } = await onBridge(model, { standards, errorBox: true });
    const measured = await sweep(plan(21));
    expect(rig.trace.text()).toContain(`cal\\r\\n${flags} \\r\\n`);
    expect(measured.sweep.origin.correctedBy).toBe(correctedBy);
    expect(worstError(measured.sweep, simulator) < 6 * NOISE).toBe(correctedBy === "device");
    expect(simulator.state).toEqual(found);
  });

  test.each(["h4", "original"])(
    "%s is calibrated rightly from its own menu once sweeping has stopped",
    async (model) => {
      const { open, simulator, found } = await onBridge(model, { errorBox: true });
      const analyzer = await open();
      const errorAfterCalibrating = async () => {
        simulator.operate({ kind: "calibrate" });
        return worstError((await analyzer.sweep(over(100e6, 200e6, 21))).sweep, simulator);
      };
      await analyzer.sweep(plan(21));
      await analyzer.rest();
      expect(simulator.state).toEqual({ ...found, running: false });
      expect(await errorAfterCalibrating()).toBeLessThan(6 * NOISE);
      // Without the rest it is spoilt.
      expect(await errorAfterCalibrating()).toBeGreaterThan(0.01);
    },
  );

  test.each([true, false])("a LiteVNA whose calibration is on (%s) is taken at its readings", async (correction) => {
    const { open, simulator } = await onBridge("litevna", { correction, errorBox: true });
    const analyzer = await open();
    for (const raw of [false, true, false]) {
      const { sweep } = await analyzer.sweep(plan(), { raw });
      expect(sweep.origin.correctedBy).toBe(correction && !raw ? "device" : "none");
      expect(worstError(sweep, simulator) < 6 * NOISE).toBe(correction && !raw);
    }
    expect(analyzer.info.correction).toBe(correction ? "on" : "off");
  });

  test.each([
    ["noise", () => ({ noise: 0.03 })],
    ["a load that is being screwed on", (turns = 0) => ({ reflectionAt: () => polar(0.5, 0.01 * turns++) })],
  ])("%s is not taken for a LiteVNA's calibration", (_, options) =>
    inVirtualTime(async () => {
      for (let seed = 1; seed <= 20; seed++) {
        const { sweep } = await new Rig("litevna", { correction: false, seed, ...options() }).sweep(plan(5));
        expect(sweep.origin.correctedBy).toBe("none");
      }
    }),
  );
});

describe("the firmware of 2019", () => {
  test("is taken off its TDR display, in which its rows are no sweep", async () => {
    const { open, simulator } = await onBridge("original-no-mask", { timeDomain: true });
    const analyzer = await open();
    expect(worstError((await analyzer.sweep(plan(), { isTrial: true })).sweep, simulator)).toBeGreaterThan(0.1);
    expect(worstError((await analyzer.sweep(plan())).sweep, simulator)).toBeLessThan(6 * NOISE);
  });

  test.each(["h4", "original"])("is not %s, which stays on its TDR display", async (model) => {
    const { sweep, simulator } = await onBridge(model, { timeDomain: true });
    expect(worstError((await sweep(plan())).sweep, simulator)).toBeLessThan(6 * NOISE);
    expect(simulator.state.timeDomain).toBe(true);
  });

  test("takes one scan for 101 points", async () => {
    const { rig, sweep } = await onBridge("original-no-mask", { pointSeconds: 0.001 });
    await sweep(plan(101));
    expect(scannedPoints(rig)).toEqual([101]);
  });
});

describe("what would work is not refused", () => {
  test.each(["v2-1.0", "v2-1.1"])("%s connects again, and is given no serial number", async (model) => {
    const { sweep, simulator } = await onBridge(model);
    for (let connection = 0; connection < 2; connection++) {
      const measured = await sweep(plan());
      expect(worstError(measured.sweep, simulator)).toBeLessThan(6 * NOISE);
      expect(measured.info.serialNumber).toBeUndefined();
    }
  });

  test.each(["h", "h4", "original"])("%s sweeps to 2.7 GHz, with a warning above 1.5", async (model) => {
    const { sweep, simulator } = await onBridge(model, { correction: false, reflectionAt: (hz) => complex(hz / 1e10) });
    const high = await sweep(over(2.3e9, 2.7e9));
    expect(high.codes).toEqual(["unsure-range"]);
    expect(worstError(high.sweep, simulator)).toBeLessThan(6 * NOISE);
    expect((await sweep(over(1.2e9, 1.5e9))).codes).toEqual([]);
  });
});

describe("the analyzer is left as its owner wants it", () => {
  test.each([21, 401])("a marker and centre/span mode outlast a sweep of %i points", async (points) => {
    const ownSweep = { startHz: 14e6, stopHz: 15e6, points: 201 };
    const { sweep, simulator, found } = await onBridge("h4", { ownSweep, markerHz: 14.235e6, centred: true });
    await sweep(plan(points));
    expect(simulator.state).toEqual({ ...found, markerHz: 14.235e6, centred: true, points: 201 });
  });

  describe.each(["h4", "original", "f", "f-v2"])("%s", (model) => {
    const { startHz, stopHz } = TWO_METRES;

    test("keeps a range that is set on its screen between sweeps, and after the last", async () => {
      const { open, simulator, found } = await onBridge(model, { ownSweep: TWENTY_METRES });
      for (const sweepsAfter of [0, 1]) {
        const analyzer = await open();
        await analyzer.sweep(plan(41));
        simulator.operate({ kind: "set-range", startHz: startHz + sweepsAfter, stopHz });
        if (sweepsAfter) await analyzer.sweep(plan(41));
        await analyzer.close();
        expect(simulator.state).toEqual({ ...found, startHz: startHz + sweepsAfter, stopHz });
      }
    });

    test("keeps a slot that is recalled in the middle of a sweep", async () => {
      const { sweep, simulator, found } = await onBridge(model, { ownSweep: TWENTY_METRES });
      let passes = 0;
      const onProgress = () => ++passes === 1 && simulator.operate({ kind: "recall", slot: TWO_METRES });
      await sweep(plan(model === "h4" ? 802 : 202), { onProgress });
      expect(passes).toBeGreaterThan(1);
      expect(simulator.state).toEqual({ ...found, ...TWO_METRES });
    });
  });

  test.each([
    ["h4", false],
    ["h4", true],
    ["f-v2", false],
    ["f-v2", true],
  ])(
    "%s, lost in a sweep, is put back by the next connection unless a slot was recalled (%s)",
    async (model, recalls) => {
      const { rig, carrier, open, simulator, found } = await onBridge(model);
      const lost = await open();
      await lost.sweep(plan(41));
      rig.toDevice = (bytes) => (bytes.startsWith("scan 6") ? (carrier.reset(), "") : bytes);
      await expect(lost.sweep(plan(51))).rejects.toMatchObject({ code: "analyzer-lost" });
      await lost.close();
      if (recalls) simulator.operate({ kind: "recall", slot: TWO_METRES });
      await (await open({ unrestored: lost.unrestored })).close();
      expect(simulator.state).toEqual({ ...found, ...(recalls && TWO_METRES) });
    },
  );

  test("the points of a recalled slot stay too", async () => {
    const { open, simulator } = await onBridge("h4");
    const analyzer = await open();
    await analyzer.sweep(plan(41));
    simulator.operate({ kind: "recall", slot: { ...TWO_METRES, points: 301 } });
    await analyzer.sweep(plan(41));
    await analyzer.close();
    expect(simulator.state).toMatchObject({ ...TWO_METRES, points: 301 });
  });
});

describe("nothing is slower than it need be", () => {
  const cable = { scene: sceneNamed("good+open") };

  test("an H4 on a long open cable measures each point once", async () => {
    const { rig, sweep, simulator } = await onBridge("h4", cable);
    expect(worstError((await sweep(over(1e6, 450e6, 401))).sweep, simulator)).toBeLessThan(6 * NOISE);
    expect(sum(scannedPoints(rig))).toBe(401);
  });

  test("its settings are read in one round trip before each sweep, and singly once that has failed", () =>
    inVirtualTime(async () => {
      const rig = new Rig("h4");
      const analyzer = await rig.connect();
      const writes = [];
      async function writesOfSweep() {
        writes.length = 0;
        expect(worstError((await analyzer.sweep(plan())).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
        return writes.length;
      }
      rig.toDevice = (bytes) => (writes.push(bytes), bytes);
      for (let sweeps = 0; sweeps < 2; sweeps++) await writesOfSweep();
      expect(await writesOfSweep()).toBe(2);
      rig.garble(/\rcal/, (reply) => reply.replace("edelay", "edlay"));
      await writesOfSweep();
      expect(await writesOfSweep()).toBe(5);
    }));

  test("on native USB it does not print them a second time either", () =>
    inVirtualTime(async () => {
      const rig = new Rig("h4", cable);
      const port = portWith(() => rig.open(), { vendorId: "0483", productId: "5740" });
      await rig.sweep(over(1e6, 900e6, 401), { port });
      expect(rig.sent.match(/scan \d+|data/g)).toEqual(["scan 1000000"]);
    }));

  test.each(["litevna", "v2-1.1"])("%s that outruns a slow network is read in pieces that fit its FIFO", (model) =>
    inVirtualTime(async () => {
      const rig = new Rig(model, { scene: sceneNamed("good+through") });
      rig.toDevice = (bytes) => (rig.stall(200), bytes);
      const analyzer = await rig.connect();
      const { sweep } = await analyzer.sweep(plan(2001, { transmission: true }));
      expect(worstError(sweep, rig.simulator)).toBeLessThan(6 * NOISE);
      expect(Math.min(...sweep.s21.re.map((re, i) => Math.hypot(re, sweep.s21.im[i])))).toBeGreaterThan(0.9);
      expect([sweep.re.length, analyzer.repeats]).toEqual([2001, 1]);
    }),
  );

  test("a RigExpert is stopped in the middle of a pass", async () => {
    const { rig, open, simulator, found } = await onBridge("aa-600", { pointSeconds: 0.1 });
    const analyzer = await open();
    const stopper = new AbortController();
    rig.toHost = (bytes) => (bytes.includes(",") && stopper.abort(new Error("enough")), bytes);
    await expect(analyzer.sweep(plan(401), { signal: stopper.signal })).rejects.toThrow("enough");
    expect(await analyzer.close()).toBe(true);
    expect(rig.trace.text().match(/\d,/g).length).toBeLessThan(100);
    expect(simulator.state).toEqual(found);
  });

  test("stopping it takes no time at all, and the next sweep is sound", () =>
    inVirtualTime(async () => {
      const rig = new Rig("aa-600", { pointSeconds: 0.1 });
      const analyzer = await rig.connect();
      const stopper = new AbortController();
      const sweeping = analyzer.sweep(plan(401), { signal: stopper.signal });
      await elapse(450);
      const stoppedMs = performance.now();
      stopper.abort(new Error("enough"));
      await expect(sweeping).rejects.toThrow("enough");
      expect(performance.now()).toBe(stoppedMs);
      expect(worstError((await analyzer.sweep(plan(11))).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
      expect(analyzer.repeats).toBe(0);
    }));
});
