import { defineConfig } from "vitest/config";
import { noSkips } from "./test/support/no-skips.js";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    reporters: ["default", ...(process.env.FEEDPOINT_NO_SKIPS ? [noSkips] : [])],
    setupFiles: ["test/support/setup.ts"],
    // Generous, because a busy machine must not fail a test: speed is the benchmarks' business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    maxWorkers: 2,
    tags: [{ name: "slow", description: "Takes seconds, so `npm run test:core` leaves it out." }],
  },
});
