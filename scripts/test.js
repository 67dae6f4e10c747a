// `npm test`: installs what the tests need, builds, and runs them. Further words go to Vitest.
import { existsSync } from "node:fs";
import { findProgram } from "./programs.js";
import { installAndBuild, run } from "./ready.js";

const NEEDED_FOR = { chromium: "the tests of the window", socat: "the tests through the real serial binding" };

const missing = () => Object.keys(NEEDED_FOR).filter((program) => !findProgram(program));

installAndBuild();

if (missing().length > 0 && process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  run("apt-get", ["update", "-qq"], options);
  run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...missing(), "fonts-inter"], options);
}

process.exitCode = run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);

for (const program of missing()) {
  console.log(
    `Skipped ${NEEDED_FOR[program]}: ${program} was not found. Install it (on Debian: sudo apt-get install ` +
      `${program}), or name it in FEEDPOINT_${program.toUpperCase()}.`,
  );
  if (process.env.FEEDPOINT_NO_SKIPS) process.exitCode = 1;
}
