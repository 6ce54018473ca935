import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/access.ts";
import {
  column,
  expectedPsnr,
  experimentIn,
  linkOn,
  linkTo,
  openFinished,
  SMALL,
  type,
} from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const box = (page: Page) => page.getByRole("textbox", { name: "The method as text" });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const status = (page: Page) => page.locator(".editor-status");
const typed = (source: string) => ({ method: "script", source });

test("a copy races beside its method, follows the typing, and loses no wrong text", async ({ page }) => {
  await openFinished(page, { ...SMALL, solvers: [{ method: "fista", step: 0.5 }] });
  await button(page, "Edit this method").click();
  await expect(box(page)).toContainText("param step = 0.5");
  const [score = ""] = await expectedPsnr(page, experimentIn(page.url()));
  await expect(column(page, "psnr")).toHaveText([score, score]);

  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText("# Plain\nparam rho = 1\nnext x = x - ");
  // A space, an r and a full stop are all shortcuts of the page.
  await page.keyboard.type("\\rho*1.0 * Fx");
  await expect(status(page)).toContainText("line 3: Fx is not known; did you mean F(x)?");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("Fx");
  await expect(page.locator(".transport")).toHaveAttribute("data-state", "finished");
  await expectAccessible(page);

  await page.goBack();
  await page.goForward();
  await page.reload();
  await expect(box(page)).toContainText("x - ρ*1.0 * Fx");
  await button(page, "Write F(x)").click();
  await expect(page.locator(".solver-controls .solver-tab")).toHaveText(["FISTA", "Plain"]);
  await expect(page.locator(".editor-algorithm math")).toHaveCount(1);

  await type(page, "ρ", "1.5");
  await button(page, "Write them in").click();
  await expect.poll(() => experimentIn(page.url()).solvers[1]?.source).toContain("param rho = 1.5");
  await expect(column(page, "psnr")).toHaveText(await expectedPsnr(page, experimentIn(page.url())));

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await button(page, "Copy as LaTeX").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("\\caption{Plain}");
});

test("trying to break a method links to a race in which it fails", async ({ page }) => {
  await page.goto(linkTo({ ...SMALL, solvers: [typed("next x = T(1/L, x)")] }));
  await expect(page.locator(".guard")).toHaveAttribute("data-coverage", "unknown");
  await button(page, "Try to break it").click();
  await expect(page.locator(".breaking")).toContainText(/It fails on \d of \d/);
  await page.getByRole("link", { name: "A rotation, which is no gradient" }).click();
  await page.getByLabel("Speed").selectOption("Infinity");
  await expect(status(page)).toContainText("It diverged");
});

test("an embed has a typed method's sliders, search and map, and its words stay text", async ({ page }) => {
  const source = `# <img src=x>
param sigma = 4 "<b>first</b>"
param theta = 0.5 in (0, 1)
search alpha from sigma by theta
  p = T(alpha, x)
until alpha*norm(F(p) - F(x)) <= 0.4*norm(p - x)
next x = p`;
  const axis = (name: string) => ({ parameter: `parameters.${name}`, from: 0.2, to: 0.8, count: 2 });
  const sweep = { x: axis("sigma"), y: axis("theta"), measure: "distance" };
  const experiment = { problem: { kind: "plane" }, stop: { iterations: 5 }, solvers: [typed(source)], sweep };
  await page.goto(
    linkOn("embed=plane:close,inspector,map,editor&controls=solvers.0.parameters.sigma", experiment),
  );
  await expect(page.getByRole("slider", { name: "σ, <b>first</b>" })).toBeVisible();
  await expect(page.locator(".trial.accepted")).toBeAttached();
  await expect(page.locator(".anatomy [data-move=forward]")).toBeAttached();
  await expect(page.locator(".survey")).toHaveAttribute("data-state", "done");
  await expect(page.locator(".editor-bar")).toContainText("<img src=x>");
  await expect(page.locator("main :is(img, b, .temml-error)")).toHaveCount(0);
});

test("an exercise says where a method first differs, and keeps the reader's text", async ({ page }) => {
  await page.goto("./#lesson=your-own-method&step=2&present");
  await expect(page.locator(".mark")).toContainText("Yours first differs at iteration 2");
  await expect(page.locator(".trail .travelled[d^=M]")).toHaveCount(2);
  await box(page).fill("schedule s = fista\nnext x = T(1/L, (1 + s)*x - s*prev(x))");
  await page.keyboard.press("Escape");
  await expect(page.locator(".mark")).toContainText("Yours matches FISTA");
  await expect(page).toHaveURL(/step=2&present$/);

  await page.getByRole("link", { name: "Next", exact: true }).click();
  await expect(page.locator(".mark")).toContainText("differs");
  await page.goBack();
  await expect(box(page)).toContainText("(1 + s)*x");
  await button(page, "Start again").click();
  await expect(page.locator(".mark")).toContainText("differs at iteration 2");
});
