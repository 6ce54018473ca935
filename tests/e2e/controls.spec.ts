import {
  column,
  expectedPsnr,
  experimentIn,
  finished,
  openFinished,
  restored,
  SMALL,
  slider,
  stopPainting,
  type,
} from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

test.beforeEach(({ page }) => openFinished(page));

test("a change restarts only what it affects, and leaves a ghost", async ({ page }) => {
  const times = await column(page, "seconds").allTextContents();
  await page.evaluate(() => performance.clearMarks());
  await type(page, "σ", "0.05");
  await finished(page);
  await expect(restored(page, 0)).toHaveAttribute("data-iteration", "30");

  const restarted = await page.evaluate(() =>
    performance.getEntriesByName("proxlab:frame").map((mark) => (mark as PerformanceMark).detail.solver),
  );
  expect(restarted).toEqual([0]);
  expect((await column(page, "seconds").allTextContents()).slice(1)).toEqual(times.slice(1));
  await expect(column(page, "psnr")).toHaveText(await expectedPsnr(page, experimentIn(page.url())));
  await page.getByRole("button", { name: "Clear ghosts" }).click();
  await expect(page.getByRole("button", { name: "Clear ghosts" })).toBeHidden();
});

test("the problem's controls change every solver", async ({ page }) => {
  const changes = [
    () => type(page, "λ", "0.01"),
    () => page.getByLabel("Blur", { exact: true }).selectOption("disk"),
    () => page.getByRole("slider", { name: /noise/ }).first().press("End"),
    () => page.getByLabel("Borders").selectOption("zero"),
    () => page.getByLabel("Regulariser", { exact: true }).selectOption("haar"),
    async () => {
      await page.getByLabel("Box constraint").check();
      await page.getByLabel("Upper bound").fill("0.5");
      await page.getByLabel("Upper bound").press("Enter");
    },
  ];
  const readings = async () => {
    const [psnr, objective] = [column(page, "psnr"), column(page, "objective")];
    const objectives = await objective.allTextContents();
    return (await psnr.allTextContents()).map((value, index) => `${value} ${objectives[index]}`);
  };
  for (const change of changes) {
    const before = await readings();
    await change();
    await finished(page);
    const after = await readings();
    expect(after.filter((value, index) => value === before[index])).toEqual([]);
  }
  await expect.poll(() => experimentIn(page.url()).problem.box).toEqual([0, 0.5]);
  await expect(column(page, "psnr")).toHaveText(await expectedPsnr(page, experimentIn(page.url())));
});

test("the guard names the failing condition, and a slider without effect says why", async ({ page }) => {
  const guard = page.locator(".guard");
  await expect(guard).toHaveAttribute("data-coverage", "eventually");
  await expect(guard).toContainText("Covered only from iteration 1,500 on");
  await type(page, "δ", "0.7");
  await expect(guard).toContainText(/Outside.*δ\s<\s½/);
  await type(page, "δ", "0.4");
  await page.getByLabel("Inertia schedule").selectOption("formula");
  await expect(guard).toContainText("cannot tell for a typed formula");

  await type(page, "σ", "0.2");
  await expect(slider(page, "θ")).toHaveAccessibleDescription(/No effect here: .+/);
  await expect(slider(page, "σ")).toHaveAccessibleDescription("");
});

test("a slider stays under the pointer while a drag makes notes appear above it", async ({ page }) => {
  const sigma = slider(page, "σ");
  const { x = 0, y = 0, width = 0 } = (await sigma.boundingBox()) ?? {};
  await page.mouse.move(x + 0.7 * width, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 0.1 * width, y + 10, { steps: 4 });
  await expect(page.locator(".control.idle")).toHaveCount(2);
  expect((await sigma.boundingBox())?.y).toBe(y);
  await page.mouse.up();
  await expect(page.getByText("No effect here")).toHaveCount(2);
});

