// The plane and the inspector.
import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/access.ts";
import { grabStart, startHandle, VALLEY } from "./support/plane.ts";
import {
  column,
  experimentIn,
  finished,
  linkTo,
  openFinished,
  run,
  SMALL,
  type,
} from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const goTo = (page: Page, iteration: number) =>
  page.getByRole("slider", { name: "Iteration", exact: true }).fill(String(iteration));

/** How many pixels from the start's handle each path begins. */
function gaps(page: Page): Promise<number[]> {
  return page.locator(".trail .travelled").evaluateAll((paths: SVGPathElement[]) => {
    const { x, y, width, height } = document.querySelector(".start-handle").getBoundingClientRect();
    return paths.map((path) => {
      if (!path.getAttribute("d")) return Infinity;
      const first = path.getPointAtLength(0).matrixTransform(path.getScreenCTM());
      return Math.round(Math.hypot(first.x - x - width / 2, first.y - y - height / 2));
    });
  });
}

test("every path follows the start during a drag, and the address keeps it", async ({ page }) => {
  await openFinished(page, VALLEY);
  const { x, y } = await grabStart(page);
  for (const [right, down] of [
    [80, 40],
    [-30, 90],
  ]) {
    await page.mouse.move(x + right, y + down, { steps: 4 });
    const box = await startHandle(page).boundingBox();
    expect(Math.abs(box.x + box.width / 2 - x - right)).toBeLessThan(2);
    await expect.poll(() => gaps(page)).toEqual([0, 0, 0, 0]);
  }
  await page.mouse.up();
  await expect.poll(() => experimentIn(page.url()).problem.start[0]).toBeLessThan(-2.2);

  const dropped = experimentIn(page.url()).problem.start;
  await startHandle(page).press("ArrowUp");
  await expect.poll(() => experimentIn(page.url()).problem.start[1]).toBeGreaterThan(dropped[1]);
});

test("the contours follow the problem, which may have no objective, no L or a box", async ({ page }) => {
  await openFinished(page, VALLEY);
  const contour = page.locator(".level").last();
  const before = await contour.getAttribute("d");
  await type(page, "κ", "2");
  await expect(contour).not.toHaveAttribute("d", before ?? "");

  await page.getByRole("radio", { name: "Quartic" }).check();
  await expect(page.locator(".card-failure")).toHaveText([/needs a Lipschitz/, /needs a Lipschitz/]);
  await page.getByRole("radio", { name: "Rotation" }).check();
  await expect(page.locator(".flow")).toBeVisible();
  await expect(page.locator(".level")).toHaveCount(0);
  await page.getByLabel("Box constraint").check();
  await expect(page.locator(".landscape .outside")).toBeVisible();
});

test("the plane and the inspector show the same iteration", async ({ page }) => {
  await openFinished(page, VALLEY);
  await page.getByText("Inspector", { exact: true }).click();
  await page.getByLabel("One iteration", { exact: true }).check();
  for (const iteration of [3, 2]) {
    await goTo(page, iteration);
    const [{ step, trials, inertia }] = (await run(page, { ...VALLEY, stop: { iterations: iteration } }))
      .solvers;
    const figure = (value: number) => String(Number(value.toPrecision(3)));
    expect(trials).toBeGreaterThan(0);
    await expect(page.locator(".plane-caption")).toContainText(`Iteration ${iteration} of IMFBS`);
    await expect(page.locator(".plane-caption")).toContainText(`${trials} rejected trial`);
    await expect(page.locator(".linesearch figcaption")).toContainText(
      `iteration ${iteration}: α = ${figure(step)} passes`,
    );
    await expect(page.locator(".trial.rejected")).toHaveCount(trials);
    await expect(page.locator(".pseudocode li").first()).toContainText(figure(inertia));
  }
  const kinds = await page
    .locator(".plane-caption .move")
    .evaluateAll((moves) => moves.map(({ dataset }) => dataset.move));
  expect(kinds).toEqual(["extrapolation", "rejected", "forward", "prox", "forward", "prox", "correction"]);
  await expect(page.locator(".anatomy [data-move=extrapolation] text")).toBeVisible();
  await expectAccessible(page);
});

test("the inspector shows what σ and θ do on a picture, and when they do nothing", async ({ page }) => {
  await openFinished(page, SMALL);
  await page.getByText("Inspector", { exact: true }).click();
  await goTo(page, 1);
  await expect(page.locator(".trial text")).toHaveText(["σ", "σθ", "σθ2", "σθ3"]);
  await type(page, "θ", "0.05");
  await expect(page.locator(".trial text")).toHaveText(["σ", "σθ"]);
  await type(page, "σ", "0.2");
  await expect(page.locator(".linesearch figcaption")).toContainText("α = 0.2 passes at once");
  await expect(page.locator(".idle-reason")).toContainText("δ and θ have no effect here: the first trial");
  await page.locator(".solver-tab", { hasText: "Inertia" }).click();
  await expect(page.locator(".inspector")).toContainText("FISTA has no linesearch.");
});

test("the inspector's halves never show different iterations", async ({ page }) => {
  await page.goto(linkTo({ ...SMALL, stop: { iterations: 150 } }));
  // At full speed, which iterations are measured depends on the time that they take.
  await page.getByLabel("Speed").selectOption("500");
  await finished(page);
  await page.getByText("Inspector", { exact: true }).click();
  await expect(page.locator(".linesearch")).toHaveAttribute("data-iteration", "150");
  const halves = page.locator(".inspector figure");
  const pairs = await page.evaluateHandle(() => {
    const noted: string[][] = [];
    const figures = [...document.querySelectorAll<HTMLElement>(".inspector figure")];
    const note = () => {
      noted.push(figures.map(({ dataset }) => dataset.iteration));
      if (figures[0].isConnected) requestAnimationFrame(note);
    };
    note();
    return noted;
  });
  const expectBothAt = async (iteration: string) => {
    for (const half of await halves.all()) await expect(half).toHaveAttribute("data-iteration", iteration);
  };

  await goTo(page, 70);
  await expectBothAt("70");
  await page.getByRole("button", { name: "Play" }).click();
  await expectBothAt("150");
  await page.locator(".u-over").hover();
  await expect(column(page, "iteration").first()).toHaveText(/^7\d$/);
  await expectBothAt(await column(page, "iteration").first().innerText());
  expect((await pairs.jsonValue()).filter(([left, right]) => left !== right)).toEqual([]);
});
