import { copyFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { column, expectedPsnr, experimentIn, finished, linkTo, SMALL, type } from "./support/playground.ts";
import { expect, test } from "./support/test.ts";

test.use({ offline: true });

// Alone in a folder and under another name, as it would arrive by mail.
test.beforeEach(async ({ page }, testInfo) => {
  const attachment = testInfo.outputPath("week 3 (démo).html");
  await copyFile("dist/proxlab.html", attachment);
  await page.goto(pathToFileURL(attachment).href + linkTo(SMALL).slice("./".length));
});

test("the single file races in workers, follows a change, survives a reload and has the editor and the lessons", async ({
  page,
}) => {
  await page.getByLabel("Speed").selectOption("Infinity");
  await finished(page);
  expect(page.workers().length).toBeGreaterThan(0);

  await page.getByLabel("Picture", { exact: true }).selectOption("sample:text");
  await type(page, "σ", "2.5");
  await expect.poll(() => page.url().includes("#") && experimentIn(page.url()).solvers[0]?.sigma).toBe(2.5);
  const psnr = await expectedPsnr(page, experimentIn(page.url()));
  await expect(column(page, "psnr")).toHaveText(psnr);

  await page.reload();
  await page.getByLabel("Speed").selectOption("Infinity");
  await expect(column(page, "psnr")).toHaveText(psnr);

  await page.getByRole("button", { name: "Edit this method" }).click();
  await expect(page.locator(".cm-content .tok-keyword").first()).toHaveText("param");
  await expect(column(page, "psnr")).toHaveText([...psnr, psnr[0] ?? ""]);

  await page.getByRole("link", { name: "One forward–backward step" }).click();
  await page.getByRole("button", { name: "Just show me" }).click();
  await expect(page.locator(".anatomy [data-move=prox]")).toBeVisible();
  await expect(page.locator(".level").last()).toBeVisible();
  await expect(page.locator(".displayed math")).toBeVisible();
});
