import { lstatSync, mkdirSync, readFileSync, readdirSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { Collection } from "#main/store/collection";
import { fromExactJson, toExactJson } from "#main/store/exact-json";
import { MOST_FILE_BYTES, readUserFile, writeSafely } from "#main/store/files";
import { readStored, writeStored } from "#main/store/stored-file";
import { decodeStored, encodeStored } from "#main/store/stored-format";
import { attempt } from "#shared/rf/problem";
import { columnSchema } from "#shared/rf/schemas";
import { scratchFolder } from "#test/support/folders";

const FORMAT = {
  kind: "mast",
  version: 2,
  extension: ".json",
  schema: z.object({ name: z.string(), heightsM: columnSchema }),
  migrations: { 1: ({ name, heightM }) => ({ name, heightsM: Float64Array.of(heightM) }) },
};
const MAST = { name: "Mât", heightsM: Float64Array.of(9, 0.1) };
const TEXT = encodeStored(FORMAT, MAST);
const decode = (content) => decodeStored(FORMAT, Buffer.from(content), "mast.json");

describe("a stored format", () => {
  test("holds columns as little-endian doubles with zlib's CRC-32", () => {
    // Python: b = struct.pack("<2d", 1, -2.5); base64.b64encode(b), zlib.crc32(b)
    expect(JSON.parse(toExactJson(Float64Array.of(1, -2.5)))).toEqual({
      float64: "AAAAAAAA8D8AAAAAAAAEwA==",
      crc32: 4067938171,
    });
  });

  test("reads any column back to the last bit", () => {
    fc.assert(
      fc.property(fc.float64Array(), (column) => {
        expect(fromExactJson(toExactJson({ part: column.subarray(1) }))).toEqual({ part: column.slice(1) });
      }),
    );
  });

  test.each([
    ["a byte order mark and CRLF", `\uFEFF${TEXT.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
    ["a fence, a comment and a last comma", `\`\`\`json\n// mine\n${TEXT.replace(/\n\}/, ",\n}")}\`\`\``],
    ["its letters unescaped, in Latin-1", Buffer.from(JSON.stringify(JSON.parse(TEXT)), "latin1")],
  ])("reads the same with %s", (_, content) => {
    expect(decode(content)).toEqual(MAST);
  });

  test("brings an older version up to date", () => {
    const old = '{"format":"feedpoint-mast","version":1,"name":"Old","heightM":7}';
    expect(decode(old)).toEqual({ name: "Old", heightsM: Float64Array.of(7) });
  });

  test("gives a clear error or the true numbers for damaged bytes", () => {
    fc.assert(
      fc.property(fc.nat(TEXT.length - 1), fc.nat(255), (at, byte) => {
        const bytes = Buffer.from(TEXT).fill(byte, at, at + 1);
        const { value, problem } = attempt(() => decodeStored({ ...FORMAT, migrations: {} }, bytes, "mast.json"));
        expect(problem?.message.slice(0, 9) ?? value.heightsM).toEqual(problem ? "mast.json" : MAST.heightsM);
      }),
    );
  });
});

describe("a stored file", () => {
  test("from a newer version is refused by name and left alone", async () => {
    const path = join(scratchFolder(), "mast.json");
    const newer = TEXT.replace('"version": 2', '"version": 3');
    writeFileSync(path, newer);
    await expect(writeStored(path, FORMAT, MAST)).rejects.toThrow(/mast\.json was written by a newer Feedpoint/);
    expect(readFileSync(path, "utf8")).toBe(newer);
  });

  test("that is damaged is set aside, not overwritten", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "mast.json"), TEXT.slice(0, 70));
    await writeStored(join(folder, "mast.json"), FORMAT, MAST);
    const aside = readdirSync(folder).find((name) => name.includes("damaged"));
    expect(readFileSync(join(folder, aside), "utf8")).toBe(TEXT.slice(0, 70));
    expect(await readStored(join(folder, "mast.json"), FORMAT)).toEqual(MAST);
  });

  test("that is damaged does not hide the others in its collection", async () => {
    const masts = new Collection(join(scratchFolder(), "masts"), FORMAT);
    const id = await masts.add("../CON", MAST);
    writeFileSync(masts.pathOf("torn"), TEXT.slice(0, 70));
    expect(await masts.list()).toMatchObject({ items: [{ id, value: MAST }], unreadable: [{ code: "damaged" }] });
  });
});

describe("a user's file", () => {
  test("over 100 MB is refused", async () => {
    const path = join(scratchFolder(), "huge.s1p");
    writeFileSync(path, "");
    truncateSync(path, MOST_FILE_BYTES + 1);
    await expect(readUserFile(path)).rejects.toThrow(/huge\.s1p is too large/);
  });

  test.skipIf(process.platform === "win32")("is written through a link, and never in place of a folder", async () => {
    const folder = scratchFolder();
    const [real, link, inner] = ["real", "link", "inner"].map((name) => join(folder, name));
    writeFileSync(real, "old");
    symlinkSync(real, link);
    mkdirSync(inner);
    await writeSafely(link, "new");
    expect([readFileSync(real, "utf8"), lstatSync(link).isSymbolicLink()]).toEqual(["new", true]);
    await expect(writeSafely(inner, "x")).rejects.toThrow(/inner: it is a folder/);
  });
});
