import { existsSync } from "node:fs";

/** A Vitest reporter that fails the run if a test was skipped although the reference folder is there. */
export const noSkips = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    if (skipped.length === 0 || !existsSync(new URL("../../../shared/corpus", import.meta.url))) return;
    for (const test of skipped) console.error(`Skipped, which is not allowed here: ${test.fullName}`);
    process.exitCode = 1;
  },
};
