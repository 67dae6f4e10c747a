import { deviation } from "d3-array";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { place } from "#main/analyzers/sweeping/passes";
import { NOISE, Rig, plan, worstError } from "#test/support/rig";
import { elapse, inVirtualTime } from "#test/support/virtual-time";

const range = (startHz, stopHz) => ({ ranges: [{ startHz, stopHz }] });

test("a pass has the wanted point, lies on the grid and suits the analyzer", () => {
  const count = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(
      count(2, 300),
      count(0, 299),
      count(1, 300),
      count(2, 101),
      count(0, 3),
      (length, at, points, fewest, more) => {
        const { from, to, stride } = place(at % length, points, length, { fewest, most: fewest + more });
        expect([0 <= from, from <= at % length, at % length < to, to <= length]).not.toContain(false);
        expect((to - from - 1) * stride + 1).toBeGreaterThanOrEqual(fewest);
        expect((to - from - 1) * stride + 1).toBeLessThanOrEqual(fewest + more);
      },
    ),
  );
});

test.each(["h4", "v2"])("%s takes 100,001 points, and shows the checked ones as they come", (model) =>
  inVirtualTime(async () => {
    const rig = new Rig(model, { pointSeconds: 1e-5, reflectionAt: (hz) => ({ re: hz / 1e8, im: 0 }) });
    const fractions = [];
    let halfway;
    const onProgress = (fraction, soFar) => {
      fractions.push(fraction);
      if (fraction >= 0.5) halfway ??= { fraction, sweep: soFar() };
    };
    const { sweep } = await rig.sweep(plan(100_001, range(1e6, 30e6)), { onProgress });
    expect(sweep.frequencyHz.every((hz, i) => hz === 1e6 + 290 * i)).toBe(true);
    expect(sweep.frequencyHz).toHaveLength(100_001);
    expect(worstError(sweep, rig.simulator)).toBeLessThan(6 * NOISE);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    expect(halfway.sweep.re).toEqual(sweep.re.slice(0, Math.round(halfway.fraction * 100_001)));
  }),
);

test("several bands share the points, and none falls between them", () =>
  inVirtualTime(async () => {
    const rig = new Rig("h4");
    const ranges = [
      { startHz: 7e6, stopHz: 7.2e6 },
      { startHz: 14e6, stopHz: 14.35e6 },
    ];
    const { sweep } = await rig.sweep(plan(202, { ranges }));
    expect([0, 100, 101, 201].map((i) => sweep.frequencyHz[i])).toEqual([7e6, 7.2e6, 14e6, 14.35e6]);
    expect(rig.sent.match(/scan \d+ \d+ \d+/g)).toEqual(["scan 7000000 7200000 101", "scan 14000000 14350000 101"]);
    expect(worstError(sweep, rig.simulator)).toBeLessThan(6 * NOISE);
  }));

test.each(["h4", "f-v2", "v2", "aa-600"])("%s: the mean of 16 readings has a quarter of the noise", (model) =>
  inVirtualTime(async () => {
    const rig = new Rig(model, { noise: 0.002, reflectionAt: () => ({ re: 0.2, im: 0 }) });
    const { sweep } = await rig.sweep(plan(601, { averages: 16 }));
    expect(deviation(sweep.re)).toBeWithinPercent(0.0005, 12);
  }),
);

test.each([
  ["h4", range(1e6, 3e9), /3000.000 MHz is beyond the range of the NanoVNA-H4/],
  ["v2", range(10e3, 1e6), /beyond the range of the NanoVNA V2: 50.0 kHz/],
  ["aa-30", range(1e6, 50e6), /beyond the range of the RigExpert AA-30/],
  ["h4", range(7e6, 7e6), /must be below the stop/],
  ["f", range(7e6, 7.001e6), /steps by 100 Hz/],
  ["h4", { points: 100_002 }, /100,001/],
  ["aa-30", { transmission: true }, /cannot measure S21/],
  ["h4", { bandwidthHz: 77 }, /It offers 4000, 2000, 1000/],
  ["v2", { bandwidthHz: 1000 }, /cannot be set/],
])("pitfall: %s refuses %j before anything is sent", (model, changes, message) =>
  inVirtualTime(async () => {
    const rig = new Rig(model);
    const analyzer = await rig.connect();
    rig.sent = "";
    expect(() => analyzer.check(plan(101, changes))).toThrow(message);
    await expect(analyzer.sweep(plan(101, changes))).rejects.toThrow(message);
    expect(rig.sent).toBe("");
  }),
);

test.each([
  ["v2", range(144e6, 144.5e6), "coarse-steps"],
  ["eu1ky", range(430e6, 440e6), "unsure-range"],
])("%s warns that it may not do justice to %j", (model, changes, code) =>
  inVirtualTime(async () => {
    expect((await new Rig(model).sweep(plan(101, changes))).warnings).toMatchObject([{ code }]);
  }),
);

