import { expect, test } from "vitest";
import { blobOf, bytesOf } from "./bytes.ts";

test.each([0, 1000, 9_000_001])("%i bytes come back from a Blob of several parts, twice", async (size) => {
  const original = Buffer.alloc(size, "a pattern of prime length, 29");
  const blob = new Blob([blobOf(new Uint8Array(original.subarray(0, 700))), original.subarray(700)]);
  expect(original.equals(await bytesOf(blob))).toBe(true);
  expect(original.equals(await bytesOf(blob))).toBe(true);
});
