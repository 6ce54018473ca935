import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["www/**/*.test.ts", "tests/papers/*.test.ts"],
    pool: "threads",
    // This only ends a hang. Speed is for the benchmarks to judge.
    testTimeout: 240_000,
    // The files of one thread share their modules, and so one compiled core.
    isolate: false,
    setupFiles: "tests/unit/setup.ts",
  },
});
