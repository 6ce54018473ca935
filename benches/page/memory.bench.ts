import { type Page, test } from "@playwright/test";
import { chromiumOptions } from "../../tests/e2e/support/browsers.js";
import { finished, slider } from "../../tests/e2e/support/playground.ts";
import { report } from "./figures.ts";
import { timeToFrames, watchFrames } from "./frames.ts";

const SYMBOLS = ["σ", "θ", "δ", "λ"];

// Without the flag, a measurement waits for the next garbage collection.
const args = [...chromiumOptions.args, "--enable-blink-features=ForceEagerMeasureMemory"];
test.use({ launchOptions: { ...chromiumOptions, args } });

/** The browser's own count for the page and its workers, wasm memory included, once the race is over. */
async function megabytes(page: Page): Promise<number> {
  await finished(page);
  const { bytes } = await page.evaluate<{ bytes: number }>("performance.measureUserAgentSpecificMemory()");
  return bytes / 1e6;
}

/** Waits for each move's picture, because the page would merge moves that come faster than it can draw. */
async function moveSliders(page: Page, moves: number): Promise<void> {
  for (let move = 0; move < moves; move++) {
    // Short swings, since a key pressed at the end of a track changes nothing and brings no picture.
    const outward = Math.floor(move / 20) % 2 === 0;
    await slider(page, SYMBOLS[move % SYMBOLS.length] ?? "").press(outward ? "ArrowLeft" : "ArrowRight");
    await timeToFrames(page, 1);
  }
}

test("memory over 1,000 slider moves", async ({ page, context }) => {
  // Only a cross-origin isolated page may measure its memory.
  await context.route("**/*", async (route) => {
    const response = await route.fetch();
    const isolation = {
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    };
    await route.fulfill({ response, headers: { ...response.headers(), ...isolation } });
  });
  await watchFrames(page);
  await page.goto("./");
  await finished(page);

  await moveSliders(page, 200);
  const before = await megabytes(page);
  await moveSliders(page, 1000);
  const after = await megabytes(page);
  report("memory after 200 moves to warm up", before, "MB");
  report("growth over the next 1,000", 100 * (after / before - 1), "%", { atMost: 10 });
});
