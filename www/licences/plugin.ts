import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Plugin } from "vite";
import { bundlerHelpers, CHECKOUT, packagesOf, read, type Work, wasmCrates } from "./works.ts";

export const NOTICES = "licenses.md";

/**
 * Writes the notices of all that is in the bundle, and fails the build on a licence that is not allowed.
 * Workers are bundled apart, and need `collect` among their own plugins.
 */
export function licences(): { collect: Plugin; write: Plugin } {
  const files = new Set<string>();
  let root = CHECKOUT;
  const collect: Plugin = {
    name: "proxlab:collect-licences",
    generateBundle(_options, bundle) {
      for (const output of Object.values(bundle)) {
        const sources = output.type === "chunk" ? output.moduleIds : output.originalFileNames;
        // An asset's source is relative to the root, and a virtual module starts with a null.
        for (const source of sources) if (!source.startsWith("\0")) files.add(resolve(root, source));
      }
    },
  };
  const write: Plugin = {
    name: "proxlab:licences",
    configResolved(config) {
      root = config.root;
    },
    configureServer({ middlewares }) {
      middlewares.use(`/${NOTICES}`, (_request, response) =>
        response.end("`cargo xtask dist` writes the notices."),
      );
    },
    generateBundle() {
      const works = [...packagesOf(files), bundlerHelpers(), ...wasmCrates()];
      this.emitFile({ type: "asset", fileName: NOTICES, source: notices(works) });
    },
  };
  return { collect, write };
}

function notices(works: Work[]): string {
  const quoted = (text: string) => `\`\`\`\`text\n${text}\n\`\`\`\``;
  // Works with the very same text share one copy of it.
  const byText = new Map<string, string[]>();
  for (const { name, licence, texts } of works.toSorted((a, b) => a.name.localeCompare(b.name, "en"))) {
    const text = texts.map(quoted).join("\n\n");
    byText.set(text, [...(byText.get(text) ?? []), `## ${name} (${licence})`]);
  }
  const parts = [
    "# Licences",
    "proxlab is free software, under MIT or Apache-2.0 at your choice. It includes the works below.",
    quoted(read(CHECKOUT, "LICENSE-MIT")),
    quoted(read(CHECKOUT, "LICENSE-APACHE")),
    ...credits(),
    ...[...byText].flatMap(([text, headings]) => [...headings, text]),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** Each folder of samples credits them in its README. */
function credits(): string[] {
  const assets = join(CHECKOUT, "assets");
  const readmes = [".", ...readdirSync(assets)].map((folder) => join(assets, folder, "README.md"));
  return readmes.filter(existsSync).map((readme) => read(readme).replace(/^#/gm, "##"));
}

/** Temml's style sheet loads a font that is not for commercial use. The page's mathematics font stands in. */
export const withoutTemmlFont: Plugin = {
  name: "proxlab:without-temml-font",
  enforce: "pre",
  transform: {
    filter: { id: /Temml-Local\.css$/ },
    handler: (css) => css.replace(/@font-face\s*\{[^}]*\}|font-family:\s*"?Temml"?;/g, ""),
  },
};
