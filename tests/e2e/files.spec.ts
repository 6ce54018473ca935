import { readFileSync } from "node:fs";
import { experimentIn, openFinished, SMALL } from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

/** A `.npy` file of 32-bit floats. */
function npy(name: string, shape: number[], value: (index: number) => number) {
  const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${shape})}\n`;
  const values = Float32Array.from({ length: shape.reduce((all, side) => all * side) }, (_, index) =>
    value(index),
  );
  const start = Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, "latin1");
  return { name, mimeType: "", buffer: Buffer.concat([start, Buffer.from(values.buffer)]) };
}

test("a stack and its kernel come as arrays, with a word on each, and all pages are saved", async ({
  page,
}) => {
  const blur = () => (experimentIn(page.url()).problem as { blur: { rows?: number[][] } }).blur.rows;
  await openFinished(page, { ...SMALL, solvers: [{ method: "fista" }] });
  // Each page has an edge that is smeared over three pixels. The second one falls.
  const edge = (index: number) => Math.min(3, Math.max(0, (index % 32) - 14)) / 5 + 0.1;
  const stack = npy("stack.npy", [2, 24, 32], (index) => (index < 24 * 32 ? edge(index) : 0.8 - edge(index)));
  await page.getByLabel("Your own picture").setInputFiles(stack);
  await expect(page.locator(".notice")).toContainText("the first of its 2 pages is shown");
  await page.getByRole("radio", { name: "Already blurred" }).click();
  await page.getByRole("link", { name: "Restore and save it" }).click();

  const wrapped = npy("psf.npy", [5, 5], (index) => Number([0, 1, 4].includes(index)));
  await page.getByLabel(/^A kernel, as/).setInputFiles(wrapped);
  await expect(page.getByText("psf.npy: its origin is in a corner")).toBeVisible();
  await page.getByRole("button", { name: "Take the file as it is" }).click();
  await expect.poll(() => blur()?.[0]).toEqual([1, 1, 0, 0, 1]);
  await page.getByRole("button", { name: "Tidy it" }).click();
  await expect.poll(() => blur()?.[2]).toEqual([0, 1, 1, 1, 0]);

  await page.getByRole("button", { name: "Restore at full size" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save the restored photo" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("stack-restored.npy");
  const saved = readFileSync(await download.path()).subarray(-4 * 2 * 24 * 32);
  const step = (row: number) =>
    saved.readFloatLE(4 * (32 * row + 16)) - saved.readFloatLE(4 * (32 * row + 15));
  // The smeared step was 0.2.
  expect(Math.min(step(12), -step(36))).toBeGreaterThan(0.3);
});
