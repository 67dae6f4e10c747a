import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readSweep } from "#shared/formats/read";
import { Problem } from "#shared/rf/problem";
import { corpus, reference } from "#test/support/folders";
import { ask } from "./circuits";
import { EXPECTATIONS } from "./tolerances";

const CASES = reference("truth/parts/cases.json");
const hasCases = existsSync(CASES);
const { measure = [], refuse = [] } = hasCases ? JSON.parse(readFileSync(CASES, "utf8")) : {};

const read = (folder, file) => readSweep(readFileSync(reference(folder, file)), file).sweep;

const SETTINGS = { "--target": "targetHz", "--length": "lengthM", "--resistor": "resistorOhms" };

function answerTo({ kind, file, options }) {
  const setup = { atHz: [] };
  for (let i = 0; i < options.length; i += 2) {
    const [flag, text] = options.slice(i);
    if (flag === "--at") setup.atHz.push(Number(text));
    else setup[SETTINGS[flag] ?? flag.slice(2)] = parseFloat(text) || text;
  }
  return ask(read("truth/parts", file), kind, setup);
}

describe.runIf(hasCases)("parts with known answers", () => {
  test.each(measure)("$name", (known) => EXPECTATIONS[known.kind](answerTo(known).fields, known.expect));

  test.each(measure.filter(({ kind }) => kind === "coil"))(
    "the Q of $name lies in the range that is given",
    (known) => {
      const [least, most = Infinity] = answerTo(known)
        .table.rows.at(-1)
        .at(-1)
        .match(/[\d.]+/g)
        .map(Number);
      expect(known.expect.at[0].q).toBeGreaterThan(least);
      expect(known.expect.at[0].q).toBeLessThan(most);
    },
  );

  test.each(refuse)("$name is refused", (known) => expect(() => answerTo(known)).toThrow(Problem));

  test.each(corpus.filter(({ file }) => /^antennas\/(endfed|g5rv|vertical)/.test(file)))(
    "the antenna $file is no stub",
    ({ file }) => {
      const setup = { targetHz: 7.1e6, lengthM: 7.5, wave: "quarter" };
      expect(() => ask(read("corpus", file), "stub", setup)).toThrow(Problem);
    },
  );

  test.each(["rg58cu-open.s1p", "rg58cu-short.s1p", "rg59bu-75ohm-open.s1p", "rg59bu-75ohm-short.s1p"])(
    "the real cable %s is a half wave by its delay",
    (file) => {
      const { cable } = corpus.find((entry) => entry.file.endsWith(file));
      const lengthM = 0.66 * 0.2998 * cable.oneWayDelayNs;
      const { fields } = ask(read("corpus/cables", file), "stub", { targetHz: 21e6, lengthM, wave: "half" });
      expect(fields.resonanceHz).toBeWithinPercent(1e9 / (2 * cable.oneWayDelayNs), 3);
    },
  );
});
