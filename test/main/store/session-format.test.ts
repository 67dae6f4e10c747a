import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeSession, salvageSession } from "#main/store/sessions/decode";
import { encodeSession, newKeptSweep } from "#main/store/sessions/encode";
import { DEFAULT_JOB } from "#shared/bench/job";
import { libraryFeedline } from "#shared/feedline/feedline";
import { feedlineSchema } from "#shared/feedline/schema";
import { impedanceAt } from "#shared/rf/interpolate";
import { Problem } from "#shared/rf/problem";
import { fixture } from "#test/support/folders";
import { circuit, idealCalibration, idsOf, keptSweep, sessionOf } from "#test/support/sessions";

const bytesOf = async (session) => Buffer.concat(await encodeSession(session));
const decode = (content) => decodeSession(Buffer.from(content), "roof.feedpoint");
const salvage = (content) => salvageSession(Buffer.from(content), "roof.feedpoint");

const correction = () => ({
  calibration: idealCalibration(),
  extensionS: 1e-10,
  feedline: { feedline: feedlineSchema.parse(libraryFeedline("RG-213", 20)), mode: "subtract" },
});
const corrected = (id, minute) => keptSweep(id, { minute, sweep: circuit({ ohms: 70 }), correction: correction() });
const SESSION = sessionOf([corrected("a", 1), corrected("b", 2), keptSweep("c", { minute: 3 })], {
  name: "Dipôle",
  notes: "Höhe: 9 m\r\n“wet” – 2 €",
  job: { ...DEFAULT_JOB, markers: [7e6] },
});
const TEXT = (await bytesOf(SESSION)).toString();
const LINES = TEXT.trimEnd().split("\n");

test("what is written reads back equal, to the last bit", async () => {
  const text = fc.string({ unit: "binary" });
  const value = fc.double({ min: -1e9, max: 1e9, noNaN: true });
  const column = fc.array(value, { minLength: 5, maxLength: 5 }).map((values) => Float64Array.from(values));
  const columns = fc.record({ re: column, im: column });
  const sweep = fc
    .record({ re: column, im: column, s21: fc.option(columns, { nil: undefined }) })
    .map((parts) => ({ ...circuit({ points: 5 }), ...parts }));
  const kept = fc.record({ name: text, note: text, raw: sweep, sweep, correction: fc.constantFrom({}, correction()) });
  await fc.assert(
    fc.asyncProperty(text, text, fc.array(kept, { maxLength: 4 }), async (name, notes, parts) => {
      const sweeps = parts.map((part, i) => ({ ...keptSweep(String(i), { minute: i }), ...part }));
      const session = sessionOf(sweeps, { name, notes });
      expect(await decode(await bytesOf(session))).toEqual(session);
    }),
  );
});

test("a calibration and a feedline are stored once, however often they were loaded", async () => {
  const reopened = await decode(TEXT);
  const feedline = { feedline: libraryFeedline("RG-213", 20), mode: "add" };
  const again = keptSweep("d", { correction: { feedline, calibration: idealCalibration() } });
  const text = (await bytesOf(sessionOf([...reopened.sweeps, again]))).toString();
  const kinds = text
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => JSON.parse(line).record);
  expect(kinds).toEqual(["calibration", "feedline", "sweep", "sweep", "sweep", "sweep"]);
});

test("the sample of version 1 opens", async () => {
  const { name, notes, job, sweeps } = await decode(readFileSync(fixture("stored/session-1.feedpoint")));
  expect([name, notes]).toEqual(["Dipôle 40 m", "Centre at 9 m.\nEnds to the ash tree."]);
  expect(job).toMatchObject({ targetHz: 7.15e6, markers: [7e6], trim: { lengthM: 20.2, steps: [{ changeM: -0.3 }] } });
  expect(sweeps.map((kept) => [kept.name, kept.note, kept.takenAt])).toEqual([
    ["Dry", "", "2026-05-01T12:00:00.000Z"],
    ["Wet", "After rain", "2026-05-01T12:30:00.000Z"],
  ]);
  expect(impedanceAt(sweeps[0].sweep, 7.1e6)).toBeCloseToComplex(60, 0, 9);
  expect(impedanceAt(sweeps[1].raw, 7e6)).toBeCloseToComplex(60, 0, 9);
  expect(impedanceAt(sweeps[1].sweep, 7e6)).toBeCloseToComplex(70, 0, 9);
  expect(sweeps[1].correction).toMatchObject({
    calibration: { name: "Roof" },
    feedline: { mode: "subtract", feedline: { lengthM: 20 } },
  });
});

const UNESCAPED = LINES.map((line) => JSON.stringify(JSON.parse(line))).join("\n");
const WINDOWS_1252 = { "“": "\x93", "”": "\x94", "–": "\x96", "€": "\x80" };

