// Dragging the start in the plane, with four solvers of 100 iterations each and the chart in view.
import { setTimeout as sleep } from "node:timers/promises";
import { type Page, test } from "@playwright/test";
import { grabStart, VALLEY } from "../../tests/e2e/support/plane.ts";
import { openFinished } from "../../tests/e2e/support/playground.ts";
import { median, repeat, report } from "./figures.ts";

const SECONDS = 3;
/** A common mouse reports 125 times a second. */
const MOUSE_MILLISECONDS = 8;
/** The display gives 60 frames a second at most. This allows one in twenty to be late. */
const SMOOTH = { atLeast: 57 };

/** Frames a second, and how many of them have a new path for the solver that was redrawn least often. */
function countFrames(page: Page): Promise<{ frames: number; redraws: number }> {
  return page.evaluate(async (seconds) => {
    const nextFrame = () => new Promise<number>(requestAnimationFrame);
    const paths = [...document.querySelectorAll(".trail .travelled")].map((path) => ({
      path,
      last: "",
      changes: 0,
    }));
    const began = await nextFrame();
    let [now, frames] = [began, 0];
    for (; now - began < 1000 * seconds; frames++) {
      now = await nextFrame();
      for (const entry of paths) {
        const data = entry.path.getAttribute("d") ?? "";
        if (data !== entry.last) Object.assign(entry, { last: data, changes: entry.changes + 1 });
      }
    }
    const rate = (count: number) => (1000 * count) / (now - began);
    return { frames: rate(frames), redraws: rate(Math.min(...paths.map(({ changes }) => changes))) };
  }, SECONDS);
}

test("dragging in the plane", async ({ page, context }) => {
  await openFinished(page, VALLEY);
  const { x, y } = await grabStart(page);
  const input = await context.newCDPSession(page);
  let dragging = true;
  // Playwright's own mouse waits for each move to be handled, which a hand does not.
  const circling = (async () => {
    while (dragging) {
      const turn = performance.now() / 250;
      const at = { x: x + 70 * (1 - Math.cos(turn)), y: y + 50 + 50 * Math.sin(turn) };
      void input.send("Input.dispatchMouseEvent", { type: "mouseMoved", button: "left", buttons: 1, ...at });
      await sleep(MOUSE_MILLISECONDS);
    }
  })();
  const rounds = await repeat(5, () => countFrames(page));
  dragging = false;
  await circling;
  await page.mouse.up();

  report("frames during a drag, median of 5", median(rounds.map(({ frames }) => frames)), "/s", SMOOTH);
  report("redraws of every path", median(rounds.map(({ redraws }) => redraws)), "/s", SMOOTH);
});
