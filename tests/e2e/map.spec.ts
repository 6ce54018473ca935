import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/access.ts";
import { column, experimentIn, linkTo, openFinished, run, SMALL } from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

/** FISTA's step against a constant weight. It is stable below 2(1 + c)/(1 + 2c). */
const STABILITY = {
  ...SMALL,
  solvers: [{ method: "fista", inertia: { kind: "constant", value: 0.5 } }],
  sweep: {
    x: { parameter: "inertia.value", from: 0, to: 0.9, count: 4 },
    y: { parameter: "step", from: 0.5, to: 3.5, count: 3 },
    stop: { iterations: 60 },
  },
};

const cells = (page: Page) => page.locator(".map-cells");
const survey = (page: Page) => page.locator(".survey");
const cellsDone = async (page: Page) =>
  Number.parseInt(await page.locator(".job-progress .muted").innerText(), 10);

test("a link's sweep is mapped, with its failures and its theorem, and a click races a cell", async ({
  page,
}) => {
  await page.goto(linkTo(STABILITY));
  await expect(survey(page)).toHaveAttribute("data-state", "done");
  const { sweep } = await run(page, STABILITY);
  const diverged = sweep.cells.filter(({ status }) => status === "diverged");
  expect(diverged.length).toBeGreaterThanOrEqual(4);
  const marks = (await cells(page).locator(".failed").getAttribute("d")).match(/M\d+ \d+/g);
  expect(marks).toEqual(diverged.map(({ column, row }) => `M${column} ${2 - row}`));
  const outline = await cells(page)
    .locator(".theorem.halo")
    .evaluate((path: SVGPathElement) => {
      const { x, y, width, height } = path.getBBox();
      return [x, y, width, height];
    });
  expect(outline, "the bottom row, where αL ≤ 1").toEqual([0, 2, 4, 1]);

  const { width, height } = await cells(page).boundingBox();
  await cells(page).click({ position: { x: width * 0.9, y: height * 0.9 } });
  const psnr = sweep.cells[3].value.toFixed(2);
  await expect(page.locator(".map-reading")).toHaveText(
    `c = 0.9, αL = 0.5: ${psnr} dB, covered by the theorem`,
  );
  await expect(column(page, "psnr")).toHaveText([psnr]);

  await cells(page).press("ArrowUp");
  await cells(page).press("Enter");
  await expect.poll(() => experimentIn(page.url()).solvers[0].step).toBe(2);
  await expectAccessible(page);

  // The sweep does not fit another method, and must not stand in its way.
  await page.getByLabel("Method", { exact: true }).selectOption("fb");
  await expect(page.locator(".parameter-map")).toContainText("FB has fewer");
  await expect(page.locator(".map-reading")).toBeVisible();
});

test("a map fills in from coarse to fine, and can be cancelled and taken up again", async ({ page }) => {
  await openFinished(page);
  await page.getByText("Parameter map", { exact: true }).click();
  await page.getByLabel("Cells", { exact: true }).selectOption("64 × 64");
  await page.getByRole("button", { name: "Draw the map" }).click();
  await expect.poll(() => cellsDone(page)).toBeGreaterThan(15);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(survey(page)).toHaveAttribute("data-state", "cancelled");
  const done = await cellsDone(page);
  const painted = await cells(page)
    .locator("canvas")
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, 64, 64);
      return data.filter((byte, index) => index % 4 === 3 && byte === 255).length;
    });
  expect(done).toBeLessThan(2048);
  expect(painted).toBeGreaterThan(2048);
  await page.getByRole("button", { name: "Go on", exact: true }).click();
  await expect.poll(() => cellsDone(page)).toBeGreaterThan(done);
});

test("a map of cost needs a valid range, and is saved as an experiment", async ({ page }) => {
  await openFinished(page);
  await page.getByText("Parameter map", { exact: true }).click();
  await page.getByLabel("Across", { exact: true }).selectOption("theta");
  await page.getByLabel("Across to").fill("1.5");
  await page.getByLabel("Across to").press("Enter");
  await expect(page.locator(".sweep-form [role=alert]")).toContainText("leaves the valid range");
  await page.getByLabel("Across to").press("Escape");

  await page.getByLabel("Colour", { exact: true }).selectOption("cost");
  await page.getByLabel("Target of the map").fill("23");
  await page.getByLabel("Target of the map").press("Enter");
  await page.getByLabel("Cells", { exact: true }).selectOption("8 × 8");
  await page.getByRole("button", { name: "Draw the map" }).click();
  await expect(survey(page)).toHaveAttribute("data-state", "done");
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save the sweep" }).click();
  const { sweep } = await run(page, JSON.parse(readFileSync(await (await download).path(), "utf8")));
  const cheapest = Math.min(...sweep.cells.flatMap(({ value }) => value ?? []));
  await expect(page.locator(".map-scale > :last-child")).toHaveText(String(cheapest));
});
