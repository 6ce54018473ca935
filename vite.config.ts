import { defineConfig } from "vitest/config";

export default defineConfig({
  root: "www",
  // Relative addresses let dist/ work under any sub-path.
  base: "./",
  // From file://, Chromium starts classic workers only.
  worker: { format: "iife" },
  server: { host: "127.0.0.1", fs: { allow: [".."] } },
  build: { outDir: "../dist", emptyOutDir: true, target: "es2022" },
  test: { include: ["**/*.test.ts"], pool: "threads" },
});
