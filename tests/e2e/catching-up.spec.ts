// After a change, a solver on a picture of full size hurries, and the rest is measured afterwards.
import type { Page } from "@playwright/test";
import { save } from "./support/downloads.ts";
import {
  column,
  expectedPsnr,
  finished,
  openFinished,
  pixels,
  restored,
  SMALL,
  type,
} from "./support/playground.ts";
import { expect, test } from "./support/test.ts";

const race = (sigma: number) => ({
  ...SMALL,
  problem: { ...SMALL.problem, crop: undefined },
  stop: { iterations: 40 },
  solvers: [{ ...SMALL.solvers[0], sigma }],
});

async function moveTo(page: Page, sigma: number): Promise<void> {
  await type(page, "σ", String(sigma));
  await expect(column(page, "psnr")).toHaveText(await expectedPsnr(page, race(sigma)));
  await finished(page);
  await expect(restored(page, 0)).toHaveAttribute("data-iteration", "40");
}

test("the saved trace has every metric of every iteration", async ({ page }) => {
  await openFinished(page, race(5));
  await page.locator("summary", { hasText: /^Export/ }).click();
  await moveTo(page, 0.3);
  const { text } = await save(page, "Trace as CSV");
  const [head, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const values = (name: string) => rows.map((row) => Number.parseFloat(row[head.indexOf(name)]));
  expect(values("iteration")).toEqual([...Array(41).keys()]);
  expect([...values("ssim"), ...values("objective")].every(Number.isFinite)).toBe(true);
  expect(values("seconds")).toEqual(values("seconds").toSorted((a, b) => a - b));
});

test("going back to a recent value shows its run again, which can still be rewound", async ({ page }) => {
  await openFinished(page, race(5));
  await expect(restored(page, 0)).toHaveAttribute("data-iteration", "40");
  const [picture, time] = [await pixels(restored(page, 0)), await column(page, "seconds").innerText()];
  await moveTo(page, 0.3);
  expect((await pixels(restored(page, 0))).equals(picture)).toBe(false);
  await moveTo(page, 5);
  await expect.poll(async () => (await pixels(restored(page, 0))).equals(picture)).toBe(true);
  await expect(column(page, "seconds")).toHaveText(time);

  await page.getByRole("slider", { name: "Iteration", exact: true }).fill("7");
  await expect(restored(page, 0)).toHaveAttribute("data-iteration", "7");
  await type(page, "σ", "0.3");
  await expect(column(page, "psnr")).toHaveText(
    await expectedPsnr(page, { ...race(0.3), stop: { iterations: 7 } }),
  );
  await expect(restored(page, 0)).toHaveAttribute("data-iteration", "7");
});
