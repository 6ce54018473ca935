import { createHash } from "node:crypto";
import type { Page } from "@playwright/test";
import { exposeMemory, megabytes } from "./support/memory.ts";
import { workControls } from "./support/monkey.ts";
import {
  column,
  finished,
  linkTo,
  openFinished,
  pixels,
  pretendCores,
  restored,
  SMALL,
  stopPainting,
} from "./support/playground.ts";
import { expect, test } from "./support/test.ts";

/** The full soak is PROXLAB_SOAK=2000. */
const ACTIONS = Number(process.env.PROXLAB_SOAK ?? 200);
const SEED = Number(process.env.PROXLAB_SEED ?? 1);
const ROUND = 100;
/** After each round, one of these is opened and left in the middle of its race. */
const DETOURS = ["lesson=tseng", "lesson=noise", "papers=idfb&study=regression", "present", "photo"];

/** As large as the controls that are worked make a race. */
const LARGE = {
  ...SMALL,
  problem: { ...SMALL.problem, crop: undefined, regularizer: { kind: "tv", lambda: 1e-3, curvature: 0.5 } },
  precision: "f64",
  stop: { iterations: 2 },
};

/** Brings the race to its end, and returns all that it then shows. */
async function outcome(page: Page) {
  await page.mouse.move(0, 0);
  await page.getByRole("slider", { name: "Iteration", exact: true }).fill("0");
  await page.getByLabel("Speed").selectOption("Infinity");
  await page.getByRole("button", { name: /^Play/ }).click();
  await finished(page);
  const canvases = await page.getByRole("img", { name: /^Restored by/ }).count();
  const frames = await Promise.all(
    Array.from({ length: canvases }, (_, index) => pixels(restored(page, index))),
  );
  const digests = frames.map((frame) => createHash("sha1").update(frame).digest("hex"));
  return { objectives: await column(page, "objective").allTextContents(), digests };
}

test(`${ACTIONS} random actions leave no error, no stale frame and flat memory`, async ({
  page,
  context,
}) => {
  test.setTimeout(test.info().timeout + ACTIONS * 400);
  await pretendCores(page, 2);
  await exposeMemory(context);
  // Wasm's memory never shrinks, and which round first comes upon a large scene depends on timing.
  await openFinished(page, LARGE);
  await page.goto(linkTo(SMALL));
  await finished(page);

  const usage = [];
  for (let round = 0; round * ROUND < ACTIONS; round++) {
    await page.evaluate(workControls, { seed: SEED * 1000 + round, count: ROUND });
    await page.getByRole("combobox", { name: "Problem" }).selectOption("deblur");
    await page.getByRole("radio", { name: "Restored" }).check();
    await page.getByRole("checkbox", { name: "Wiener" }).check();
    await page.getByRole("button", { name: "Share and export" }).click();
    const link = await page.getByLabel("Link", { exact: true }).inputValue();
    await page.keyboard.press("Escape");

    const fresh = await context.newPage();
    await fresh.goto(link);
    await expect(async () => expect(await outcome(page)).toEqual(await outcome(fresh))).toPass({
      timeout: 60_000,
    });
    await fresh.close();
    await expect(page).toHaveURL(link);
    await expect(page.locator(".callout")).toHaveCount(0);

    await page.goto(`./#${DETOURS[round % DETOURS.length]}`);
    await page.locator("[aria-label='One step'], .before-after [aria-label='Zoom out']").click();
    await page.goBack();
    await expect(page).toHaveURL(link);
    await expect(page.locator(".playground")).toBeVisible();
    usage.push(await megabytes(page));
  }

  // The heap settles once every view has been seen.
  const [settled, last] = [usage[Math.floor((usage.length - 1) / 4)], usage.at(-1)];
  console.log("Megabytes once settled, and at the end:", settled, last);
  expect(last?.heap).toBeLessThan((settled?.heap ?? 0) + 3);
  expect(last?.wasm).toBeLessThan((settled?.wasm ?? 0) + 4);
});

test(`memory stays flat over ${ACTIONS} slider moves`, async ({ page, context }) => {
  test.setTimeout(test.info().timeout + ACTIONS * 400);
  await pretendCores(page, 2);
  await exposeMemory(context);
  await openFinished(page, { ...SMALL, stop: { iterations: 3 } });
  // The typesetter comes a few seconds late, and is no leak.
  await expect(page.locator(".tex math").first()).toBeAttached();
  await stopPainting(page);

  // σ restarts one solver; λ builds a new scene for all. Each move waits for a frame that shows it.
  const move = async (count: number) => {
    await page.evaluate(async (moves) => {
      const sliders = document.querySelectorAll<HTMLInputElement>(
        "[type=range]:is([aria-label^=σ], [aria-label^=λ])",
      );
      for (let done = 0; done < moves; done++) {
        const slider = sliders[done % 10 === 0 ? 1 : 0];
        if (!slider) throw new Error("A slider is missing.");
        const shown = new Promise((resolve) => {
          new PerformanceObserver((_, observer) => resolve(observer.disconnect())).observe({ type: "mark" });
        });
        slider.stepUp(slider.valueAsNumber + 5 * Number(slider.step) > Number(slider.max) ? -60 : 5);
        slider.dispatchEvent(new Event("input"));
        await shown;
      }
    }, count);
    await finished(page);
    return megabytes(page);
  };
  const [warm, last] = [await move(100), await move(ACTIONS)];
  console.log("Megabytes once warm, and at the end:", warm, last);
  // A kilobyte a move, and half of that in wasm.
  expect(last.heap).toBeLessThan(warm.heap + ACTIONS * 1e-3);
  expect(last.wasm).toBeLessThan(warm.wasm + ACTIONS * 5e-4);
});
