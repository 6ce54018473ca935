// Moving a large file's bytes about, without leaving copies for the collector, which would let hundreds of
// megabytes pile up first.

const LARGE_BYTES = 8e6;
const PIECE_BYTES = 1 << 20;

/** Frees an array now. */
export function discard({ buffer }: ArrayBufferView): void {
  (buffer as { transfer?(length: number): unknown }).transfer?.(0);
}

/** Moves an array's bytes into a Blob. */
export function blobOf(bytes: Uint8Array, type?: string): Blob {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type });
  discard(bytes);
  return blob;
}

/** A Blob's bytes. Chromium holds on to the buffers that it makes, even once discarded, so it is lent one. */
export async function bytesOf(blob: Blob): Promise<Uint8Array> {
  const reader = blob.size < LARGE_BYTES ? undefined : borrowingReader(blob);
  if (!reader) return new Uint8Array(await blob.arrayBuffer());
  const bytes = new Uint8Array(blob.size);
  let lent = new ArrayBuffer(PIECE_BYTES);
  for (let filled = 0; ; ) {
    const { done, value } = await reader.read(new Uint8Array(lent));
    if (done) return bytes;
    bytes.set(value, filled);
    filled += value.length;
    lent = value.buffer;
  }
}

/** Nothing in WebKit, which has no such reader. */
function borrowingReader(blob: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return blob.stream().getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}
