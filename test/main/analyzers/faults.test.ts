import { describe, expect, test } from "vitest";
import { sceneNamed } from "#main/simulator/scenes";
import { complex, conj, div, polar, sub } from "#shared/rf/complex";
import { runCampaign } from "#test/faults/campaign";
import { NOISE, Rig, plan, worstError } from "#test/support/rig";
import { elapse, inVirtualTime } from "#test/support/virtual-time";

const PROTOCOLS = ["h4", "original", "sv4401a", "f", "v2", "aa-600"];
const SCAN = /^scan \d/;

/** Changes one row in the middle of a text reply. */
const inRow = (change) => (reply) => {
  const rows = reply.split("\r\n");
  return rows.length < 10 ? reply : rows.with(7, change(rows[7])).join("\r\n");
};

/** Changes the rows of a RigExpert, which come one by one, at one frequency. */
const atMegahertz = (megahertz, change) => (reply) => reply.replace(new RegExp(`${megahertz}0*,.*`), change);

/** Drops the first minus sign after this share of a reply. */
const withoutSignAfter = (share) => (reply) => {
  const at = Math.floor(share * reply.length);
  return reply.slice(0, at) + reply.slice(at).replace("-", "");
};

async function expectTruth(rig, sweepPlan = plan()) {
  const { sweep, warnings } = await rig.sweep(sweepPlan);
  expect(sweep.re).toHaveLength(sweepPlan.points);
  expect(worstError(sweep, rig.simulator)).toBeLessThan(6 * NOISE);
  expect(warnings).toEqual([]);
}

