import {
  column,
  expectedPsnr,
  experimentIn,
  finished,
  picture,
  pixels,
  restored,
  shownPsnr,
  slide,
  slider,
} from "./support/playground.ts";
import { expect, test } from "./support/test.ts";

test("the page opens on a race that ends by itself, and each control changes its outcome", async ({
  page,
}) => {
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
  const openingPixels = await pixels(restored(page, 0));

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

  const changes = {
    δ: () => slide(slider(page, "δ"), 0.2),
    σ: () => slide(slider(page, "σ"), 0.2),
    θ: () => slide(slider(page, "θ"), 0.03),
    ρ: () => slide(slider(page, "ρ"), 0.1),
    schedule: () => inertia.selectOption("none"),
  };
  for (const [name, change] of Object.entries(changes)) {
    await test.step(`${name} changes the outcome of its own solver only`, async () => {
      await change();
      await finished(page);
      const [changed, ...others] = await column(page, "psnr").allTextContents();
      test.info().annotations.push({ type: name, description: `${scores[0]} dB becomes ${changed} dB` });
      expect(Math.abs(Number(changed) - Number(scores[0]))).toBeGreaterThan(0.5);
      expect(others).toEqual(scores.slice(1));
      await expect(restored(page, 0)).toHaveAttribute("data-iteration", String(opening.stop.iterations));
      expect((await pixels(restored(page, 0))).equals(openingPixels)).toBe(false);
      await page.goBack();
      await expect.poll(() => experimentIn(page.url())).toEqual(opening);
    });
  }
});
