import { expect, test } from "vitest";
import { NOISE, Rig, plan, worstError } from "#test/support/rig";
import { elapse, inVirtualTime } from "#test/support/virtual-time";

async function watched(rig) {
  const events = [];
  const analyzer = await rig.connect({ onSilence: (silence) => events.push([silence?.code, performance.now()]) });
  return { analyzer, events };
}

test.each(["h4", "original", "f-v2", "v2", "aa-600"])(
  "the silence of %s is told within 3 s, and the sweep goes on after it",
  (model) =>
    inVirtualTime(async () => {
      const rig = new Rig(model);
      const { analyzer, events } = await watched(rig);
      const sweeping = analyzer.sweep(plan(2001));
      await elapse(300);
      const silentFromMs = performance.now();
      rig.stall(6000);
      expect(worstError((await sweeping).sweep, rig.simulator)).toBeLessThan(6 * NOISE);
      expect(events).toEqual([
        ["no-answer", expect.any(Number)],
        [undefined, silentFromMs + 6000],
      ]);
      // An H4 is expected to take 0.54 s for a pass, and may have just begun one.
      expect(events[0][1] - silentFromMs).toBeLessThan(model === "h4" ? 3540 : 3000);
    }),
);

test("silence is told while connecting too", () =>
  inVirtualTime(async () => {
    const rig = new Rig("h4");
    rig.stall(5000);
    expect((await watched(rig)).events[0]).toEqual(["no-answer", expect.toSatisfy((atMs) => atMs < 3000)]);
  }));

test.each([
  ["h4", { bandwidthHz: 10, pointSeconds: undefined }],
  ["original", { bandwidthHz: 10, pointSeconds: undefined }],
  ["v2", { pointSeconds: 1 }],
  ["aa-600", { pointSeconds: 1 }],
  ["aa-30-zero", {}],
])("no silence is told of a %s that is only slow", (model, options) =>
  inVirtualTime(async () => {
    const { analyzer, events } = await watched(new Rig(model, options));
    await analyzer.sweep(plan(61));
    await analyzer.rest();
    await elapse(60_000);
    await analyzer.close();
    await elapse(60_000);
    expect(events).toEqual([]);
  }),
);
