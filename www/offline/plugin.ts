import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { NOTICES } from "../licences/plugin.ts";

/** Adds a service worker to the built site. The dev server and the single file go without. */
export function offline(): Plugin {
  return {
    name: "proxlab:offline",
    apply: "build",
    transformIndexHtml: {
      order: "pre",
      handler: () => [{ tag: "script", attrs: { type: "module", src: "/offline/register.js" } }],
    },
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        const index = bundle["index.html"];
        if (index?.type !== "asset") return this.error("the bundle has no index.html");
        const page = String(index.source);
        const files = Object.keys(bundle).filter((name) => name.startsWith("assets/") || name === NOTICES);
        const id = createHash("sha256")
          .update([page, ...files].join())
          .digest("hex")
          .slice(0, 16);
        const worker = readFileSync(new URL("service-worker.js", import.meta.url), "utf8");
        const source = `const RELEASE = ${JSON.stringify({ id, page, files })};\n${worker}`;
        this.emitFile({ type: "asset", fileName: "service-worker.js", source });
      },
    },
  };
}