test.each([
  ["a byte order mark", `\uFEFF${TEXT}`],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["CR", TEXT.replaceAll("\n", "\r")],
  ["UTF-16LE", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
  [
    "Windows-1252",
    Buffer.from(
      UNESCAPED.replace(/[“”–€]/g, (sign) => WINDOWS_1252[sign]),
      "latin1",
    ),
  ],
  ["empty lines and spaces", `\n \n${LINES.map((line) => `  ${line} \t`).join("\n\n")}\n\n`],
  ["letters unescaped", UNESCAPED],
  ["times in another zone", TEXT.replace("2026-05-01T11:00:00.000Z", "2026-05-01 16:30:00+0530")],
  ["a comment and a code fence", `// from Anne\n\`\`\`json\n${TEXT}\`\`\`\n`],
  ["no last line end", TEXT.trimEnd()],
  ["a formatter's indentation", LINES.map((line) => JSON.stringify(JSON.parse(line), null, 2)).join("\n")],
])("a session opens the same with %s", async (_, content) => {
  expect(await decode(content)).toEqual(SESSION);
});

test("the file is plain ASCII, which every code page leaves alone", () => {
  expect(TEXT).toMatch(/^[ -~\n]+$/);
});

test("a newer version is refused by name, even for recovery", async () => {
  const newer = '{"format":"feedpoint-session","version":9,"anything":';
  await expect(salvage(newer)).rejects.toThrow(/roof\.feedpoint was written by a newer Feedpoint \(session version 9/);
});

test.each([
  ["", /is empty/],
  ["# Hz S RI R 50\n7e6 0 0", /is not a Feedpoint session file/],
  ['{"format":"feedpoint-cable","version":1}', /is a Feedpoint cable file/],
  [`${LINES[0]}\n{"job":${"[".repeat(100_000)}${"]".repeat(100_000)}}`, /is damaged/],
])("what is no session is refused (%#)", async (content, message) => {
  await expect(decode(content)).rejects.toThrow(message);
});

test("a sweep that could not be read back is refused before it is kept", () => {
  const raw = circuit();
  const broken = { ...raw, re: raw.re.with(3, NaN) };
  expect(() => newKeptSweep(broken, {}, { name: "x" })).toThrow(/cannot be saved.*finite value/);
});

describe("a damaged file", () => {
  test.each([
    ["within a line", TEXT.slice(0, -200)],
    ["between two lines", LINES.slice(0, -1).join("\n")],
  ])("that is cut off %s says so, and gives up the rest", async (_, content) => {
    await expect(decode(content)).rejects.toThrow(/roof\.feedpoint is damaged.*2 of 3 sweeps can be recovered/);
    expect((await salvage(content)).session).toEqual({ ...SESSION, sweeps: SESSION.sweeps.slice(0, 2) });
  });

  test("loses only the sweep in which a number has changed", async () => {
    const changed = LINES[5].replace(/(?<="float64":".{40})./, (digit) => (digit === "A" ? "B" : "A"));
    const { session, damage } = await salvage(LINES.with(5, changed).join("\n"));
    expect([idsOf(session), damage.code]).toEqual([["a", "c"], "damaged"]);
  });

  test("without its head still gives up its sweeps", async () => {
    const { session, damage } = await salvage(Buffer.from(TEXT).fill(0, 0, 300));
    expect(session).toMatchObject({ name: "roof", job: SESSION.job, sweeps: SESSION.sweeps });
    expect(damage.message).toMatch(/first line.*3 sweeps can be recovered/);
  });

  test("with a fault in its head names it, and keeps the notes", async () => {
    const { session, damage } = await salvage(TEXT.replace('"records":6', '"records":"six"'));
    expect([session.name, session.notes]).toEqual([SESSION.name, SESSION.notes]);
    expect(damage.message).toMatch(/first line.*records is not valid/);
  });

  test("without its calibration keeps the corrected sweeps, and notes the loss", async () => {
    const { session } = await salvage(LINES.with(2, "{garbled").join("\n"));
    expect(session.sweeps[0].sweep).toEqual(SESSION.sweeps[0].sweep);
    expect(session.sweeps.map(({ note }) => note.includes("was lost"))).toEqual([true, true, false]);
  });

  test("gives a clear error or the true numbers, whatever happens to its bytes", async () => {
    const clean = Buffer.from(TEXT);
    const place = fc.nat(clean.length - 1);
    const edits = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 });
    const numbersOf = ({ sweeps }) => sweeps.map(({ raw }) => [raw.frequencyHz, raw.re, raw.im]);
    const property = fc.asyncProperty(edits, fc.option(place), async (changes, end) => {
      const bytes = Buffer.from(clean);
      for (const [at, byte] of changes) bytes[at] = byte;
      const outcome = await salvage(bytes.subarray(0, end ?? bytes.length)).catch((error) => error);
      if (outcome instanceof Problem) return;
      const count = outcome.damage ? outcome.session.sweeps.length : 3;
      expect(numbersOf(outcome.session)).toEqual(numbersOf(SESSION).slice(0, count));
    });
    await fc.assert(property, { numRuns: 300, unbiased: true });
  });
});
