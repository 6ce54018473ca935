// Everything that the page loads. The single-file build inlines these imports.
import decodersUrl from "../../wasm/decoders_bg.wasm?url";
import wasmUrl from "../../wasm/proxlab_bg.wasm?url";
import { decodeDataUrl } from "./data-url.ts";
import { forbidden, wasRefused } from "./host.ts";

const sampleUrls = import.meta.glob<string>("../../../assets/samples/*.png", {
  query: "?url",
  import: "default",
  eager: true,
});

export function compileModule(): Promise<WebAssembly.Module> {
  return compile(wasmUrl, "The solvers");
}

let decoders: WebAssembly.Module | undefined;

/** A failure is not remembered, so the next file tries again. */
export async function compileDecoders(): Promise<WebAssembly.Module> {
  decoders ??= await compile(decodersUrl, "The picture decoders");
  return decoders;
}

async function compile(url: string, what: string): Promise<WebAssembly.Module> {
  const response = await fetchOwn(url, what);
  // Streaming needs a content type that not every static host sends.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

export async function fetchSample(name: string): Promise<Blob> {
  const url = sampleUrls[`../../../assets/samples/${name}.png`];
  if (url === undefined) throw new Error(`There is no sample picture named “${name}”.`);
  return (await fetchOwn(url, `The sample picture “${name}”`)).blob();
}

async function fetchOwn(url: string, what: string): Promise<Response> {
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response;
  // Few hosts' policies let a page fetch the `data:` addresses of the single file.
  if (url.startsWith("data:")) return new Response(decodeDataUrl(url));
  // The browser reports a violation only after the failure.
  await new Promise((resolve) => setTimeout(resolve, 100));
  if (wasRefused("connect-src")) throw new Error(forbidden("loading its own files", "'self' to connect-src"));
  throw new Error(`${what} could not be loaded (${response ? `HTTP ${response.status}` : "no connection"}).`);
}
