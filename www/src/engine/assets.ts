// Everything that the page loads. The single-file build inlines these imports.
import decodersUrl from "../../wasm/decoders_bg.wasm?url";
import wasmUrl from "../../wasm/proxlab_bg.wasm?url";
import EngineWorker from "./engine.worker.ts?worker";

const sampleUrls = import.meta.glob<string>("../../../assets/samples/*.png", {
  query: "?url",
  import: "default",
  eager: true,
});

export function startWorker(): Worker {
  return new EngineWorker();
}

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
  throw new Error(`${what} could not be loaded (${response ? `HTTP ${response.status}` : "no connection"}).`);
}
