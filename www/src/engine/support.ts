import { forbidden } from "./host.ts";

// A module with one function, which returns a 128-bit vector: (func (result v128) (i8x16.splat (i32.const 0))).
const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SIGNATURE = [1, 5, 1, 0x60, 0, 1, 0x7b, 3, 2, 1, 0];
const BODY = [10, 8, 1, 6, 0, 0x41, 0, 0xfd, 0x0f, 0x0b];

const ADVICE = "A current Chrome, Edge, Firefox or Safari has it, unless a security setting turns it off.";

/** What this browser lacks or the host forbids, if the page cannot run in it. */
export function missingFeature(): string | undefined {
  const lacks = (feature: string) => `It needs ${feature}, which this browser lacks. ${ADVICE}`;
  if (typeof WebAssembly !== "object") return lacks("WebAssembly");
  if (!WebAssembly.validate(new Uint8Array([...HEADER, ...SIGNATURE, ...BODY])))
    return lacks("WebAssembly SIMD");
  if (typeof Worker !== "function") return lacks("support for Web Workers");
  try {
    // Some browsers refuse to compile, and WebKit to instantiate.
    new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(HEADER)));
  } catch {
    return forbidden("WebAssembly", "'wasm-unsafe-eval' to script-src");
  }
  return undefined;
}
