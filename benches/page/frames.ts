import type { Page } from "@playwright/test";

declare global {
  interface Window {
    /** When each solver's restored picture was first on its way to the screen, since the last key press. */
    firstFrames: Map<number, number>;
    lastKeyPress: number;
  }
}

/** Follows the page's `proxlab:frame` marks to the animation frame that shows each. */
export async function watchFrames(page: Page): Promise<void> {
  await page.addInitScript(() => {
    window.firstFrames = new Map();
    window.lastKeyPress = 0;
    addEventListener("keydown", ({ timeStamp }) => {
      window.firstFrames = new Map();
      window.lastKeyPress = timeStamp;
    });
    new PerformanceObserver((entries) => {
      const frames = window.firstFrames;
      for (const { detail } of entries.getEntriesByName("proxlab:frame") as PerformanceMark[]) {
        requestAnimationFrame(
          () => frames.has(detail.solver) || frames.set(detail.solver, performance.now()),
        );
      }
    }).observe({ type: "mark" });
  });
}

/** Milliseconds from the last key press, or else from the navigation, until `count` solvers show a picture. */
export async function timeToFrames(page: Page, count: number): Promise<number> {
  await page.waitForFunction((wanted) => window.firstFrames.size >= wanted, count, { polling: 50 });
  return page.evaluate(
    (wanted) => ([...window.firstFrames.values()][wanted - 1] ?? Number.NaN) - window.lastKeyPress,
    count,
  );
}
