import type { Page } from "@playwright/test";
import { experimentIn, finished, linkTo, run, SMALL, shrinkPapers } from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

function figures(page: Page, whose: "ours" | "paper", quantity: string) {
  return page.locator(`.comparison td[data-whose="${whose}"][data-column="${quantity}"] .figure`);
}

async function shownExperiment(page: Page) {
  return experimentIn(
    (await page.getByRole("link", { name: "Open in the playground" }).getAttribute("href")) ?? "",
  );
}

test("a paper's table fills in beside the published one, per iteration and at equal cost", async ({
  page,
}) => {
  await shrinkPapers(page);
  await page.goto(linkTo(SMALL));
  await page.getByRole("link", { name: "Papers", exact: true }).click();
  await expect(page.locator(".paper-list li")).toHaveCount(5);
  await page.getByRole("link", { name: "IMFBS", exact: true }).click();
  await expect(page.locator(".provenance")).toContainText("This is not the paper’s picture");
  await expect(page.locator(".paper-values section").last()).toContainText(/Our choices.*Noise/);

  await expect(page.locator(".plot")).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".pictures .toolbar")).not.toContainText(/blurred/i);

  // A small picture, which has to outlast a change of blur and a reload.
  await page.locator('input[aria-label="Your own picture"]').setInputFiles("tests/golden/grey.png");
  await expect(page.locator(".provenance")).toContainText("your own picture");
  await page.getByLabel("Experiment", { exact: true }).selectOption("gaussian");
  await page.getByRole("radio", { name: "SSIM" }).check();
  await page.reload();
  await expect(page.getByRole("radio", { name: "SSIM" })).toBeChecked();
  await page.getByLabel("Speed").selectOption("Infinity");
  await finished(page);

  const experiment = await shownExperiment(page);
  expect(experiment.problem).toMatchObject({ truth: "grey.png", blur: { size: 5, sigma: 7 }, start: "ones" });
  const { solvers } = await run(page, experiment);
  const expected = [0, 1, 2].flatMap((at) =>
    solvers.map((row) => row.checkpoints?.[at].snr?.toFixed(2) ?? ""),
  );
  await expect(figures(page, "ours", "snr")).toHaveText(expected);
  await expect(page.locator(".comparison tr").last()).toContainText(
    /IMFBS.*44\.49 1st0\.990148\.08 1st0\.9963/,
  );

  await page.getByRole("radio", { name: "At equal cost" }).click();
  await expect(figures(page, "ours", "iteration")).toHaveText(["1,500", "1,500", "750", "750", "750", "500"]);
  await expect(figures(page, "paper", "snr")).toHaveCount(0);
  await page.goBack();
  await expect(figures(page, "paper", "snr")).toHaveCount(36);
});

test("the regression's table has iterations, time and MSE", async ({ page }) => {
  await page.goto("./#papers=idfb&study=regression");
  // By then one solver has reached the target. Most would go on for 10,000 iterations.
  await page.getByRole("slider", { name: "Iteration", exact: true }).fill("400");
  const experiment = await shownExperiment(page);
  const { solvers } = await run(page, { ...experiment, stop: { ...experiment.stop, iterations: 400 } });
  expect(solvers.filter(({ status }) => status === "converged")).toHaveLength(1);
  await expect(figures(page, "ours", "iteration")).toHaveText(
    solvers.map((row) => row.iteration.toLocaleString("en")),
  );
  await expect(page.getByRole("row", { name: /5\. IDFB.* 1st/ })).toContainText("338 1st653 ms9.9239e−4");

  await page.locator("summary", { hasText: /^Export/ }).click();
  await expect(page.locator(".export pre")).toContainText("converged");
});

test("every experiment of every paper starts, and a wrong name is explained", async ({ page }) => {
  await shrinkPapers(page);
  await page.goto("./#papers=newton");
  await expect(page.getByRole("alert")).toContainText("no paper called “newton”");

  const picker = page.getByLabel("Experiment", { exact: true });
  for (const paper of ["imfbs", "ifbas", "mifbf", "nmfbs", "idfb"]) {
    await page.goto(`./#papers=${paper}&study=nothing`);
    await expect(page.getByRole("alert")).toContainText("no experiment called “nothing”");
    await expect(page.locator(".paper-onwards")).toContainText(paper);
    for (const study of await picker.evaluate((select: HTMLSelectElement) =>
      [...select.options].map((o) => o.value),
    )) {
      await picker.selectOption(study);
      await expect(page.locator(".paper-onwards")).toContainText(`--only ${study}`);
      await expect(figures(page, "ours", "cost").first()).toHaveText(/\d/);
    }
  }
});
