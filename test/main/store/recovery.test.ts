import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { atom } from "nanostores";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { CABLE_FORMAT } from "#main/store/cables";
import { decodeCalibration } from "#main/store/calibrations";
import { persistAtoms } from "#main/store/persist-atoms";
import { readablePartOf, salvageFields } from "#main/store/salvage";
import { decodeSession, salvageSession } from "#main/store/sessions/decode";
import { encodeSession } from "#main/store/sessions/encode";
import { decodeStored } from "#main/store/stored-format";
import { addSweeps, editSweep, removeSweep } from "#shared/session/changes";
import { fixture, scratchFolder } from "#test/support/folders";
import { idsOf, keptSweep } from "#test/support/sessions";

const SAMPLE = readFileSync(fixture("stored", "session-1.feedpoint"), "utf8");
const WHOLE = await decodeSession(Buffer.from(SAMPLE), "roof.feedpoint");
const salvage = (text) => salvageSession(Buffer.from(text), "roof.feedpoint");
const textOf = async (session) => Buffer.concat(await encodeSession(session)).toString();
const linesOf = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("salvaging by a schema", () => {
  const schema = z.object({
    wood: z.enum(["ash", "oak"]),
    heightM: z.number().optional(),
    guys: z.array(z.object({ lengthM: z.number(), note: z.string().optional() })).readonly(),
    base: z.object({ depthM: z.number() }).optional(),
  });

  test("resets, leaves out or drops no more than it must, and names it", () => {
    const stored = {
      wood: "elm",
      heightM: "9",
      guys: [{ lengthM: 4, note: 1 }, {}, { lengthM: 6 }],
      base: {},
      mine: 1,
    };
    expect(salvageFields(schema, stored, { wood: "ash", guys: [] }, "mast")).toEqual({
      value: { wood: "ash", guys: [{ lengthM: 4 }, { lengthM: 6 }], mine: 1 },
      losses: ['mast.wood ("elm")', 'mast.heightM ("9")', "mast.guys[1].note (1)", "mast.guys[2]", "mast.base"],
    });
  });

  test("gets the whole members of broken JSON, and no number that is cut short", () => {
    expect(readablePartOf('{"a":1,"b":{"c":[1,?,3],"d":"x,}"},"e":71')).toEqual({
      a: 1,
      b: { c: [1, null, 3], d: "x,}" },
      e: null,
    });
  });
});

