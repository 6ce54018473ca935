import type { Page } from "@playwright/test";
import { chromiumOptions } from "./support/browsers.js";
import {
  column,
  finished,
  linkTo,
  openFinished,
  pretendCores,
  run,
  SMALL,
  type,
} from "./support/playground.ts";
import { expect, test } from "./support/test.ts";

// 256 MB for each wasm memory, so that it really runs out, and quickly.
const args = [...chromiumOptions.args, "--js-flags=--wasm-max-mem-pages=4096"];
test.use({ launchOptions: { ...chromiumOptions, args } });

test.beforeEach(({ page }) => pretendCores(page, 2));

async function expectRecovery(page: Page, message: RegExp, scores: string[]): Promise<void> {
  await expect(page.getByRole("alert")).toContainText(message);
  await page.getByRole("button", { name: "Go on with the same settings" }).click();
  await finished(page);
  await expect(page.locator(".results .status")).toHaveText(["finished", "finished", "finished"]);
  await expect(column(page, "psnr")).toHaveText(scores);
  await expect(page.getByRole("alert")).toBeHidden();
}

test("a killed worker is noticed, and the race goes on with the same settings", async ({ page }) => {
  await openFinished(page);
  const scores = await column(page, "psnr").allTextContents();
  await page.workers()[0]?.evaluate(() => void setTimeout(() => self.close()));
  await expectRecovery(page, /stopped a worker/, scores);
});

test("a trap in a solver is reported, and the race goes on with the same settings", async ({ page }) => {
  await openFinished(page);
  const scores = await column(page, "psnr").allTextContents();
  // No input is known to make the core panic. The clock that it reads between steps stands in for one.
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      performance.now = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    });
  }
  await page.getByRole("button", { name: "Play again" }).click();
  await expect(page.locator(".results .status")).toHaveText(["stopped", "stopped", "stopped"]);
  await expectRecovery(page, /internal error|out of memory/, scores);
});

test("exhausted memory is reported, and a smaller race then runs", async ({ page, allowedErrors }) => {
  allowedErrors.push(/memory|alloc/i);
  const problem = { ...SMALL.problem, truth: "sample:coffee", crop: undefined };
  await page.goto(linkTo({ ...SMALL, problem, solvers: Array(32).fill({ method: "nmfbs" }) }));
  await expect(page.getByRole("alert")).toContainText(/memory/);

  await page.goto(linkTo(SMALL));
  await type(page, "σ", "4");
  await expect(page.locator(".results .status")).toHaveText(["finished", "finished", "finished"]);
  expect((await run(page, SMALL)).solvers).toHaveLength(3);
});
