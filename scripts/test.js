// `npm test`: installs what the tests need, builds, and runs them. Further words go to Vitest.
import { existsSync } from "node:fs";
import { X11_PROGRAMS, findElectron, findProgram } from "./programs.js";
import { installAndBuild, run } from "./ready.js";

const DESKTOP = "the tests in a real Electron";
const canTestDesktop = process.platform === "linux" && findElectron() !== undefined;

const NEEDED_FOR = {
  chromium: "the tests of the window",
  socat: "the tests through the real serial binding",
  ...Object.fromEntries(canTestDesktop ? X11_PROGRAMS.map((program) => [program, DESKTOP]) : []),
};

const missing = () => Object.keys(NEEDED_FOR).filter((program) => !findProgram(program));

installAndBuild();

// The tests of the layout measure text, so they need the font that the window asks for.
const hasInter = existsSync("/usr/share/fonts/opentype/inter");

if ((missing().length > 0 || !hasInter) && process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  const packages = [...missing().map((program) => program.toLowerCase()), "fonts-inter"];
  run("apt-get", ["update", "-qq"], options);
  run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...packages], options);
}

process.exitCode = run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);

function reportSkipped(tests, reason) {
  console.log(`Skipped ${tests}: ${reason}`);
  if (process.env.FEEDPOINT_NO_SKIPS) process.exitCode = 1;
}

for (const program of missing()) {
  reportSkipped(
    NEEDED_FOR[program],
    `${program} was not found. Install it (on Debian: sudo apt-get install ${program.toLowerCase()}), ` +
      `or name it in FEEDPOINT_${program.toUpperCase()}.`,
  );
}
if (process.platform !== "linux") reportSkipped(DESKTOP, "they run on Linux only.");
else if (!canTestDesktop) {
  reportSkipped(
    DESKTOP,
    "its binary was not found. Get it with `npx install-electron`, or name its folder in ELECTRON_OVERRIDE_DIST_PATH.",
  );
}