describe("the analyzer's own correction", () => {
  test.each(["h4", "original", "original-no-mask", "f", "f-v2", "sv4401a"])(
    "%s: bypassed for raw sweeps only",
    (model) =>
      inVirtualTime(async () => {
        const rig = new Rig(model, { errorBox: true, correction: true });
        const before = rig.simulator.state;
        const analyzer = await rig.connect();
        for (const raw of [true, false, true]) {
          const { sweep } = await analyzer.sweep(plan(), { raw });
          expect(sweep.origin.correctedBy).toBe(raw ? "none" : "device");
          expect(worstError(sweep, rig.simulator) > 0.05).toBe(raw);
          await analyzer.rest();
          expect(analyzer.info.correction).toBe("on");
        }
        await analyzer.close();
        expect(rig.simulator.state).toEqual(before);
      }),
  );

  test.each([
    ["h4", "none", "off"],
    ["original", "none", "off"],
    ["litevna", "none", "off"],
    ["aa-600", "device", "built-in"],
  ])("%s without a calibration switched on is corrected by %s", (model, correctedBy, correction) =>
    inVirtualTime(async () => {
      const rig = new Rig(model, { correction: false });
      const before = rig.simulator.state;
      const analyzer = await rig.connect();
      for (const raw of [true, false]) {
        expect((await analyzer.sweep(plan(), { raw })).sweep.origin.correctedBy).toBe(correctedBy);
      }
      expect(analyzer.info.correction).toBe(correction);
      await analyzer.close();
      expect(rig.simulator.state).toEqual(before);
    }),
  );

  test("switching it off on the analyzer shows in the next sweep", () =>
    inVirtualTime(async () => {
      const rig = new Rig("h4");
      const port = rig.open();
      const analyzer = await rig.connect({ open: async () => port });
      expect((await analyzer.sweep(plan())).sweep.origin.correctedBy).toBe("device");
      port.write("cal off\r");
      await elapse(100);
      expect((await analyzer.sweep(plan())).sweep.origin.correctedBy).toBe("none");
    }));

  test("an electrical delay is warned of, kept out of raw sweeps, and put back", () =>
    inVirtualTime(async () => {
      const rig = new Rig("original");
      rig.simulator.connect().write("edelay 5000\r");
      await elapse(1000);
      expect(worstError((await rig.sweep(plan(), { raw: true })).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
      const { warnings } = await rig.sweep();
      expect(warnings).toEqual([{ code: "device-delay", message: expect.stringContaining("5.00 ns") }]);
    }));
});

test.each(["h4", "original"])("%s takes a bandwidth for as long as a plan asks for it", (model) =>
  inVirtualTime(async () => {
    const rig = new Rig(model);
    const analyzer = await rig.connect();
    for (const bandwidthHz of [...analyzer.info.bandwidthsHz, undefined, 100]) {
      await analyzer.sweep(plan(21, { bandwidthHz }));
      expect(rig.simulator.state.bandwidthHz).toBe(bandwidthHz ?? 1000);
    }
    await analyzer.close();
    expect(rig.simulator.state.bandwidthHz).toBe(1000);
  }),
);

describe.each(["h4", "original", "f-v3", "v2", "aa-600", "eu1ky"])("%s at its real pace", (model) => {
  test("stops within a pass when told, and stays usable", () =>
    inVirtualTime(async () => {
      const rig = new Rig(model, { pointSeconds: undefined });
      const analyzer = await rig.connect();
      const stopper = new AbortController();
      const sweeping = analyzer.sweep(plan(10_001), { signal: stopper.signal });
      await elapse(6000);
      const stoppedMs = performance.now();
      stopper.abort(new Error("enough"));
      await expect(sweeping).rejects.toThrow("enough");
      expect(performance.now() - stoppedMs).toBeLessThan(2500);
      expect(worstError((await analyzer.sweep(plan())).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
    }));

  test("is left as found when closed in the middle of a raw sweep", () =>
    inVirtualTime(async () => {
      const rig = new Rig(model, { pointSeconds: undefined });
      const before = rig.simulator.state;
      const analyzer = await rig.connect();
      const sweeping = analyzer.sweep(plan(10_001), { raw: true }).catch((error) => error);
      await elapse(3000);
      await analyzer.close();
      expect(await sweeping).toMatchObject({ code: "analyzer-closed" });
      expect(rig.simulator.state).toEqual(before);
      await expect(analyzer.rest()).rejects.toMatchObject({ code: "analyzer-closed" });
    }));
});

test("an idle RigExpert has its RF off", () =>
  inVirtualTime(async () => {
    const rig = new Rig("aa-600");
    const analyzer = await rig.connect();
    await analyzer.sweep(plan());
    await analyzer.rest();
    expect(rig.simulator.state.rfOn).toBe(false);
  }));