describe("garbled data never becomes data", () => {
  test.each([
    ["399 rows for 401", "f-v3", SCAN, (reply) => reply.replace(/(\r\n\d.*){2}/, "")],
    ["a binary reply that stops short", "h4", SCAN, (reply) => (reply.length > 100 ? reply.slice(0, 99) : reply)],
    ["digits lost from the middle of a row", "original", SCAN, inRow((row) => row.slice(0, 12) + row.slice(15))],
    ["digits lost from a frequency", "original", SCAN, inRow((row) => row.slice(1))],
    ["a lost sign", "original", SCAN, inRow((row) => row.replace("-", ""))],
    ["a lost sign in fetched data", "sv4401a", /^data/, inRow((row) => row.replace("-", ""))],
    ["2147483647.147483647", "original", SCAN, inRow((row) => row.replace(/-?0\.\d+/, "2147483647.147483647"))],
    ["a lost leading digit", "aa-600", /^FRX/, atMegahertz("7.1", (row) => row.replace(/,\d/, ","))],
    ["a lost sign at the first point", "aa-600", /^FRX/, atMegahertz("6.5", (row) => row.replace("-", ""))],
    ["a changed byte in a record", "v2", /0/, (reply) => (reply.length > 32 ? `\x01${reply.slice(1)}` : reply)],
  ])("pitfall: %s (%s)", (_, model, command, change) =>
    inVirtualTime(async () => {
      const rig = new Rig(model);
      const tampering = rig.garble(command, change);
      await expectTruth(rig, plan(model === "f-v3" ? 401 : 101));
      expect(tampering.count).toBe(1);
    }),
  );

  test.each(["f-v2", "sv4401a", "aa-600"])(
    "a sign that is lost from the same row every time is refused (%s)",
    async (model) => {
      for (const frequencyHz of [6.5e6, 7.1e6, 7.7e6]) {
        await inVirtualTime(async () => {
          // Off by the sign alone, and alike in every reading and every print.
          const reflectionAt = (hz) => complex(hz / 2e7, hz === frequencyHz ? 0.3 : -0.3);
          const rig = new Rig(model, { reflectionAt });
          await expect(rig.sweep()).rejects.toMatchObject({
            code: "garbled",
            message: expect.stringContaining("sign"),
          });
        });
      }
    },
  );

  test.each(["f-v2", "sv4401a"])("%s gives true values though eight replies in a row lose a sign", async (model) => {
    for (let share = 0; share < 0.9; share += 0.05) {
      await inVirtualTime(async () => {
        const rig = new Rig(model, { reflectionAt: (hz) => polar(0.5, -hz / 1e7) });
        const tampering = rig.garble(/^(scan|data) \d/, withoutSignAfter(share), 8);
        await expectTruth(rig);
        expect(tampering.count).toBeGreaterThan(1);
      });
    }
  });

  test("two neighbours that were read well are not overruled by two readings without their signs", () =>
    inVirtualTime(async () => {
      const truthAt = (hz) => polar(0.5, -hz / 1e7);
      const readings = new Map();
      const reflectionAt = (hz) => {
        const count = readings.set(hz, (readings.get(hz) ?? 0) + 1).get(hz);
        if (hz === 7.1e6 && count === 1) return complex(0.1, 0.1);
        const losesSign = [7.112e6, 7.124e6].includes(hz) && [2, 3].includes(count);
        return losesSign ? conj(truthAt(hz)) : truthAt(hz);
      };
      const { sweep, warnings } = await new Rig("aa-600", { reflectionAt }).sweep();
      expect(readings.get(7.112e6)).toBeGreaterThan(2);
      expect(worstError(sweep, { trueReflectionAt: truthAt })).toBeLessThan(6 * NOISE);
      expect(warnings).toEqual([]);
    }));

  test("a changed byte in a binary scan is found on a curve too coarse to show an outlier", () =>
    inVirtualTime(async () => {
      const rig = new Rig("h4", { scene: sceneNamed("good+open") });
      const signOfRow = 4 + 12 * 50 + 7;
      const flip = (reply) => String.fromCharCode(reply.charCodeAt(signOfRow) ^ 0x80);
      const tampering = rig.garble(SCAN, (reply) =>
        reply.length > signOfRow ? reply.slice(0, signOfRow) + flip(reply) + reply.slice(signOfRow + 1) : reply,
      );
      await expectTruth(rig, plan(101, { ranges: [{ startHz: 1e6, stopHz: 251e6 }] }));
      expect(tampering.count).toBe(1);
    }));

  test("a byte added to a V2's start frequency is found by reading it back", () =>
    inVirtualTime(async () => {
      const rig = new Rig("v2");
      rig.toDevice = (bytes) =>
        rig.sent.split("\x23\x00").length > 2 ? bytes : bytes.replace("\x23\x00", "\x23\x00\x01");
      await expectTruth(rig);
      expect(rig.trace.text()).toContain("not set as asked");
    }));

  test.each(PROTOCOLS)("pitfall: a spike anywhere is measured again, never smoothed (%s)", async (model) => {
    for (const index of [0, 1, 2, 50, 99, 100]) {
      await inVirtualTime(async () => {
        const truthAt = (hz) => polar(0.5, hz / 1e6);
        let spikes = 0;
        const isSpike = (hz) => hz === 6.5e6 + 12_000 * index && !rig.trace.text().includes(" again") && ++spikes > 0;
        const rig = new Rig(model, { reflectionAt: (hz) => (isSpike(hz) ? complex(0.1, 0.1) : truthAt(hz)) });
        const { sweep } = await rig.sweep();
        expect(worstError(sweep, { trueReflectionAt: truthAt })).toBeLessThan(6 * NOISE);
        expect(spikes).toBeGreaterThan(0);
      });
    }
  });

  test("a point that never has a value is left out, with a warning", () =>
    inVirtualTime(async () => {
      const rig = new Rig("aa-600");
      rig.garble(/^FRX/, atMegahertz("7.1", "7.100000,nan,nan"), Infinity);
      const { sweep, warnings } = await rig.sweep();
      expect(sweep.frequencyHz).toHaveLength(100);
      expect(sweep.frequencyHz).not.toContain(7.1e6);
      expect(worstError(sweep, rig.simulator)).toBeLessThan(6 * NOISE);
      expect(warnings).toEqual([{ code: "invalid-points", message: expect.stringContaining("1 point, at 7.100 MHz") }]);
    }));

  test("a sweep without any value is refused", () =>
    inVirtualTime(async () => {
      const rig = new Rig("h4", { reflectionAt: () => complex(NaN, NaN) });
      await expect(rig.sweep()).rejects.toMatchObject({ code: "no-readings" });
    }));
});

