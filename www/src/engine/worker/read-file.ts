import { bytesOf } from "../bytes.ts";
import { prepareDecoders } from "../decoders.ts";

/** What the page does on a worker's behalf. */
export interface PageServices {
  /** From file://, WebKit's workers cannot read a Blob. */
  read(file: Blob): Promise<ArrayBuffer>;
  compileDecoders(): Promise<WebAssembly.Module>;
}

let page: PageServices;

export function connectPage(services: PageServices): void {
  page = services;
}

/** A file's bytes, with the decoder for its format loaded. */
export async function readFile(file: Blob): Promise<Uint8Array> {
  const bytes = await bytesOf(file).catch(async () => new Uint8Array(await page.read(file)));
  await prepareDecoders(bytes, () => page.compileDecoders());
  return bytes;
}
