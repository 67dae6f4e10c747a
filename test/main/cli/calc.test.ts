import { expect, test } from "vitest";
import { expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";

const calc = (words) => ["calc", ...words.split(" ")];

test("JSON is in SI units, and infinity is null", async () => {
  expect(await feedpointJson(calc("swr --load open --forward 0.1kW"))).toMatchObject({
    swr: null,
    reflectedW: 100,
    warnings: [],
  });
});

test("the text lists a circuit's parts, and what was assumed", async () => {
  const { stdout } = await feedpoint(calc("pad --loss 20"));
  expect(stdout).toMatch(/Π pad\n +shunt +61.11 Ω.*\n +series +247.5 Ω/);
  expect(stdout).toContain("Assumed: --z0 50 --power 1W");
});

test("lengths are in feet on request", async () => {
  expect((await feedpoint(calc("cut --at 7.1M --vf 0.66 --units imperial"))).stdout).toMatch(
    /Quarter wave +22 ft 10.3 in/,
  );
});

test("the examples in the help run as they are written", async () => {
  const examples = (await feedpoint(calc("line --help"))).stdout.match(/(?<=^ {2}feedpoint calc ).*/gm);
  expect(examples.length).toBeGreaterThan(1);
  for (const example of examples) expect(await feedpointJson(calc(example))).toHaveProperty("input.resistanceOhms");
});

test("a refusal names the option", async () => {
  await expectRefusal(calc("cut --at 7M --vf 1.2"), /--vf.*at most 1/);
  await expectRefusal(calc("cut --at 14.2"), /--at.*needs its unit/);
  await expectRefusal(calc("cut --vf 0.8"), /Give --at/);
});
