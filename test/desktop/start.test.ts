// `npm start` in a small checkout of its own, where the build, the downloader and Electron only say that they ran.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, scratchFolder } from "#test/support/folders";

const ELECTRON = "#!/bin/sh\necho electron ran";

const FILES = {
  "package.json": '{ "type": "module" }',
  "package-lock.json": "{}",
  "node_modules/.package-lock.json": "{}",
  "node_modules/electron/package.json": "{}",
  "node_modules/electron/install.js": `
    require("fs").mkdirSync(__dirname + "/dist");
    require("fs").writeFileSync(__dirname + "/dist/electron", ${JSON.stringify(ELECTRON)}, { mode: 0o755 });`,
  "src-main/main.ts": "1",
  "scripts/build.js": `
    import { mkdirSync, writeFileSync } from "node:fs";
    import { markBuilt, sourceHash } from "./fingerprint.js";
    mkdirSync("dist/cli", { recursive: true });
    writeFileSync("dist/cli/feedpoint.cjs", "console.log('serve ran')");
    markBuilt(".", sourceHash("."));`,
};

function checkout() {
  const root = scratchFolder();
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text, { mode: 0o755 });
  };
  cpSync(join(ROOT, "scripts"), join(root, "scripts"), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) write(name, text);
  const start = (env = {}) =>
    execFileSync(process.execPath, ["scripts/start.js"], { cwd: root, env: { DISPLAY: ":0", ...env } }).toString();
  return { root, write, start };
}

describe.runIf(process.platform === "linux")("npm start", () => {
  test("builds when a source is changed, added or removed, or dist is incomplete, and not otherwise", () => {
    const { root, write, start } = checkout();
    const changes = [
      () => {},
      () => (write("src-main/main.ts", "2"), utimesSync(join(root, "src-main/main.ts"), 0, 0)),
      () => write("src-renderer/new.css", ""),
      () => rmSync(join(root, "src-main/main.ts")),
      () => rmSync(join(root, "dist/cli/feedpoint.cjs")),
    ];
    for (const change of changes) {
      change();
      expect(start()).toContain("Building");
      write("test/other.test.ts", String(change));
      expect(start()).toBe("electron ran\n");
    }
  });

  test("speaks of a download only when it makes one", () => {
    const { root, write, start } = checkout();
    write("own/electron", ELECTRON);
    expect(start({ ELECTRON_OVERRIDE_DIST_PATH: join(root, "own") })).toBe("Building…\nelectron ran\n");
    expect(start({ ELECTRON_OVERRIDE_DIST_PATH: join(root, "none") })).toMatch(/^\S+ names .*no Electron.*\nserve ran/);
    expect(start()).toMatch(/^Downloading Electron.*\nelectron ran\n$/);
    expect(start()).toBe("electron ran\n");
  });
});
