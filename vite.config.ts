import { viteSingleFile } from "vite-plugin-singlefile";
import { defineConfig, type Plugin } from "vitest/config";
import { offline } from "./www/offline/plugin.ts";

/** A page opened from file:// may not load a worker's script, so the script goes into the page. */
const inlineWorkers: Plugin = {
  name: "proxlab:inline-workers",
  enforce: "pre",
  resolveId(id, importer) {
    return id.endsWith("?worker") ? this.resolve(`${id}&inline`, importer) : undefined;
  },
};

// `vite build` writes the site, and `vite build --mode single` then adds proxlab.html to it.
export default defineConfig(({ mode }) => {
  const single = mode === "single";
  return {
    root: "www",
    // Relative addresses let dist/ work under any sub-path.
    base: "./",
    plugins: single ? [inlineWorkers, viteSingleFile({ outputFileName: "proxlab.html" })] : [offline()],
    // From file://, Chromium starts classic workers only.
    worker: { format: "iife" },
    server: { host: "127.0.0.1", fs: { allow: [".."] } },
    preview: { host: "127.0.0.1" },
    build: {
      outDir: "../dist",
      emptyOutDir: !single,
      target: "es2022",
      license: !single && { fileName: "licenses.md" },
    },
    test: { include: ["**/*.test.ts"], pool: "threads" },
  };
});
