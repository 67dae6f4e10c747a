import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT } from "#test/support/folders";

/** As Electron does, it tidies up after one signal and dies of a second. */
const PROGRAM = `
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => setTimeout(process.exit, 300, 0));
  setInterval(() => {}, 1000);
  console.log("running");`;

const STARTER = `
  const { runToEnd } = await import("${pathToFileURL(join(ROOT, "scripts/run-to-end.js")).href}");
  const outcome = await runToEnd(process.execPath, ["-e", ${JSON.stringify(PROGRAM)}], { passedOn: ["SIGTERM"] });
  console.log(JSON.stringify(outcome));`;

test.skipIf(process.platform === "win32").each([
  ["Ctrl-C, which the whole terminal gets,", (pid) => process.kill(-pid, "SIGINT")],
  ["SIGTERM to the starter alone", (pid) => process.kill(pid, "SIGTERM")],
])("%s reaches the program once", async (_, send) => {
  const starter = spawn(process.execPath, ["--input-type=module", "-e", STARTER], { detached: true });
  await once(starter.stdout, "data");
  send(starter.pid);
  const [outcome] = await once(starter.stdout, "data");
  expect(JSON.parse(outcome)).toEqual({ code: 0, wasStopped: true });
});
