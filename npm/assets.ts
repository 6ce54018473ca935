// The build turns each file into a script of its own that is loaded on demand, so that neither Node nor a
// bundler has to be told where the files are.
import { decodeDataUrl } from "../www/src/engine/data-url.ts";
import init from "../www/wasm/proxlab.js";

const samples = import.meta.glob<string>("../assets/samples/*.png", { query: "?url", import: "default" });

let starting: Promise<unknown> | undefined;

export async function bytesOf(dataUrl: string): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await decodeDataUrl(dataUrl).arrayBuffer());
}

export async function startCore(): Promise<void> {
  starting ??= import("../www/wasm/proxlab_bg.wasm?url").then(async ({ default: url }) =>
    init({ module_or_path: await bytesOf(url) }),
  );
  await starting;
}

export async function compileDecoders(): Promise<WebAssembly.Module> {
  const { default: url } = await import("../www/wasm/decoders_bg.wasm?url");
  return WebAssembly.compile(await bytesOf(url));
}

export async function loadSample(name: string): Promise<Uint8Array> {
  const load = samples[`../assets/samples/${name}.png`];
  if (!load) throw new Error(`There is no sample picture named “${name}”.`);
  return bytesOf(await load());
}
