import type { Page } from "@playwright/test";
import {
  column,
  expectedPsnr,
  finished,
  linkTo,
  openFinished,
  pixels,
  pretendCores,
  restored,
  run,
  SMALL,
  type,
} from "./support/playground.ts";
import { expect, test as freshTest, tabTest as test } from "./support/test.ts";

const upTo = (iterations: number) => ({ ...SMALL, stop: { iterations } });

async function expectAt(page: Page, iteration: number): Promise<void> {
  await expect(column(page, "iteration")).toHaveText(Array(3).fill(String(iteration)));
  await expect(page.locator(`canvas[data-iteration="${iteration}"]`)).toHaveCount(3);
}

test("reset, step and play work by button and by key", async ({ page }) => {
  await openFinished(page);
  await page.getByRole("button", { name: "Reset" }).click();
  await expectAt(page, 0);
  await page.getByRole("button", { name: "One step" }).click();
  await expectAt(page, 1);
  await page.locator(".tagline").click();
  for (const key of "...,") await page.keyboard.press(key);
  await expectAt(page, 3);
  await expect(column(page, "psnr")).toHaveText(await expectedPsnr(page, upTo(3)));

  await type(page, "σ", "0.1");
  const solvers = SMALL.solvers.with(0, { ...SMALL.solvers[0], sigma: 0.1 } as never);
  await expect(column(page, "psnr")).toHaveText(await expectedPsnr(page, { ...upTo(3), solvers }));

  await page.locator(".tagline").click();
  await page.keyboard.press("[");
  await expect(page.getByLabel("Speed")).toHaveValue("500");
  await page.keyboard.press("Space");
  await expectAt(page, 30);
  await page.keyboard.press("r");
  await expectAt(page, 0);
});

test("pause stops a race at full speed, even inside an endless linesearch", async ({ page }) => {
  const endless = { method: "fb-ls", sigma: 1e6, theta: 0.999_999 };
  await page.goto(linkTo({ ...upTo(1_000_000), solvers: [{ method: "fb", step: 0.001 }, endless] }));
  await page.getByLabel("Speed").selectOption("Infinity");
  await expect(column(page, "iteration").first()).toHaveText(/\d,\d{3}/);
  await page.getByRole("button", { name: "Pause" }).click();
  await expect(page.locator(".results .status").first()).toHaveText("paused");

  const paused = Number((await column(page, "iteration").first().innerText()).replaceAll(",", ""));
  await page.getByRole("button", { name: "One step" }).click();
  await expect(restored(page, 0)).toHaveAttribute("data-iteration", String(paused + 1));
});

test("the timeline goes back to exactly what was there, and on again", async ({ page }) => {
  await openFinished(page);
  const timeline = page.getByRole("slider", { name: "Iteration", exact: true });
  const atTheEnd = await column(page, "psnr").allTextContents();
  await timeline.fill("7");
  await expectAt(page, 7);
  await expect(column(page, "psnr")).toHaveText(await expectedPsnr(page, upTo(7)));
  const replayed = await pixels(restored(page, 0));

  await page.getByRole("button", { name: "Play" }).click();
  await expectAt(page, 30);
  await expect(column(page, "psnr")).toHaveText(atTheEnd);
  await openFinished(page, upTo(7));
  await expectAt(page, 7);
  expect(await pixels(restored(page, 0))).toEqual(replayed);
});

test("hovering on a chart reads every solver at that point", async ({ page }) => {
  await page.goto(linkTo(SMALL));
  await finished(page);
  const plot = page.locator(".chart-view .u-over");
  const hoverAt = async (fraction: number) => {
    const { width = 0 } = (await plot.boundingBox()) ?? {};
    await plot.hover({ position: { x: width * fraction, y: 20 } });
  };
  await hoverAt(12.5 / 30);
  await expect(page.locator(".legend strong")).toHaveText(await expectedPsnr(page, upTo(12)));

  await page.getByRole("radio", { name: "Cost" }).check();
  await hoverAt(0.5);
  await expect(column(page, "iteration")).toHaveText([/^1\d$/, "30", "30"]);
  await page.mouse.move(0, 0);
  await expect(column(page, "iteration")).toHaveText(["30", "30", "30"]);
});

freshTest("results depend neither on the number of workers nor on pausing", async ({ context }) => {
  const outcomes = [];
  for (const cores of [1, 3]) {
    const page = await context.newPage();
    await pretendCores(page, cores);
    await page.goto(linkTo(upTo(60)));
    await expect(page.locator(".transport")).toBeVisible();
    for (const key of cores === 1 ? [] : " . ,]] .. ") await page.keyboard.press(key, { delay: 30 });
    await page.getByRole("slider", { name: "Iteration", exact: true }).fill("60");
    await expectAt(page, 60);
    expect(page.workers()).toHaveLength(cores);

    const { solvers } = await run(page, upTo(60));
    const shown = await Promise.all([0, 1, 2].map((index) => pixels(restored(page, index))));
    outcomes.push({ rows: solvers.map((row) => ({ ...row, seconds: 0 })), shown });
    await expectAt(page, 60);
    await page.close();
  }
  expect(outcomes[1]).toEqual(outcomes[0]);
});
