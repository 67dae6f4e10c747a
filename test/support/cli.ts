import { execFile } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT, scratchFolder } from "./folders";

export const FEEDPOINT = join(ROOT, "dist/cli/feedpoint.cjs");

/** Runs the built command, with a home folder of its own unless one is given. */
export function feedpoint(words, { home = scratchFolder(), cwd = home } = {}) {
  return new Promise<{ code; stdout; stderr }>((resolve) => {
    const options = { cwd, env: { ...process.env, FEEDPOINT_HOME: home }, maxBuffer: 1e8 };
    execFile(process.execPath, [FEEDPOINT, ...words], options, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** The JSON answer of a command that must succeed. */
export async function feedpointJson(words, options?) {
  const { code, stdout, stderr } = await feedpoint([...words, "--json"], options);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return JSON.parse(stdout);
}

/** A command that must fail with a message, and without a stack trace. */
export async function expectRefusal(words, message, options?) {
  const { code, stdout, stderr } = await feedpoint(words, options);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(stdout).toBe("");
  expect(code).toBeGreaterThan(0);
}
