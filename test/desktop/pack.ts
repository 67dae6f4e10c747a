import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "#test/support/folders";

/** How Electron's binary marks its fuses: this text, a version, a count, and a byte for each. */
export const FUSE_MARK = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX";

/** Packs the application for Linux around a stand-in for Electron's binary, and gives the packed folder. */
export function packInto(folder) {
  const electronDist = join(folder, "electron");
  mkdirSync(join(electronDist, "resources"), { recursive: true });
  writeFileSync(join(electronDist, "electron"), `${FUSE_MARK}\x01\x09101100011`);
  const settings = [`-c.electronDist=${electronDist}`, `-c.directories.output=${folder}`];
  const builder = join(ROOT, "node_modules/electron-builder/cli.js");
  execFileSync(process.execPath, [builder, "--linux", "dir", "--x64", ...settings], { cwd: ROOT });
  return join(folder, "linux-unpacked");
}
