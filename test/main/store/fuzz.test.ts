import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { atom } from "nanostores";
import { expect, test } from "vitest";
import { LAST_SWEEP_FORMAT, OPEN_SESSION_FORMAT } from "#main/station/sessions/resume";
import { CORRECTION_FORMAT, SETTINGS_FORMAT } from "#main/station/settings";
import { CABLE_FORMAT } from "#main/store/cables";
import { decodeCalibration, encodeCalibration } from "#main/store/calibrations";
import { persistAtoms } from "#main/store/persist-atoms";
import { decodeSession, salvageSession } from "#main/store/sessions/decode";
import { encodeSession } from "#main/store/sessions/encode";
import { OPENED_FILES_FORMAT } from "#main/store/sessions/opened-files";
import { decodeStored, storedKindOf } from "#main/store/stored-format";
import { WINDOW_FORMAT } from "#main/store/window-format";
import { correct } from "#shared/correction/correct";
import { readSweep } from "#shared/formats/read";
import { Problem } from "#shared/rf/problem";
import { sweepSchema } from "#shared/rf/schemas";
import { calibrate, errorBox, grid } from "#test/shared/calibration/rigs";
import { fixture, scratchFolder } from "#test/support/folders";
import { circuit } from "#test/support/sessions";

// Every format that Feedpoint parses, damaged at random. FUZZ_RUNS=5000 searches further.

const numRuns = Number(process.env.FUZZ_RUNS ?? 60);

const samplesIn = (folder) =>
  readdirSync(fixture(folder))
    .filter((name) => name !== "README.md")
    .map((name) => ({ name, bytes: readFileSync(fixture(folder, name)) }));

const SWEEPS = [...samplesIn("formats"), ...samplesIn("awkward")];
const stored = (...kinds) => samplesIn("stored").filter(({ bytes }) => kinds.includes(storedKindOf(bytes)));
const SAVER = {
  name: "saver.cal",
  bytes: Buffer.from(encodeCalibration(calibrate(errorBox(), grid(6, 8, 5)), ".cal")),
};

const EXTREMES = ["0", "-1", "-50", "1e999", "1e308", "1e-320", "-inf", "NaN", "null", '""', "[]", "{}", "true"];
const scraps = fc.oneof(
  fc.uint8Array({ maxLength: 4 }).map((bytes) => Buffer.from(bytes).toString("latin1")),
  fc.constantFrom(...Array.from('\n\r\t ,;"#![]{}-.e0j\\'), ...EXTREMES),
);

/** Changes the nth match of a pattern. */
const atMatch = (pattern, nth, change) => (text) => {
  const matches = [...text.matchAll(pattern)];
  const { 0: found = "", index = 0 } = matches[nth % matches.length] ?? {};
  return text.slice(0, index) + change(found) + text.slice(index + found.length);
};

