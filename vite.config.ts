import { defineConfig } from "vite";
import { anyHost, singleFile } from "./www/hosting/plugin.ts";
import { licences, withoutTemmlFont } from "./www/licences/plugin.ts";
import { offline } from "./www/offline/plugin.ts";

// `vite build` writes the site, and `vite build --mode single` then adds proxlab.html to it.
export default defineConfig(({ mode }) => {
  const single = mode === "single";
  const { collect, write } = licences();
  return {
    root: "www",
    // Relative addresses let dist/ work under any sub-path.
    base: "./",
    plugins: [withoutTemmlFont, single ? singleFile() : [collect, write, anyHost, offline()]],
    // From file://, Chromium starts classic workers only.
    worker: { format: "iife", plugins: () => [collect] },
    server: { host: "127.0.0.1", fs: { allow: [".."] } },
    preview: { host: "127.0.0.1" },
    build: {
      outDir: "../dist",
      emptyOutDir: !single,
      target: "es2022",
      // An inlined font would escape the notices, and a host's policy may refuse `data:` addresses.
      assetsInlineLimit: 0,
    },
  };
});
