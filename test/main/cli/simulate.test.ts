import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { FEEDPOINT, expectRefusal } from "#test/support/cli";

test("answers all that comes on stdin, and then ends", () => {
  const words = [FEEDPOINT, "simulate", "--model", "NanoVNA-H4", "--scene", "short"];
  const output = execFileSync(process.execPath, words, { input: "scan 7000000 7300000 11 3\rversion\r" });
  const [, re] = /^7300000 (\S+) \S+ \r\nch> version\r\n1.2.52\r\nch> $/m.exec(String(output));
  expect(Number(re)).toBeCloseTo(-1, 2);
});

test("an unknown model or scene is refused with the known ones", async () => {
  await expectRefusal(["simulate", "--model", "h5"], /"h5" is not a simulated model.*h4/);
  await expectRefusal(["simulate", "--model", "h4", "--scene", "wet+yagi"], /"wet\+yagi" is not a scene.*dipole/);
});
