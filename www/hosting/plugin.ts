import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { NOTICES } from "../licences/plugin.ts";

const WORKER = /worker.*\.js$/;
const SINGLE_FILE = "proxlab.html";
/** It overrules a server that labels every page ISO-8859-1, which `<meta charset>` does not. */
const BYTE_ORDER_MARK = "\ufeff";

/** A sandboxed frame has no origin, so it may not load the site's modules. The single file loads nothing. */
const LEAVE_SANDBOX = `if (self.origin === "null" && location.protocol.startsWith("http")) location.replace("${SINGLE_FILE}" + location.hash);`;

/** What the site needs on hosts that were not set up for it. */
export const anyHost: Plugin = {
  name: "proxlab:any-host",
  apply: "build",
  transformIndexHtml: {
    order: "post",
    handler: (html) => ({
      html: BYTE_ORDER_MARK + html,
      tags: [{ tag: "script", children: LEAVE_SANDBOX, injectTo: "body-prepend" }],
    }),
  },
};

/** Packs the page into one file, with the worker's script and the notices that the site's build wrote. */
export function singleFile(): Plugin[] {
  let outDir = "";
  const embed: Plugin = {
    name: "proxlab:embed",
    enforce: "post",
    // The worker's address is never used, and resolving it would throw on a page at a blob: address.
    config: () => ({ experimental: { renderBuiltUrl: (file) => (WORKER.test(file) ? file : undefined) } }),
    configResolved(config) {
      outDir = resolve(config.root, config.build.outDir);
    },
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        const page = bundle["index.html"];
        const [worker, ...others] = Object.values(bundle).filter(({ fileName }) => WORKER.test(fileName));
        if (page?.type !== "asset" || worker?.type !== "asset" || others.length > 0) {
          return this.error("the bundle should have index.html and one worker");
        }
        const texts = [
          stored(
            "worker",
            Buffer.from(worker.source)
              .toString()
              .replace(/<(\/script|!--)/gi, "\\x3C$1"),
          ),
          stored(
            "notices",
            readFileSync(resolve(outDir, NOTICES), "utf8").replace(/<(\/script|!--)/gi, "< $1"),
          ),
        ];
        page.source =
          BYTE_ORDER_MARK + String(page.source).replace("</body>", () => `${texts.join("\n")}\n</body>`);
        delete bundle[worker.fileName];
      },
    },
  };
  return [embed, viteSingleFile({ outputFileName: SINGLE_FILE })];
}

function stored(name: string, text: string): string {
  return `<script type="text/plain" id="stored-${name}">${text}</script>`;
}
