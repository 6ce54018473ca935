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

/** The page's heap after a collection, and the largest of its workers' wasm memories. */
export async function megabytes(page: Page): Promise<{ heap: number; wasm: number }> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize } = await devtools.send("Runtime.getHeapUsage");
  await devtools.detach();
  const sizes = page.workers().map((worker) => worker.evaluate<number>("self.memory.buffer.byteLength"));
  return { heap: usedSize / 1e6, wasm: Math.max(...(await Promise.all(sizes))) / 1e6 };
}
