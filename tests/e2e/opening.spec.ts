import {
  column,
  expectedPsnr,
  experimentIn,
  finished,
  openFinished,
  picture,
  pixels,
  restored,
  SMALL,
  shownPsnr,
  slide,
  slider,
  type,
} from "./support/playground.ts";
import { expect, tabTest, test } from "./support/test.ts";

test("the page opens on a race that ends by itself, and shows what the engine computes", async ({ page }) => {
  await page.goto("./");
  await expect(page.locator(".transport")).toHaveAttribute("data-state", "playing");
  const inertia = page.getByLabel("Inertia schedule");

  await test.step("all that matters is in view", async () => {
    const sliders = ["δ", "σ", "θ", "ρ"].map((symbol) => slider(page, symbol));
    const views = [
      picture(page, "Original"),
      picture(page, "Blurred"),
      restored(page, 2),
      page.locator(".plot"),
    ];
    for (const part of [...sliders, inertia, ...views, page.locator(".transport")]) {
      await expect(part).toBeInViewport({ ratio: 1 });
    }
  });

  await finished(page);
  const opening = experimentIn(page.url());
  const scores = await column(page, "psnr").allTextContents();
  await expect(restored(page, 0)).toHaveAttribute("data-iteration", String(opening.stop.iterations));

  await test.step("the pictures and the table tell the same story as the engine", async () => {
    expect(scores).toEqual(await expectedPsnr(page, opening));
    const blurred = await shownPsnr(picture(page, "Blurred"), picture(page, "Original"));
    for (const [index, score] of scores.entries()) {
      const shown = await shownPsnr(restored(page, index), picture(page, "Original"));
      expect(shown).toBeGreaterThan(blurred + 3);
      // The canvas is clipped and rounded to 8 bits; the table is not.
      expect(Math.abs(shown - Number(score))).toBeLessThan(0.3);
    }
    await expect(page.getByText("No effect here")).toHaveCount(0);
  });
});

// By how much they change the opening race is in www/src/race/openings.test.ts.
tabTest("each of the five controls changes the picture of its own solver only", async ({ page }) => {
  await openFinished(page);
  const end = String(SMALL.stop.iterations);
  const scores = await column(page, "psnr").allTextContents();
  await expect(restored(page, 0)).toHaveAttribute("data-iteration", end);
  const before = await pixels(restored(page, 0));
  const changes = [
    () => slide(slider(page, "δ"), 0.2),
    () => slide(slider(page, "σ"), 0.2),
    () => slide(slider(page, "θ"), 0.03),
    () => slide(slider(page, "ρ"), 0.1),
    () => page.getByLabel("Inertia schedule").selectOption("none"),
  ];
  const isAsBefore = async () => (await pixels(restored(page, 0))).equals(before);
  for (const change of changes) {
    await change();
    await finished(page);
    const [changed, ...others] = await column(page, "psnr").allTextContents();
    expect(changed).not.toBe(scores[0]);
    expect(others).toEqual(scores.slice(1));
    await expect(restored(page, 0)).toHaveAttribute("data-iteration", end);
    expect(await isAsBefore()).toBe(false);
    await page.goBack();
    await expect.poll(isAsBefore).toBe(true);
  }
});

tabTest("δ moves the end of what passes on the ruler, and σ and θ move the trials", async ({ page }) => {
  await openFinished(page);
  const edge = () => page.locator(".ruler .passing").evaluate((span) => span.getBoundingClientRect().right);
  for (const delta of ["0.3", "0.2", "0.12"]) {
    const before = await edge();
    await type(page, "δ", delta);
    await expect.poll(edge).toBeLessThan(before - 10);
  }
  await type(page, "θ", "0.1");
  await expect(page.locator(".step-ruler")).toContainText("α = 0.05 passes, after 2 rejections");
  await type(page, "σ", "0.1");
  await expect(page.locator(".ruler .tried")).toHaveCount(1);
});
