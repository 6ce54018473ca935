import { writeFile } from "node:fs/promises";
import { test } from "@playwright/test";

/** Writes a picture that is not a PNG, so that the page has to load its other decoders. Returns the path. */
export async function writeStripes(): Promise<string> {
  const path = test.info().outputPath("stripes.pgm");
  const values = Array.from({ length: 48 * 32 }, (_, index) => (index % 12 < 6 ? 40 : 210));
  await writeFile(path, `P2 48 32 255\n${values.join(" ")}\n`);
  return path;
}
