// Installs Feedpoint as a user would, outside the checkout. It needs the npm registry, so `npm test` leaves it out.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { startHost } from "../support/host";

const ROOT = join(import.meta.dirname, "../..");

const run = (program, words, cwd) =>
  execFileSync(program, words, { cwd, encoding: "utf8", env: { ...process.env, FEEDPOINT_HOME: join(cwd, "home") } });

const SOURCES = {
  "the packed tarball": (folder) =>
    join(folder, run("npm", ["pack", "--silent", "--pack-destination", folder], ROOT).trim().split("\n").at(-1)),
  "the git URL": () => `git+${pathToFileURL(ROOT).href}#${run("git", ["rev-parse", "HEAD"], ROOT).trim()}`,
};

for (const [name, sourceIn] of Object.entries(SOURCES)) {
  void test(`installed from ${name}, feedpoint sweeps the demo and serves the window`, async (context) => {
    const folder = mkdtempSync(join(tmpdir(), "feedpoint-install-"));
    context.after(() => rmSync(folder, { recursive: true, force: true }));
    writeFileSync(join(folder, "package.json"), "{}");
    run("npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", sourceIn(folder)], folder);
    const program = join(folder, "node_modules/.bin/feedpoint");

    const sweep = JSON.parse(run(program, ["sweep", "--port", "demo", "--band", "40m", "--json"], folder));
    assert.ok(sweep.startHz <= 7e6 && sweep.stopHz >= 7.2e6);

    const host = await startHost(join(folder, "home"), [], { program });
    context.after(() => host.stop());
    const [, script] = /src="(.+?\.js)"/.exec(await (await fetch(host.url)).text());
    assert.equal((await fetch(new URL(script, host.url))).status, 200);
  });
}
