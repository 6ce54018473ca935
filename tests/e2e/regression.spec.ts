import type { Page } from "@playwright/test";
import { save } from "./support/downloads.ts";
import { column, experimentIn, finished, openFinished, run } from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const SINE = {
  problem: { kind: "regression" },
  stop: { iterations: 300 },
  solvers: [{ method: "fista" }, { method: "fb" }],
};

function choosePoints(page: Page, text: string) {
  return page
    .locator('input[aria-label="Your own points"]')
    .setInputFiles({ name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
}

/** The mean vertical distance between each fit and the sine, in pixels. */
function gaps(page: Page): Promise<number[]> {
  return page.evaluate(() => {
    const heights = (path: Element | null) =>
      [...(path?.getAttribute("d") ?? "").matchAll(/,([-\d.]+)/g)].map(([, y]) => Number(y));
    const sine = heights(document.querySelector(".fit-plot .target"));
    return [...document.querySelectorAll(".fit-plot .fit")].map(
      (fit) => heights(fit).reduce((sum, y, index) => sum + Math.abs(y - sine[index]), 0) / sine.length,
    );
  });
}

test("the fits are drawn, redrawn from another seed, and run to the paper's target", async ({ page }) => {
  await openFinished(page, { ...SINE, stop: { iterations: 2000 } });
  await expect.poll(async () => (await gaps(page)).map((gap) => gap < 4)).toEqual([true, false]);

  await page.getByLabel("Run until the MSE is 0.001").check();
  await expect.poll(() => experimentIn(page.url()).stop.target).toEqual({ metric: "mse", value: 1e-3 });
  const { solvers } = await run(page, experimentIn(page.url()));
  expect(solvers.map(({ status }) => status)).toEqual(["converged", "finished"]);
  await expect(column(page, "iteration")).toHaveText(
    solvers.map((row) => row.iteration.toLocaleString("en")),
  );

  const points = page.locator(".fit-plot .points");
  const before = (await points.getAttribute("d")) ?? "";
  await page.getByRole("button", { name: "Redraw" }).click();
  await expect(points).not.toHaveAttribute("d", before);
  await expect.poll(() => experimentIn(page.url()).problem).toMatchObject({ seed: 1 });
});

test("it fits the user's points, and keeps them when a later file is no good", async ({ page }) => {
  await openFinished(page, SINE);
  await choosePoints(page, "year;price\n2001;1,5\n2002;2,5\n2003;2\n2004;4\n");
  await expect(page.locator(".fit-key")).toContainText("your 4 points");
  await finished(page);
  await expect(page.locator(".fit-plot")).toContainText("2003");
  await expect(page.locator(".fit-plot .target")).toHaveCount(0);

  await choosePoints(page, "1,2\n3,oops\n");
  await expect(page.getByRole("alert")).toContainText("mine.csv");
  await page.reload();
  await expect(page.locator(".fit-key")).toContainText("your 4 points");

  await expect(page.locator(".fit-plot .fit")).toHaveCount(2);
  await page.locator("summary", { hasText: /^Export/ }).click();
  // The four points, and one in the legend.
  expect((await save(page, "Fits as SVG")).text.match(/<circle/g)).toHaveLength(5);

  await page.getByRole("button", { name: "Back to the sine" }).click();
  await expect(page.locator(".fit-plot .target")).toHaveCount(1);
});

test("a table in doubt waits for a choice, is standardized, and offers its other columns", async ({
  page,
}) => {
  const problem = () => experimentIn(page.url()).problem;
  await openFinished(page, SINE);
  await choosePoints(page, "site;day;rain;sales\nA;01/02/2024;0,5;970\nB;01/03/2024;2;1.046\n");
  await expect(page.getByRole("alert")).toContainText("line 2, column 2");

  await page.getByRole("combobox", { name: "Dates" }).selectOption("dmy");
  await expect(page.locator(".own-table")).toContainText("from “day” and “rain”, without “site”");
  await page.getByRole("checkbox", { name: "rain", exact: true }).uncheck();
  await expect(page.locator(".fit-axes")).toHaveText("sales against day");
  const points = [
    [0, 970],
    [29, 1046],
  ];
  await expect.poll(problem).toMatchObject({ standardize: true, points });
});
