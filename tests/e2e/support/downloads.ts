import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";

/** Presses a button, and returns the file that the page hands over. */
export async function save(page: Page, button: string) {
  const waiting = page.waitForEvent("download");
  await page.getByRole("button", { name: button }).click();
  const download = await waiting;
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}
