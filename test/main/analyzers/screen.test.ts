import { decode } from "fast-png";
import { expect, test } from "vitest";
import { pngOf } from "#main/analyzers/screen";
import { onBridge } from "#test/support/links";
import { Rig, plan } from "#test/support/rig";
import { elapse, inVirtualTime } from "#test/support/virtual-time";

/** The simulators draw a red, a green and a blue square of 8 pixels at the top left, and the curve in yellow. */
function expectScreen(screenshot, size) {
  const { width, height, depth, channels, data } = decode(pngOf(screenshot));
  expect([width, height, depth, channels]).toEqual([...size, 8, 3]);
  const colourAt = (x, y) => Buffer.from(data.subarray(3 * (y * width + x), 3 * (y * width + x + 1))).toString("hex");
  expect([4, 12, 20, 28].map((x) => colourAt(x, 4))).toEqual(["ff0000", "00ff00", "0000ff", "000000"]);
  expect(Array.from({ length: height }, (_, y) => colourAt(width - 5, y))).toContain("ffff00");
}

test.each([
  ["original", 320, 240],
  ["h4", 480, 320],
  ["f-v2", 800, 480],
  ["sv4401a", 1024, 600],
  ["v2", 320, 240],
  ["litevna", 480, 320],
])("%s gives its screen of %i × %i in true colours, and is left as found", async (model, ...size) => {
  const { rig, open, simulator, found } = await onBridge(model);
  const analyzer = await open();
  expectScreen(await analyzer.screenshot(), size);
  await analyzer.close();
  expect(rig.sent).not.toMatch(/scan \d/);
  expect(simulator.state).toEqual(found);
});

test.each(["h4", "litevna"])(
  "%s draws its own sweep first if it has been sweeping for us, and goes on after",
  (model) =>
    inVirtualTime(async () => {
      const rig = new Rig(model);
      const analyzer = await rig.connect();
      await analyzer.sweep(plan(21));
      expectScreen(await analyzer.screenshot(), [480, 320]);
      expect(rig.simulator.state.points ?? 201).toBe(201);
      expect((await analyzer.sweep(plan(21))).sweep.re).toHaveLength(21);
      expect(analyzer.repeats).toBe(0);
    }),
);

test.each(["f", "v2-1.1", "v2-1.2", "aa-600"])("%s says that it is not offered, and stays on its own screen", (model) =>
  inVirtualTime(async () => {
    const rig = new Rig(model);
    const analyzer = await rig.connect();
    await expect(analyzer.screenshot()).rejects.toMatchObject({ code: "unsupported", message: /not offer/ });
    expect(rig.simulator.state.usbMode).toBeFalsy();
  }),
);

const inPicture = (change) => (bytes) =>
  bytes.length > 1e5 ? bytes.slice(0, 9000) + change(bytes.slice(9000)) : bytes;

test.each([
  ["pixels that spell the prompt", "h4", (rest) => `ch> ${rest.slice(4)}`, 0],
  ["a lost byte", "h4", (rest) => rest.slice(1), 1],
  ["lost bytes", "litevna", (rest) => rest.slice(3), 1],
  ["an added byte", "litevna", (rest) => `x${rest}`, 1],
])("%s does not spoil the picture (%s)", (_, model, change, repeats) =>
  inVirtualTime(async () => {
    const rig = new Rig(model);
    const analyzer = await rig.connect();
    const tampering = rig.garble(/\r/, inPicture(change));
    expectScreen(await analyzer.screenshot(), [480, 320]);
    expect([tampering.count, analyzer.repeats]).toEqual([1, repeats]);
  }),
);

test("a picture that takes 80 s at 38400 baud is waited for", () =>
  inVirtualTime(async () => {
    const rig = new Rig("h4");
    const port = rig.open();
    const analyzer = await rig.connect({ open: () => port });
    async function trickle(bytes) {
      for (let at = 0; at < bytes.length; at += 960)
        await elapse(250).then(() => port.push(bytes.slice(at, at + 960), "latin1"));
    }
    rig.garble(/capture/, (bytes) => (bytes.length > 1e5 ? (void trickle(bytes), "") : bytes));
    expectScreen(await analyzer.screenshot(), [480, 320]);
    expect(performance.now()).toBeGreaterThan(80_000);
  }));
