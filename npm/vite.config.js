// Builds the library into npm/lib. `tsc --project npm` then adds the declaration of index.ts.
import { readFileSync } from "node:fs";
import { defineConfig } from "vite";
import { licences, NOTICES } from "../www/licences/plugin.ts";

/** Code and comments from the first column on, to the end of the declaration. */
const DATA_TYPE =
  /^(\/\*\*\n( \*.*\n)+)?export (type (?!\w*Init).*|interface (?!Init).*\{(\n( .*\n)*)?\})\n/gm;

/** Only the core's plain data is public. Its classes would need DOM and ESNext types in the user's project. */
const dataTypes = {
  name: "proxlab:data-types",
  generateBundle() {
    const source = readFileSync("www/wasm/proxlab.d.ts", "utf8").match(DATA_TYPE).join("\n");
    this.emitFile({ type: "asset", fileName: "types/www/wasm/proxlab.d.ts", source });
  },
};

const { collect, write } = licences();
const postBanner = `/*! proxlab, under MIT or Apache-2.0. Pass on ${NOTICES}, from the same folder, with any copy. */`;

export default defineConfig({
  plugins: [dataTypes, collect, write],
  build: {
    lib: { entry: "npm/index.ts", formats: ["es"], fileName: "index" },
    outDir: "npm/lib",
    target: "es2022",
    rolldownOptions: { output: { postBanner } },
    minify: false,
    reportCompressedSize: false,
  },
});
