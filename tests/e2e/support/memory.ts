import type { BrowserContext, Page } from "@playwright/test";

const KEEP_MEMORY = `WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, args) { const made = new Instance(...args); self.memory = made.exports.memory; return made; },
});`;

/** Makes each worker keep hold of its wasm memory, where `megabytes` can see it. */
export async function exposeMemory(context: BrowserContext): Promise<void> {
  await context.route(/engine\.worker.*\.js$/, async (route) =>
    route.fulfill({
      contentType: "text/javascript",
      body: KEEP_MEMORY + (await (await route.fetch()).text()),
    }),
  );
}

/** The bytes of the page's live objects, without compiled code, which grows for hundreds of actions. */
async function heapBytes(page: Page): Promise<number> {
  const devtools = await page.context().newCDPSession(page);
  const chunks: string[] = [];
  devtools.on("HeapProfiler.addHeapSnapshotChunk", ({ chunk }) => chunks.push(chunk));
  await devtools.send("HeapProfiler.takeHeapSnapshot");
  await devtools.detach();
  const { snapshot, nodes, strings } = JSON.parse(chunks.join(""));
  const {
    node_fields: fields,
    node_types: [types],
  } = snapshot.meta;
  const [type, name, size] = ["type", "name", "self_size"].map((field) => fields.indexOf(field));
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length) {
    // The machine code of a wasm module has a node of its own.
    const isWasm = strings[nodes[at + name]].includes("WasmNativeModule");
    if (!isWasm && !["code", "native"].includes(types[nodes[at + type]])) bytes += nodes[at + size];
  }
  return bytes;
}

/** The page's heap, and the largest of its workers' wasm memories. */
export async function megabytes(page: Page): Promise<{ heap: number; wasm: number }> {
  const heap = (await heapBytes(page)) / 1e6;
  const sizes = page.workers().map((worker) => worker.evaluate<number>("self.memory.buffer.byteLength"));
  return { heap, wasm: Math.max(...(await Promise.all(sizes))) / 1e6 };
}
