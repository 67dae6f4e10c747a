import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { complex } from "#shared/rf/complex";
import { expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";
import { scratchFolder } from "#test/support/folders";
import * as circuits from "../../shared/parts/circuits";

/** As a NanoVNA writes it, with S12 and S22 as zeros. */
function saved({ frequencyHz, re, im, s21 }) {
  const path = join(scratchFolder(), s21 ? "part.s2p" : "part.s1p");
  const rows = Array.from(frequencyHz, (hz, i) =>
    [hz, re[i], im[i], ...(s21 ? [s21.re[i], s21.im[i], 0, 0, 0, 0] : [])].join(" "),
  );
  writeFileSync(path, ["# Hz S RI R 50", ...rows, ""].join("\n"));
  return path;
}

const coil = () => saved(circuits.onPort1(circuits.coil({ henries: 4.7e-6, resonanceHz: 61e6, q: 180 }), 1e6, 30e6));
const resistor = () => saved(circuits.betweenPorts(() => circuits.inSeries(complex(2400)), 1e6, 31e6, { errors: 0 }));

test("a choke leads with its sentence, and has a row for each band", async () => {
  const { stdout } = await feedpoint(["part", "choke", resistor()]);
  expect(stdout).toMatch(/^Good from 160 to 10 m\.\n/);
  expect(stdout).toMatch(/^40 m +2\.4 kΩ +2\.4 kΩ +0\.0 Ω +good$/m);
});

test("what is unknown is null in the JSON", async () => {
  const answer = await feedpointJson(["part", "coil", coil(), "--at", "28M", "--turns", "10", "--wanted", "18.8uH"]);
  expect(answer).toMatchObject({
    selfResonanceHz: null,
    at: [{ frequencyHz: 28e6, q: null }],
    warnings: [{ code: "unresolved" }],
  });
  expect(answer.alHenries).toBeWithinPercent(47e-9, 1.5);
  expect(answer.wantedTurns).toBeWithinPercent(20, 1);
});

test("a transformer and a stub take their flags", async () => {
  const ideal = () => circuits.cascade(circuits.stepUp(64), circuits.inSeries(complex(2700)));
  const transformer = saved(circuits.betweenPorts(ideal, 1e6, 31e6, { errors: 0 }));
  const flags = "--ratio 64:1 --method series-resistor --resistor 2.7k --at 7.1M".split(" ");
  const [{ lossDb, swr }] = (await feedpointJson(["part", "transformer", transformer, ...flags])).at;
  expect([lossDb, swr]).toEqual([expect.closeTo(0, 5), expect.closeTo(3200 / 2750, 5)]);

  const stub = saved(circuits.onPort1(circuits.stub({ z0: 50, velocityFactor: 0.66, lengthM: 7.4 }, true), 3e6, 12e6));
  const answer = await feedpointJson([
    "part",
    "stub",
    stub,
    ..."--target 7.1M --length 740cm --wave quarter".split(" "),
  ]);
  expect(answer.newLengthM).toBeWithinPercent(6.967, 0.3);
});

test("analyze gives S21's loss and phase, where there is an S21", async () => {
  const line = () => circuits.inSeries(complex(100, 200));
  const file = saved(circuits.betweenPorts(line, 1e6, 31e6, { errors: 0 }));
  // S21 = 100/(200 + j200)
  const [at] = (await feedpointJson(["analyze", file, "--at", "7.1M"])).at;
  expect(at).toMatchObject({ s21LossDb: expect.closeTo(9.03, 2), s21PhaseDegrees: expect.closeTo(-45, 3) });
  expect((await feedpointJson(["analyze", coil(), "--at", "7.1M"])).at[0]).not.toHaveProperty("s21LossDb");
});

test.each([
  ["balun", [], /Allowed choices are choke, transformer/],
  ["filter", [], /needs S21/],
  ["capacitor", [], /reads as a coil/],
  ["coil", ["--ratio", "49"], /--ratio does not apply to a coil/],
  ["coil", ["--turns", "0"], /above zero/],
  ["stub", ["--target", "7.1M"], /give its length now and its wave/],
])("part %s %j is refused", (kind, flags, cause) => expectRefusal(["part", kind, coil(), ...flags], cause));

test("a file that holds only S21 serves a part between the ports, and nothing that needs S11", async () => {
  const { frequencyHz, s21 } = circuits.betweenPorts(() => circuits.inSeries(complex(2400)), 1e6, 31e6, { errors: 0 });
  const zeros = new Float64Array(frequencyHz.length);
  const path = saved({ frequencyHz, re: zeros, im: zeros, s21 });
  const { stdout } = await feedpoint(["part", "choke", path]);
  expect(stdout).toMatch(/^40 m +2\.4 kΩ +2\.4 kΩ/m);
  await expectRefusal(["part", "coil", path, "--fixture", "reflect"], /needs S11/);
  await expectRefusal(["part", "transformer", path, "--method", "back-to-back"], /has no S11/);
});
