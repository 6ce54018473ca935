import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/access.ts";
import { save } from "./support/downloads.ts";
import { experimentIn, linkTo, run, SMALL } from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const BRIEF = { ...SMALL, stop: { iterations: 30, cost: 30 } };
const study = (page: Page) => page.locator(".study");
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

test("a link's cases are run, tabulated and exported", async ({ page }) => {
  const truths = ["sample:camera", "sample:text"];
  const experiment = { ...BRIEF, vary: { "problem.truth": truths, "solvers.2.step": [1, 50] } };
  await page.goto(linkTo(experiment));
  await expect(study(page)).toHaveAttribute("data-state", "done");

  const { cases } = await run(page, experiment);
  const alone = await run(page, { ...BRIEF, problem: { ...BRIEF.problem, truth: truths[1] } });
  expect(cases[2].values).toEqual({ "problem.truth": truths[1], "solvers.2.step": 1 });
  expect(cases[2].solvers.map(({ psnr }) => psnr)).toEqual(alone.solvers.map(({ psnr }) => psnr));
  const mean = cases.reduce((sum, { solvers }) => sum + solvers[1].psnr / 4, 0).toFixed(3);
  await expect(study(page).getByRole("row", { name: /Inertia/ })).toContainText(`${mean} ±`);
  const failing = study(page).getByRole("row", { name: /Neither/ });
  await expect(failing.getByRole("cell").nth(1)).toHaveText("2/4");
  await expect(study(page).locator(".profile svg")).toContainText("90% of the best gain in PSNR");
  expect((await save(page, "LaTeX")).text).toContain(`${mean} \\pm`);
  expect((await save(page, "Every run as CSV")).text.trim().split("\n")).toHaveLength(13);
  await expectAccessible(page);

  await page.getByLabel("Values of path 2").fill("1, -3");
  await press(page, "Run the cases");
  await expect(page.locator(".many-cases [role=alert]")).toContainText("solvers.2.step = -3");
});

test("cancelling keeps the cases that have ended", async ({ page }) => {
  await page.goto(linkTo({ ...SMALL, vary: { "stop.iterations": [2, 1e7] } }));
  await expect(study(page)).toContainText("over 1 of 2 cases");
  await press(page, "Cancel");
  await expect(study(page)).toHaveAttribute("data-state", "cancelled");
  await expect(study(page).locator("tbody tr")).toHaveCount(3);
});

test("tuning moves the sliders to what the script finds, and can be undone", async ({ page }) => {
  await page.goto(linkTo(BRIEF));
  await page.locator('.panel[data-title="Compare"] > summary').click();
  await page.getByLabel("Runs each, for tuning").fill("7");
  await page.getByLabel("Runs each, for tuning").press("Enter");
  await press(page, "Tune");
  await expect(page.locator(".tune")).toHaveAttribute("data-state", "done");
  const { experiment } = await page.evaluate((input) => window.proxlab.tune(input, { runs: 7 }), BRIEF);
  expect(experiment.solvers[2].step).toBeGreaterThan(1);
  await expect.poll(() => experimentIn(page.url()).solvers).toEqual(experiment.solvers);
  const sigma = page.getByLabel("σ, exact value").first();
  await expect(sigma).toHaveValue(String(experiment.solvers[0].sigma));
  await press(page, "Undo");
  await expect.poll(() => experimentIn(page.url()).solvers[2].step).toBe(1);
});