const place = fc.noBias(fc.nat());
const wound = fc.oneof(
  fc.tuple(place, fc.nat(12), scraps).map(([at, lost, added]) => (text) => {
    const from = at % (text.length + 1);
    return text.slice(0, from) + added + text.slice(from + lost);
  }),
  // Most changes of bytes only break the syntax. These leave it whole, and so reach further.
  fc
    .tuple(place, fc.constantFrom(...EXTREMES))
    .map(([nth, value]) => atMatch(/(?<![\w+/"])-?\d[\d.e+-]*|(?<=: ?)"[^"]{0,40}"/g, nth, () => value)),
  fc.tuple(place, fc.nat(2)).map(([nth, copies]) => atMatch(/.*\n/g, nth, (line) => line.repeat(copies))),
  place.map((at) => (text) => text.slice(0, at % (text.length + 1))),
);

/** `open` must succeed or throw a Problem, in words that show no value gone astray. */
async function expectResultOrProblem(bytes, open) {
  let message = "";
  try {
    await open(bytes);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    ({ message } = error);
  }
  expect(message.replace(/"[^"]*"|\(Invalid input.*|Unexpected token.*/g, "")).not.toMatch(/undefined|NaN/);
}

function expectToWithstandDamage({ bytes }, open) {
  const property = fc.asyncProperty(fc.array(wound, { minLength: 1, maxLength: 3 }), (wounds) => {
    const text = wounds.reduce((damaged, inflict) => inflict(damaged), bytes.toString("latin1"));
    return expectResultOrProblem(Buffer.from(text, "latin1"), open);
  });
  return fc.assert(property, { numRuns });
}

function expectWellFormed(sweep) {
  expect(sweepSchema.safeParse(sweep).error).toBeUndefined();
  const twoPort = [sweep.s21, sweep.s12, sweep.s22].flatMap((column) => (column ? [...column.re, ...column.im] : []));
  expect(twoPort.every(Number.isFinite)).toBe(true);
}

const expectSweep = (bytes) => expectWellFormed(readSweep(bytes, "file").sweep);
const RAW = { ...circuit({ points: 5 }), origin: { name: "file", correctedBy: "unknown" } };

test.each(SWEEPS)("$name gives a well-formed sweep or a Problem", (sample) =>
  expectToWithstandDamage(sample, expectSweep),
);

test.each(SWEEPS)("$name does so wherever it is cut", async ({ bytes }) => {
  for (let end = 0; end < Math.min(bytes.length, 400); end++)
    await expectResultOrProblem(bytes.subarray(0, end), expectSweep);
});

test.each([...stored("calibration"), SAVER])("$name corrects a sweep or gives a Problem", (sample) =>
  expectToWithstandDamage(sample, (bytes) =>
    expectWellFormed(correct(RAW, decodeCalibration(bytes, sample.name)).sweep),
  ),
);

test.each(stored("cable"))("$name is subtracted or gives a Problem", (sample) =>
  expectToWithstandDamage(sample, (bytes) => {
    const feedline = decodeStored(CABLE_FORMAT, bytes, sample.name);
    const sweep = feedline.frequencyHz
      ? { ...RAW, frequencyHz: RAW.frequencyHz.map((hz) => hz - 7e6 + feedline.frequencyHz[1]) }
      : RAW;
    expectWellFormed(correct(sweep, { feedline: { feedline, mode: "subtract" } }).sweep);
  }),
);

test.each(stored("session"))("what is recovered of $name can be saved and opened", (sample) =>
  expectToWithstandDamage(sample, async (bytes) => {
    const { session } = await salvageSession(bytes, sample.name);
    for (const { sweep } of session.sweeps) expectWellFormed(sweep);
    const reopening = encodeSession(session).then((lines) => decodeSession(Buffer.concat(lines), "again"));
    await expect(reopening).resolves.toMatchObject({ sweeps: { length: session.sweeps.length } });
  }),
);

const STATE = [
  SETTINGS_FORMAT,
  CORRECTION_FORMAT,
  OPEN_SESSION_FORMAT,
  LAST_SWEEP_FORMAT,
  OPENED_FILES_FORMAT,
  WINDOW_FORMAT,
];

test.each(stored(...STATE.map(({ kind }) => kind)))("$name never stops the start", (sample) => {
  const format = STATE.find(({ kind }) => kind === storedKindOf(sample.bytes));
  const defaults = decodeStored(format, sample.bytes, sample.name);
  const path = join(scratchFolder(), sample.name);
  return expectToWithstandDamage(sample, async (bytes) => {
    writeFileSync(path, bytes);
    const atoms = Object.fromEntries(Object.keys(format.schema.shape).map((field) => [field, atom(defaults[field])]));
    const notices = [];
    await expect(persistAtoms(path, format, atoms, ({ code }) => notices.push(code))).resolves.toBeDefined();
    expect(notices.join()).not.toContain("unexpected");
    const values = Object.fromEntries(Object.entries(atoms).map(([field, $value]) => [field, $value.get()]));
    expect(format.schema.safeParse(values).error).toBeUndefined();
  });
});

test("random bytes give a Problem", () => {
  fc.assert(
    fc.property(fc.uint8Array({ size: "large" }), (bytes) => {
      expect(() => readSweep(bytes, "file")).toThrow(Problem);
    }),
  );
});