describe("recovery of a session", () => {
  test("keeps the rest of a job that has an unknown word, and names the word", async () => {
    const { session, damage, losses } = await salvage(SAMPLE.replace('"dipole"', '"rhombic"'));
    expect(session.job).toMatchObject({ targetHz: 7.15e6, markers: [7e6], trim: { steps: WHOLE.job.trim.steps } });
    expect(session.sweeps).toEqual(WHOLE.sweeps);
    expect(losses).toEqual([expect.stringContaining('("rhombic")')]);
    expect(damage.message).toMatch(/Recovery leaves out job\..*rhombic/);
  });

  test.each([
    ["a garbled number", SAMPLE.replace('"markers":[7000000]', '"markers":[7?00000]'), /^job\.markers/],
    ["a changed column", SAMPLE.replace(/(?<="before":\{"re":\{"float64":")../, "++"), /^job\..*steps\[1\]/],
  ])("keeps the rest of a job that has %s", async (_, text, loss) => {
    const { session, losses } = await salvage(text);
    expect(session.job).toMatchObject({ targetHz: 7.15e6, match: WHOLE.job.match });
    expect(losses).toEqual([expect.stringMatching(loss)]);
  });

  test("without a head does not take a sweep's name for the session's", async () => {
    const { session, losses } = await salvage(SAMPLE.trimEnd().split("\n").at(-2));
    expect([session.name, ...losses]).toEqual(["roof", "the session's name", "the session's notes"]);
  });

  test("keeps a sweep whose date cannot be read", async () => {
    const { session, losses } = await salvage(SAMPLE.replace("2026-05-01T12:30:00.000Z", "noon"));
    expect(session.sweeps.find(({ name }) => name === "Wet").sweep).toEqual(WHOLE.sweeps[1].sweep);
    expect(losses).toEqual(['takenAt ("noon") of the sweep "Wet"']);
  });

  test.each([
    [SAMPLE.slice(0, -50), 'the sweep "Wet"'],
    [SAMPLE.replace(/\{(?=.*"name":"Wet")/, "?"), 'the sweep "Wet"'],
    [SAMPLE.replace(/.*\n$/, ""), "1 record that the file no longer holds"],
    [SAMPLE.replace(/"record":"sweep"(?=.*Wet)/, '"record":"swoop"'), 'the swoop "Wet"'],
  ])("names what is lost (%#)", async (text, loss) => expect((await salvage(text)).losses).toEqual([loss]));
});

describe("unknown fields", () => {
  function annotated() {
    const [head, job, calibration, feedline, dry, wet] = linesOf(SAMPLE);
    Object.assign(head, { records: 6, owner: "club" });
    job.job.mast = { heightM: 9 };
    calibration.calibration.torque = 1;
    feedline.feedline.colour = "black";
    dry.raw.origin.serial = "A1";
    wet.weather = ["rain"];
    const lines = [head, job, calibration, feedline, dry, wet, { record: "photo", path: "mast.jpg" }];
    return decodeSession(Buffer.from(lines.map((line) => JSON.stringify(line)).join("\n")), "roof.feedpoint");
  }

  test("of a session outlast edits and saves", async () => {
    const session = await annotated();
    const edited = addSweeps([keptSweep("new", { minute: 59 })])(
      editSweep(session.sweeps[1].id, { name: "Soaked" })(session),
    );
    const saved = await textOf({ ...edited, name: "Roof", job: { ...session.job, markers: [] } });
    const savedAgain = await textOf(await decodeSession(Buffer.from(saved), "roof.feedpoint"));
    expect(linesOf(savedAgain)).toMatchObject([
      { name: "Roof", owner: "club", records: 7 },
      { job: { markers: [], mast: { heightM: 9 } } },
      { calibration: { torque: 1 } },
      { feedline: { colour: "black" } },
      { raw: { origin: { serial: "A1" } } },
      { name: "Soaked", weather: ["rain"] },
      { id: "new" },
      { record: "photo", path: "mast.jpg" },
    ]);
  });

  test("go with the sweep that held them", async () => {
    const session = await annotated();
    expect(await textOf(removeSweep(idsOf(session)[1])(session))).not.toContain("weather");
  });

  const FORMAT = {
    kind: "mast",
    version: 1,
    schema: z.object({
      top: z.object({ heightM: z.number(), wood: z.string() }),
      guys: z.array(z.object({ m: z.number() })),
    }),
  };

  async function persisted(fields) {
    const path = join(scratchFolder(), "mast.json");
    writeFileSync(path, JSON.stringify({ format: "feedpoint-mast", version: 1, ...fields }, null, 2));
    const [atoms, notices] = [{ top: atom({ heightM: 1, wood: "ash" }), guys: atom([]) }, []];
    const saved = await persistAtoms(path, FORMAT, atoms, (notice) => notices.push(notice.message));
    return { atoms, notices, onDisk: () => saved().then(() => JSON.parse(readFileSync(path, "utf8"))) };
  }

  test("of settings outlast a change, and stay with their own item of a list", async () => {
    const { atoms, onDisk } = await persisted({
      mine: 1,
      top: { heightM: 9, wood: "oak", flag: true },
      guys: [
        { m: 4, old: true },
        { m: 5, knot: "bowline" },
      ],
    });
    atoms.top.set({ heightM: 10, wood: "oak" });
    atoms.guys.set([{ m: 5 }, { m: 6 }]);
    const { mine, top, guys } = await onDisk();
    expect([mine, top, guys]).toEqual([
      1,
      { heightM: 10, wood: "oak", flag: true },
      [{ m: 5, knot: "bowline" }, { m: 6 }],
    ]);
  });

  test("are not what a wrong value is: that one is reset and named", async () => {
    const { atoms, notices } = await persisted({ top: { heightM: 9, wood: 7 }, guys: [] });
    expect(atoms.top.get()).toEqual({ heightM: 9, wood: "ash" });
    expect(notices).toEqual([expect.stringContaining("Not recovered: top.wood (7).")]);
  });
});

describe("junk", () => {
  const head = SAMPLE.slice(0, SAMPLE.indexOf("\n") + 1);
  const JUNK = { nested: "[".repeat(500) + "]".repeat(500), many: `[${"[],".repeat(200_000)}0]` };
  const stored = (kind, junk) => Buffer.from(`{"format":"feedpoint-${kind}","version":1,"name":${junk}}`);

  test.each(Object.entries(JUNK))("of %s brackets is refused as such", async (_, junk) => {
    const refusal = /damaged.*nested too deeply, or has too many parts/;
    expect(() => decodeCalibration(stored("calibration", junk), "x")).toThrow(refusal);
    expect(() => decodeStored(CABLE_FORMAT, stored("cable", junk), "x")).toThrow(refusal);
    await expect(decodeSession(stored("session", junk), "x")).rejects.toThrow(refusal);
    await expect(decodeSession(Buffer.from(`${head}{"record":"job","job":${junk}}`), "x")).rejects.toThrow(refusal);
  });

  test("on line after line ends the reading, and the loss says where", async () => {
    const { losses } = await salvage(head + "{\n".repeat(100_000));
    expect(losses[0]).toMatch(/^all after record \d{1,4}$/);
  });
});
