import {
  column,
  expectedPsnr,
  experimentIn,
  finished,
  linkTo,
  openFinished,
  SMALL,
  slider,
} from "./support/playground.ts";
import { expect, test } from "./support/test.ts";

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

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("nothing overflows, and the controls answer to touch", async ({ page }) => {
    await openFinished(page, {
      ...SMALL,
      solvers: [...SMALL.solvers, { method: "mifbf", label: "W".repeat(60) }],
    });
    const before = await column(page, "psnr").first().innerText();
    await slider(page, "σ").tap({ position: { x: 30, y: 10 } });
    await expect(column(page, "psnr").first()).not.toHaveText(before);
    await page.getByLabel("Borders").evaluate((select) => select.scrollIntoView({ block: "center" }));
    await expect(page.locator(".chart-view .plot")).toBeInViewport({ ratio: 1 });
    await page.locator(".solver-tab").last().tap();
    await page.getByText("All charts").tap();
    await page.getByRole("button", { name: "Share and export" }).tap();
    await expect(page.getByLabel("Link", { exact: true })).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

const MISSING = {
  "Web Workers": () => Reflect.deleteProperty(window, "Worker"),
  "WebAssembly SIMD": () => Reflect.set(WebAssembly, "validate", () => false),
  WebAssembly: () => Reflect.deleteProperty(window, "WebAssembly"),
};

for (const [feature, remove] of Object.entries(MISSING)) {
  test(`without ${feature} the page says so`, async ({ page }) => {
    await page.addInitScript(remove);
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText(`${feature}, which this browser lacks`);
  });
}

test("a script or a wasm module that does not arrive is reported", async ({ page, allowedErrors }) => {
  allowedErrors.push(/Failed to load resource/);
  for (const file of [/\.wasm$/, /index-.*\.js$/]) {
    await page.route(file, (route) => route.fulfill({ status: 404 }));
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText(/cannot start.*could not be loaded/);
  }
});
