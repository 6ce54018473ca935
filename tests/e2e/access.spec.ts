import {
  column,
  expectedPsnr,
  experimentIn,
  finished,
  linkTo,
  openFinished,
  restored,
  SMALL,
  slider,
} from "./support/playground.ts";
import { expect, test as freshTest, tabTest as test } from "./support/test.ts";

test("the keyboard alone reaches a slider and moves it, and a chart can be read as a table", async ({
  page,
}) => {
  await page.goto(linkTo(SMALL));
  await finished(page);
  const table = page.getByRole("table", { name: "PSNR against iterations" });
  await expect(table.getByRole("row").last().getByRole("cell")).toHaveText(await expectedPsnr(page, SMALL));

  const delta = slider(page, "δ");
  for (let presses = 0; presses < 50; presses++) {
    if (await delta.evaluate((input) => input === document.activeElement)) break;
    await page.keyboard.press("Tab");
  }
  await expect(delta).toBeFocused();
  await page.keyboard.press("ArrowLeft");
  await expect.poll(() => Number(experimentIn(page.url()).solvers[0]?.delta)).toBeLessThan(0.4);
});

test("with reduced motion the race goes straight to its outcome", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(linkTo(SMALL));
  await expect(page.getByLabel("Speed")).toHaveValue("500");
  await finished(page);
});

freshTest.describe("on a phone", () => {
  freshTest.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  freshTest(
    "nothing overflows, and the controls answer to touch under a picture and the chart",
    async ({ page }) => {
      const square = { ...SMALL.problem, crop: { ...SMALL.problem.crop, width: 48 } };
      await openFinished(page, { ...SMALL, problem: square });
      await expect(slider(page, "δ")).toBeInViewport({ ratio: 1 });

      const solvers = [...SMALL.solvers, { method: "mifbf", label: "W".repeat(60) }];
      await openFinished(page, { ...SMALL, problem: square, solvers });
      const before = await column(page, "psnr").first().innerText();
      await slider(page, "σ").tap({ position: { x: 30, y: 10 } });
      await expect(column(page, "psnr").first()).not.toHaveText(before);
      const sliders = ["δ", "σ", "θ", "ρ"].map((symbol) => slider(page, symbol));
      for (const control of [...sliders, page.getByLabel("Inertia schedule"), page.getByLabel("Borders")]) {
        await control.evaluate((element) => element.scrollIntoView());
        for (const part of [control, restored(page, 0), page.locator(".chart-view .plot")]) {
          await expect(part).toBeInViewport({ ratio: 1 });
          expect(await part.evaluate(isUncovered)).toBe(true);
        }
      }

      await page.locator(".solver-tab").last().tap();
      await page.getByRole("button", { name: /^More/ }).tap();
      await expect(page.getByRole("img", { name: /^Restored by/ })).toHaveCount(4);
      await page.getByRole("radio", { name: "Error map" }).tap();
      await page.getByText("All charts").tap();
      await page.getByRole("button", { name: "Share and export" }).tap();
      await expect(page.getByLabel("Link", { exact: true })).toBeInViewport({ ratio: 1 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    },
  );
});

function isUncovered(element: Element): boolean {
  const { x, y, width, height } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}

test("the chart stays above the fold, however many solvers race", async ({ page }) => {
  const problem = { ...SMALL.problem, crop: { ...SMALL.problem.crop, width: 48 } };
  for (const count of [1, 5, 8, 12]) {
    const solvers = Array.from({ length: count }, (_, index) => ({ method: "fb", label: `Solver ${index}` }));
    await page.goto(linkTo({ ...SMALL, problem, solvers, stop: { iterations: 2 } }));
    await expect(page.locator("canvas[data-iteration='2']")).toHaveCount(count);
    await expect(page.locator(".plot")).toBeInViewport({ ratio: 1 });
  }
});

const MISSING = {
  "Web Workers": () => Reflect.deleteProperty(window, "Worker"),
  "WebAssembly SIMD": () => Reflect.set(WebAssembly, "validate", () => false),
  WebAssembly: () => Reflect.deleteProperty(window, "WebAssembly"),
};

for (const [feature, remove] of Object.entries(MISSING)) {
  freshTest(`without ${feature} the page says so`, async ({ page }) => {
    await page.addInitScript(remove);
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText(`${feature}, which this browser lacks`);
  });
}

freshTest("a script or a wasm module that does not arrive is reported", async ({ page, allowedErrors }) => {
  allowedErrors.push(/Failed to load resource/);
  for (const file of [/\.wasm$/, /index-.*\.js$/]) {
    await page.route(file, (route) => route.fulfill({ status: 404 }));
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText(/cannot start.*could not be loaded/);
  }
});
