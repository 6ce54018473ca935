import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tests/e2e/support/browsers.js";

const port = process.env.PROXLAB_PORT ?? "4173";
const runningServer = process.env.PROXLAB_URL;
// Served under a sub-path, as on GitHub Pages, so that an absolute address fails a test.
const subPath = "/course/proxlab/";
const baseURL = runningServer ?? `http://127.0.0.1:${port}${subPath}`;

export default defineConfig({
  testDir: "tests/e2e",
  testMatch: "*.spec.ts",
  // Each page starts a pool of solver workers, so a second page saves only a fifth of the time.
  workers: process.env.CI ? 2 : 1,
  // These only end a hang. Speed is for the benchmarks to judge, so a slow machine must pass too.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1366, height: 768 },
    launchOptions: chromiumOptions,
    screenshot: "only-on-failure",
    serviceWorkers: "block",
  },
  webServer: runningServer
    ? undefined
    : { command: `npx vite preview --port ${port} --strictPort --base ${subPath}`, url: baseURL },
});
