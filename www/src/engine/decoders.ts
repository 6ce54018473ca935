// The decoders for every format but PNG, which are loaded when a file first needs them.
import init, { __wbg_reset_state, decode } from "../../wasm/decoders.js";
import { needsDecoders, setDecoders } from "./core.ts";

const HEAD_BYTES = 64;

/** Afterwards the core can decode `file`. */
export async function prepareDecoders(
  file: Uint8Array,
  load: () => Promise<WebAssembly.Module>,
): Promise<void> {
  if (!needsDecoders(file.subarray(0, HEAD_BYTES))) return;
  await init({ module_or_path: await load() });
  setDecoders(decodeOnce);
}

/** Wasm memory never shrinks, so the instance is replaced after each file. That also clears up after a trap. */
export function decodeOnce(file: Uint8Array, name?: string): Uint8Array {
  try {
    return decode(file, name);
  } finally {
    __wbg_reset_state();
  }
}
