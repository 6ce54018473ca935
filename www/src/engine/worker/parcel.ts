// Tiles travel between workers in a few buffers that are used again and again. Chromium frees a buffer that came
// in a message only much later, so new ones for every tile would pile up to a gigabyte.
import { transfer } from "comlink";
import { discard } from "../bytes.ts";

/** Moves the values, after their count, into `parcel` or a larger one, ready to be given away. */
export function pack(values: Float64Array, parcel: ArrayBuffer): ArrayBuffer {
  const needed = values.byteLength + Float64Array.BYTES_PER_ELEMENT;
  const packed = new Float64Array(parcel.byteLength < needed ? new ArrayBuffer(needed) : parcel);
  packed[0] = values.length;
  packed.set(values, 1);
  discard(values);
  return given(packed.buffer);
}

export function unpack(parcel: ArrayBuffer): Float64Array {
  const packed = new Float64Array(parcel);
  return packed.subarray(1, 1 + (packed[0] ?? 0));
}

export function given(parcel: ArrayBuffer): ArrayBuffer {
  return transfer(parcel, [parcel]);
}
