import { defineConfig } from "@playwright/test";
import site from "../../playwright.config.ts";

export default defineConfig({
  ...site,
  testDir: ".",
  testMatch: "*.bench.ts",
  timeout: 600_000,
  expect: { timeout: 120_000 },
  webServer: site.webServer && { ...site.webServer, cwd: "../.." },
});