describe.each(PROTOCOLS)("what is real gets through (%s)", (model) => {
  test("a resonance narrower than a step", () =>
    inVirtualTime(async () => {
      // A matched series circuit with a half-width of 1 kHz: Γ = jx/(1 + jx).
      const reflectionAt = (hz) => sub(complex(1), div(complex(1), complex(1, (hz - 7.1e6) / 1000)));
      await expectTruth(new Rig(model, { reflectionAt }));
    }));

  test("a curve that turns by radians between points", () =>
    inVirtualTime(() =>
      expectTruth(
        new Rig(model, { scene: sceneNamed("good+open") }),
        plan(101, { ranges: [{ startHz: 1e6, stopHz: 251e6 }] }),
      ),
    ));

  test("a noisy reading, with its noise", () =>
    inVirtualTime(async () => {
      const rig = new Rig(model, { noise: 0.03 });
      const { sweep, warnings } = await rig.sweep();
      expect(warnings).toEqual([]);
      expect(worstError(sweep, rig.simulator)).toBeGreaterThan(0.06);
      expect(worstError(sweep, rig.simulator)).toBeLessThan(6 * 0.03);
    }));
});

test("a point that a nearby transmitter keeps disturbing is given, with a warning", () =>
  inVirtualTime(async () => {
    let turns = 0;
    const rig = new Rig("h4", { reflectionAt: (hz) => (hz === 7.1e6 ? polar(0.3, turns++) : complex(0.5)) });
    const { sweep, warnings } = await rig.sweep();
    expect(sweep.re).toHaveLength(101);
    expect(warnings).toEqual([{ code: "unsteady", message: expect.stringContaining("7.100 MHz") }]);
  }));

