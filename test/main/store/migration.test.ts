import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { atom } from "nanostores";
import { describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { PORTS_FORMAT } from "#main/station/port-memory";
import { LAST_SWEEP_FORMAT, OPEN_SESSION_FORMAT } from "#main/station/sessions/resume";
import { CORRECTION_FORMAT, SETTINGS_FORMAT } from "#main/station/settings";
import { CABLE_FORMAT } from "#main/store/cables";
import { CALIBRATION_FORMAT } from "#main/store/calibrations";
import { persistAtoms } from "#main/store/persist-atoms";
import { decodeSession, salvageSession } from "#main/store/sessions/decode";
import { SESSION_FORMAT } from "#main/store/sessions/format";
import { OPENED_FILES_FORMAT } from "#main/store/sessions/opened-files";
import { decodeStored, decodeWithFields, storedKindOf } from "#main/store/stored-format";
import { hasUnknownFields } from "#main/store/unknown-fields";
import { WINDOW_FORMAT } from "#main/store/window-format";
import { fixture, scratchFolder } from "#test/support/folders";

const FORMATS = [
  SESSION_FORMAT,
  CALIBRATION_FORMAT,
  CABLE_FORMAT,
  SETTINGS_FORMAT,
  CORRECTION_FORMAT,
  OPEN_SESSION_FORMAT,
  LAST_SWEEP_FORMAT,
  OPENED_FILES_FORMAT,
  WINDOW_FORMAT,
  PORTS_FORMAT,
];

const SAMPLES = readdirSync(fixture("stored")).map((name) => {
  const bytes = readFileSync(fixture("stored", name));
  return { name, bytes, kind: storedKindOf(bytes), version: Number(/"version": ?(\d+)/.exec(bytes.toString())[1]) };
});

const sample = (name) => SAMPLES.find((found) => found.name === name).bytes;

const open = async (format, bytes) =>
  format === SESSION_FORMAT ? decodeSession(bytes, "sample") : decodeStored(format, bytes, "sample");

async function hasLeftovers(format, bytes) {
  if (format === SESSION_FORMAT) return (await decodeSession(bytes, "sample")).unknown !== undefined;
  const { fields, value } = decodeWithFields(format, bytes, "sample");
  return hasUnknownFields(fields, value);
}

/** Plays the next release, whose version of this format is one higher. */
function raiseVersion(format, step) {
  const { version, migrations } = format;
  Object.assign(format, { version: version + 1, migrations: { ...migrations, [version]: step } });
  onTestFinished(() => void Object.assign(format, { version, migrations }));
}

describe.each(FORMATS)("the $kind format", (format) => {
  const samples = SAMPLES.filter(({ kind }) => kind === format.kind);

  test("has a sample of every version", () => {
    const versions = new Set(samples.map(({ version }) => version));
    expect(versions).toEqual(new Set(Array.from({ length: format.version }, (_, i) => i + 1)));
  });

  // A field that a migration replaces and leaves behind would be kept for ever, as another program's.
  test.each(samples)("leaves nothing of $name over as an unknown field", async ({ bytes }) => {
    expect(await hasLeftovers(format, bytes)).toBe(false);
  });

  test.each(samples)("opens $name in the next version only by way of a migration", async ({ bytes }) => {
    const today = await open(format, bytes);
    raiseVersion(format, (fields) => fields);
    expect(await open(format, bytes)).toEqual(today);
    format.migrations = {};
    await expect(open(format, bytes)).rejects.toThrow(/damaged|never was a version/);
  });
});

test("a part's sample opens with its part, its finding and its warning", async () => {
  const { job, sweeps } = await decodeSession(sample("session-2-part.feedpoint"), "sample");
  expect(job.part).toEqual({ kind: "choke", fixture: "series" });
  expect(sweeps).toMatchObject([
    {
      part: job.part,
      finding: "Good from 160 to 10 m",
      warnings: [{ code: "device-range", covered: { stopHz: 3e7 } }],
    },
  ]);
});

describe("a migration", () => {
  const shout = (line) => (line.name ? { ...line, name: line.name.toUpperCase() } : line);
  const namesIn = ({ sweeps }) => sweeps.map(({ name }) => name);

  test("reaches the head and every record of a session, and what is left of a damaged one", async () => {
    const bytes = sample("session-1.feedpoint");
    const before = await decodeSession(bytes, "old");
    raiseVersion(SESSION_FORMAT, shout);
    const after = await decodeSession(bytes, "old");
    expect([after.name, ...namesIn(after)]).toEqual(
      [before.name, ...namesIn(before)].map((name) => name.toUpperCase()),
    );
    expect(namesIn(after)).not.toEqual(namesIn(before));
    const headless = await salvageSession(bytes.subarray(bytes.indexOf("\n") + 1), "old");
    expect(namesIn(headless.session)).toEqual(namesIn(after));
  });

  test("reaches the fields that are left of damaged settings", async () => {
    const path = join(scratchFolder(), "mast.json");
    writeFileSync(path, '{\n  "format": "feedpoint-mast",\n  "version": 1,\n  "heightFt": 10,\n  "name": "cut o');
    const format = {
      kind: "mast",
      version: 2,
      schema: z.object({ heightM: z.number(), name: z.string() }),
      migrations: { 1: ({ heightFt, ...rest }) => ({ ...rest, heightM: heightFt * 0.3048 }) },
    };
    const atoms = { heightM: atom(0), name: atom("") };
    await persistAtoms(path, format, atoms, () => undefined);
    expect([atoms.heightM.get(), atoms.name.get()]).toEqual([3.048, ""]);
  });
});
