import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = join(import.meta.dirname, "../..");

export const fixture = (...parts) => join(ROOT, "test/fixtures", ...parts);

/** Other people's measurements, kept beside the repository and not in it. */
export const reference = (...parts) => join(ROOT, "../shared", ...parts);

export const hasReference = existsSync(reference("corpus/manifest.json"));

/** The corpus manifest's entries and the cases with known answers; both are empty without the reference folder. */
export const corpus = hasReference ? JSON.parse(readFileSync(reference("corpus/manifest.json"), "utf8")) : [];
export const truth = hasReference
  ? JSON.parse(readFileSync(reference("truth/cases.json"), "utf8"))
  : { trim: [], cable: [], tdr: [] };

export const truthAntennas = hasReference
  ? JSON.parse(readFileSync(reference("truth/antennas/cases.json"), "utf8"))
  : [];

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "feedpoint-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