test("a typed formula drives the solver, and a wrong one is refused in place", async ({ page }) => {
  await page.getByLabel("Inertia schedule").selectOption("ratio");
  await finished(page);
  const byRatio = await column(page, "psnr").allTextContents();
  await page.getByLabel("Inertia schedule").selectOption("formula");
  const formula = page.locator("input.typed");
  await formula.fill("n/(n+1)");
  await formula.press("Enter");
  await finished(page);
  await expect(column(page, "psnr")).toHaveText(byRatio);
  await expect(page.locator(".schedule-plot")).toHaveAccessibleName(/from 0.5 at n = 1 to 0.968 at n = 30/);

  await formula.fill("n/(k+");
  await formula.press("Enter");
  await expect(page.getByRole("alert")).toContainText("expression");
  await expect(formula).toHaveValue("n/(k+");
  await type(page, "θ", "1.5");
  await expect(page.getByRole("alert").first()).toContainText("theta");
  await type(page, "θ", "much");
  await expect(page.getByRole("alert").first()).toHaveText("“much” is not a number.");
  await expect(column(page, "psnr")).toHaveText(byRatio);
});

test("solvers can be added, duplicated, renamed and removed", async ({ page }) => {
  const names = page.locator(".results tbody th");
  const [both = "", inertia = "", neither = ""] = await column(page, "psnr").allTextContents();
  await page.getByRole("button", { name: "Duplicate this solver" }).click();
  await expect(names).toHaveText(["Both", "Inertia", "Neither", "Both 2"]);
  await expect(column(page, "psnr")).toHaveText([both, inertia, neither, both]);

  await page.locator(".solver-tab", { hasText: "Inertia" }).click();
  await page.getByRole("button", { name: "Remove this solver" }).click();
  await expect(column(page, "psnr")).toHaveText([both, neither, both]);

  await page.getByLabel("Add a solver").selectOption("zzt");
  await expect(page.locator(".solver-card").last()).toContainText("reconstruction");
  await page.getByText("About this method").click();
  await page.getByLabel("Label").fill("<img src=x>");
  await page.getByLabel("Label").press("Enter");
  await expect(names.last()).toHaveText("<img src=x>");
});

test("every method in the catalogue gets its controls and runs", async ({ page }) => {
  const method = page.locator("select[aria-label=Method]");
  const ids = await method
    .locator("option")
    .evaluateAll((all) => all.map((option) => option.getAttribute("value")));
  expect(ids.length).toBeGreaterThanOrEqual(24);
  await stopPainting(page);
  for (const id of ids) {
    await method.selectOption(id, { force: true });
    await expect(page.locator(".results tbody tr").first(), `${id}`).toHaveAttribute(
      "data-status",
      /finished|converged/,
    );
  }
});

test("a diverging solver keeps a finite picture and leaves the others alone", async ({ page }) => {
  const solvers = [{ method: "fb", step: 1e12 }, ...SMALL.solvers];
  await openFinished(page, { ...SMALL, solvers });
  await expect(page.locator(".results .status")).toHaveText(["diverged", "finished", "finished", "finished"]);
  await expect(page.locator("main")).not.toContainText("NaN");
});

test("a solver that cannot start says why in its own card, while the others run", async ({ page }) => {
  await page.getByLabel("Method", { exact: true }).selectOption("fb-ls");
  await page.getByLabel("Problem", { exact: true }).and(page.getByRole("combobox")).selectOption("plane");
  await page.getByRole("radio", { name: "Quartic" }).check();
  await expect(page.locator(".solver-card").nth(1)).toContainText("needs a Lipschitz constant L");
  await expect(page.locator(".results .status")).toHaveText([
    /finished|converged/,
    "cannot run",
    "cannot run",
  ]);
  await page.getByRole("radio", { name: "Quadratic" }).check();
  await expect(page.locator(".results .status")).toHaveText(Array(3).fill(/finished|converged/));
});
