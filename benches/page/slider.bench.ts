// A slider's move once the opening race is over, for each of its solvers.
import { type Page, test } from "@playwright/test";
import { column, finished, slider } from "../../tests/e2e/support/playground.ts";
import { median, repeat, report } from "./figures.ts";

const SLIDERS = [
  { name: "IMFBS, σ", symbol: "σ" },
  { name: "FISTA, its step", symbol: "αL" },
  { name: "FB with linesearch, σ", symbol: "σ" },
];
const LAST_ITERATION = "150";
const MOVES = 9;

/** Milliseconds from a key press to the animation frames that show the first new picture and the last. */
async function move(page: Page, solver: number, key: string) {
  const watch = await page.evaluateHandle(
    ([index, last]) => {
      const canvas = document.querySelectorAll<HTMLElement>("canvas[aria-label^=Restored]")[Number(index)];
      const shown = new Promise<{ first: number; last: number }>((resolve) => {
        let [pressed, first] = [0, 0];
        addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), { once: true });
        const observer = new MutationObserver(() => {
          const isLast = canvas?.dataset.iteration === last;
          if (isLast) observer.disconnect();
          requestAnimationFrame(() => {
            first ||= performance.now() - pressed;
            if (isLast) resolve({ first, last: performance.now() - pressed });
          });
        });
        if (canvas) observer.observe(canvas, { attributeFilter: ["data-iteration"] });
      });
      return { shown };
    },
    [solver, LAST_ITERATION] as const,
  );
  await page.keyboard.press(key);
  const times = await watch.evaluate(({ shown }) => shown);
  // The curve is filled in, and the page comes to rest.
  await page.waitForTimeout(800);
  const [amount = "", unit] = (await column(page, "seconds").nth(solver).innerText()).split(/\s/);
  return { ...times, stepping: Number(amount) * (unit === "ms" ? 1 : 1000) };
}

test("a slider's move after the race", async ({ page }) => {
  await page.goto("./");
  await finished(page);
  for (const [solver, { name, symbol }] of SLIDERS.entries()) {
    await page.locator(".solver-tab").nth(solver).click();
    await slider(page, symbol).focus();
    // Each move goes to a new value, which no earlier run can answer.
    const moves = await repeat(MOVES, () => move(page, solver, "ArrowLeft"));
    const back = await repeat(3, () => move(page, solver, "ArrowRight"));
    report(`${name}: stepping, median of ${MOVES}`, median(moves.map(({ stepping }) => stepping)), "ms");
    report("  first new picture", median(moves.map(({ first }) => first)), "ms", { atMost: 50 });
    report("  final picture", median(moves.map(({ last }) => last)), "ms");
    const ratio = median(moves.map(({ last, stepping }) => last / stepping));
    report("  final picture over stepping", ratio, "×", { atMost: 1.4 });
    report("  final picture, back at a recent value", median(back.map(({ last }) => last)), "ms");
  }
});
