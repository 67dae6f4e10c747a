import { expect, test } from "vitest";
import { safeWithExtension } from "#shared/formats/file-name";

test.each([
  ["Dipôle 40 m", "Dipôle 40 m"],
  ["../x", "x"],
  ["C:\\x\\..", "C x"],
  ["80/40 m\nfan?", "80 40 m fan"],
  ["CON", "CON_"],
  ["nul.txt", "nul_.txt"],
  ["Contest", "Contest"],
  ["--force", "force"],
  ["...", "untitled"],
  ["📡".repeat(200), "📡".repeat(50)],
])("%j becomes %j", (name, safe) => expect(safeWithExtension(`${name}.s1p`)).toBe(`${safe}.s1p`));