describe("nothing hangs", () => {
  test.each(PROTOCOLS)("%s that falls silent is reported within 15 s, and put back when it wakes", (model) =>
    inVirtualTime(async () => {
      const rig = new Rig(model, { pointSeconds: undefined });
      const before = rig.simulator.state;
      const analyzer = await rig.connect();
      const sweeping = analyzer.sweep(plan(10_001), { raw: true });
      await elapse(2500);
      const silentFromMs = performance.now();
      rig.stall(20_000);
      await expect(sweeping).rejects.toMatchObject({ code: "analyzer-lost", message: expect.stringContaining("COM7") });
      await analyzer.close();
      expect(performance.now() - silentFromMs).toBeLessThan(15_000);
      await elapse(20_000);
      expect(rig.simulator.state).toEqual(before);
    }),
  );

  test.each(PROTOCOLS)("%s that falls silent while idle is reported within 15 s", (model) =>
    inVirtualTime(async () => {
      const rig = new Rig(model);
      const analyzer = await rig.connect();
      await analyzer.rest();
      const silentFromMs = performance.now();
      rig.toHost = () => "";
      await expect(analyzer.rest()).rejects.toMatchObject({ code: "analyzer-lost" });
      expect(performance.now() - silentFromMs).toBeLessThan(15_000);
    }),
  );

  test.each([
    ["h4", 10],
    ["h", 10],
    ["original", 10],
  ])("pitfall: %s set to a bandwidth 100 times slower is not taken for silent", (model, bandwidthHz) =>
    inVirtualTime(async () => {
      const rig = new Rig(model, { bandwidthHz, pointSeconds: undefined });
      await expectTruth(rig, plan(401));
      expect(performance.now()).toBeGreaterThan(40_000);
      expect(rig.trace.text()).not.toContain("failed");
      expect(rig.simulator.state.bandwidthHz).toBe(bandwidthHz);
    }),
  );

  test.each(["v2", "aa-600"])("pitfall: %s that takes a second for each point is not taken for silent", (model) =>
    inVirtualTime(() => expectTruth(new Rig(model, { pointSeconds: 1 }))),
  );

  test("an analyzer that is much slower than its bandwidth implies gets shorter passes", () =>
    inVirtualTime(() => expectTruth(new Rig("h4", { pointSeconds: 0.02 }), plan(1001))));

  test.each([
    [
      "an error line",
      (reply) => (reply.startsWith("scan") ? reply : "frequency range is invalid\r\nch> "),
      /range is invalid/,
    ],
    ["no rows", (reply) => (reply.startsWith("scan") ? reply : ""), /no reply came/],
  ])("pitfall: a range that always fails with %s is given up, and the analyzer stays usable", (_, change, message) =>
    inVirtualTime(async () => {
      const rig = new Rig("h4");
      const before = rig.simulator.state;
      const analyzer = await rig.connect();
      rig.garble(/^scan 6500000/, change, Infinity);
      await expect(analyzer.sweep(plan(401))).rejects.toThrow(message);
      expect(performance.now()).toBeLessThan(15_000);
      await analyzer.sweep(plan(101, { ranges: [{ startHz: 14e6, stopHz: 15e6 }] }));
      await analyzer.close();
      expect(rig.simulator.state).toEqual(before);
    }),
  );

  test("binary replies that always stop short are reported in words, not in bytes", () =>
    inVirtualTime(async () => {
      const rig = new Rig("h4");
      rig.garble(SCAN, (reply) => (reply.length > 100 ? reply.slice(0, 99) : reply), Infinity);
      await expect(rig.sweep()).rejects.toThrow("a reply of 95 bytes stopped short. Try another USB cable");
    }));

  test("an analyzer that starts to babble is given up within 15 s", () =>
    inVirtualTime(async () => {
      const rig = new Rig("original");
      const port = rig.open();
      const analyzer = await rig.connect({ open: async () => port });
      const babble = () => (port.push("x"), setTimeout(babble, 10));
      rig.toHost = () => "";
      babble();
      await expect(analyzer.sweep(plan())).rejects.toMatchObject({ code: "analyzer-lost" });
      expect(performance.now()).toBeLessThan(15_000);
    }));

  test("pitfall: one I/O error in a long run is reported, and a new connection sweeps again", () =>
    inVirtualTime(async () => {
      const rig = new Rig("h4");
      const port = rig.open();
      const analyzer = await rig.connect({ open: async () => port });
      setTimeout(() => port.destroy(new Error("EIO")), 1000);
      await expect(analyzer.sweep(plan(10_001))).rejects.toMatchObject({ code: "analyzer-lost" });
      await analyzer.close();
      await expectTruth(rig);
    }));

  test.each(["h4", "original", "v2", "aa-600"])("%s sweeps over a lead that loses one byte in 4000", (model) =>
    inVirtualTime(async () => {
      const rig = new Rig(model);
      let count = 0;
      rig.toHost = (bytes) => bytes.replace(/./gs, (byte) => (++count % 4000 === 0 ? "" : byte));
      await expectTruth(rig, plan(1001));
      expect(count).toBeGreaterThan(12_000);
    }),
  );
});

test.each([
  [400, "serial"],
  [150, "tcp"],
  [150, "hid"],
])(
  "%i seeded faults over %s end with no hang, no crash and no wrong sweep",
  { tags: ["slow"] },
  async (faults, over) => {
    const { swept, lost, failures } = await runCampaign(faults, 7, over);
    expect(failures.map(({ what }) => what)).toEqual([]);
    expect(swept).toBeGreaterThan(0.75 * faults);
    expect(lost).toBeGreaterThan(0.05 * faults);
  },
);
