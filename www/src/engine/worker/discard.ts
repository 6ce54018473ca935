/** Frees a large array now. The collector would let hundreds of megabytes pile up in a worker first. */
export function discard({ buffer }: ArrayBufferView): void {
  (buffer as { transfer?(length: number): unknown }).transfer?.(0);
}
