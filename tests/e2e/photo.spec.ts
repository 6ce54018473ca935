import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import { expectAccessible } from "./support/access.ts";
import {
  expectedPsnr,
  experimentIn,
  openFinished,
  picture,
  pixels,
  restored,
  SMALL,
  shownPsnr,
  type,
} from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const problemOf = (page: Page) => () => experimentIn(page.url()).problem;
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

/** A grey PGM file of a chessboard, smeared sideways over five pixels, with a little noise. */
function smearedBoard(width: number, height: number) {
  const board = (x: number, y: number) => (((x >> 4) + (y >> 4)) % 2 === 0 ? 60 : 200);
  const values = Buffer.alloc(width * height).map((_, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    const smeared = [-2, -1, 0, 1, 2].reduce((sum, shift) => sum + board(x + shift, y), 0) / 5;
    return smeared + Math.round(2 * Math.sin(index * index));
  });
  const buffer = Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), values]);
  return { board, file: { name: "board.pgm", mimeType: "", buffer } };
}

async function drag(page: Page, over: Locator, from: [number, number], to: [number, number]) {
  await over.scrollIntoViewIfNeeded();
  const { x = 0, y = 0, width = 0, height = 0 } = (await over.boundingBox()) ?? {};
  await page.mouse.move(x + from[0] * width, y + from[1] * height);
  await page.mouse.down();
  await page.mouse.move(x + to[0] * width, y + to[1] * height, { steps: 3 });
  await page.mouse.up();
}

function loadKernel(page: Page, name: string, text: string) {
  return page.getByLabel(/^A kernel, as/).setInputFiles({ name, mimeType: "", buffer: Buffer.from(text) });
}

test("the clock gets its rim back, and a streak sets its blur", async ({ page }) => {
  await page.goto("./#photo");
  await expect(page.locator(".site-header [aria-current]")).toHaveText("Photos");
  await expect(page.locator(".photo-progress")).toHaveAttribute("data-status", "finished");
  await expect(page.getByLabel("Method")).toHaveCount(0);
  expect((await restored(page, 0).boundingBox())?.width).toBeGreaterThan(800);
  // The motion has spread the clock's left rim over 35 pixels.
  const steepestRise = async (canvas: Locator) => {
    const bytes = await pixels(canvas);
    const at = (x: number) => bytes[4 * (400 * 155 + x)] ?? 0;
    return Math.max(...Array.from({ length: 45 }, (_, step) => at(138 + step) - at(135 + step)));
  };
  expect(await steepestRise(picture(page, "Before"))).toBeLessThan(15);
  await expect.poll(() => steepestRise(restored(page, 0))).toBeGreaterThan(45);

  await button(page, "Trace a streak").click();
  await button(page, "Zoom in").click();
  // At twice the size, this is 24 pixels right and 18 up.
  await drag(page, page.locator(".tracer .picture-frame").first(), [0.4, 0.6], [0.52, 0.48]);
  await expect.poll(problemOf(page)).toMatchObject({
    blur: { kind: "motion", length: expect.closeTo(30, 0), angle: expect.closeTo(37, 0) },
  });
  await button(page, "Draw a kernel").click();
  await expect(page.getByRole("application")).toBeVisible();
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  await button(page, "Done").click();
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.getByText("The solver", { exact: true }).click();
  await page.getByRole("link", { name: /in the playground/ }).click();
  await expect(picture(page, "Restored by the Wiener filter")).toHaveJSProperty("width", 400);
  await page.getByRole("radio", { name: "Blur it" }).check();
  await expect(picture(page, "Original")).toHaveJSProperty("width", 256);
  await expect(page.locator(".solver-card")).toHaveCount(3);
});

test("a dropped photo's blur is found, and a sharp one is left alone", async ({ page }) => {
  test.slow();
  await page.goto("./#photo");
  const search = page.locator(".blur-search");
  await page.getByLabel("Your own picture").setInputFiles("tests/fixtures/photos/shaken.png");
  await expect(search.getByRole("img", { name: "The kernel so far" })).toBeVisible({ timeout: 60_000 });
  await expect(search).toContainText("Found a shake", { timeout: 60_000 });
  await expect.poll(problemOf(page)).toMatchObject({ blur: { kind: "matrix" }, camera: { light: "stored" } });
  await page.getByRole("radio", { name: "Linear" }).check();
  await expect.poll(problemOf(page), { timeout: 30_000 }).toMatchObject({ camera: { light: "linear" } });
  await page.getByRole("radio", { name: "As stored" }).check();

  await page.getByLabel("Your own picture").setInputFiles("tests/fixtures/photos/truth-grey.png");
  await expect(search).toContainText("sharp already", { timeout: 60_000 });
  await expect.poll(problemOf(page)).toMatchObject({ observed: "truth-grey.png", blur: { kind: "none" } });
  await button(page, "Find it again").click();
  await button(page, "Stop looking").click();
  await expect(button(page, "Find the blur")).toBeVisible();
});

test("the solvers that made room for a photo come back", async ({ page }) => {
  await openFinished(page);
  const labels = () => experimentIn(page.url()).solvers.map(({ label }) => label);
  await page.getByRole("radio", { name: "Already blurred" }).click();
  await expect.poll(labels).toEqual(["FISTA", "Both"]);
  await page.getByLabel("Picture", { exact: true }).selectOption("sample:text");
  await expect.poll(labels).toEqual(["Both", "Inertia", "Neither"]);
});

test("a kernel is drawn, typed or loaded, and a bad one changes nothing", async ({ page }) => {
  await openFinished(page);
  const rows = () => expect.poll(() => (problemOf(page)() as { blur: { rows?: number[][] } }).blur.rows);
  await button(page, "Draw a kernel").click();
  const pad = page.getByRole("application", { name: /^Kernel drawing pad/ });
  await pad.press("Shift+ArrowRight");
  await pad.press("Shift+ArrowDown");
  await rows().toEqual([
    [1, 1],
    [0, 1],
  ]);
  await button(page, "Clear").click();
  await drag(page, pad, [0.5, 0.1], [0.5, 0.9]);
  await rows().toHaveLength(13);

  await page.getByLabel("The kernel as a matrix").fill("[1 2 1]");
  await page.keyboard.press("Enter");
  await rows().toEqual([[1, 2, 1]]);
  await loadKernel(page, "k.pgm", "P2 1 2 5 1 5\n");
  await rows().toEqual([[0.2], [1]]);
  await loadKernel(page, "k.csv", "\ufeffShake\r\n0,5;1\r\n");
  await rows().toEqual([[0.5, 1]]);
  await loadKernel(page, "ragged.csv", "1,2\n3\n");
  await expect(page.getByRole("alert")).toContainText("ragged.csv: line 2");
  await rows().toEqual([[0.5, 1]]);
});

test("the Wiener filter shows the picture that it scores", async ({ page }) => {
  await openFinished(page, { ...SMALL, problem: { ...SMALL.problem, noise: { sigma: 0.01 } } });
  await page.getByRole("checkbox", { name: "Wiener" }).check();
  const score = page.locator("figure", { hasText: "Wiener filter" }).locator(".score");
  const claimed = Number.parseFloat((await score.textContent()) ?? "");
  const original = picture(page, "Original");
  expect(await shownPsnr(picture(page, "Restored by the Wiener filter"), original)).toBeCloseTo(claimed, 0);
  expect(claimed).toBeGreaterThan((await shownPsnr(picture(page, "Blurred"), original)) + 1);
});

test("a large photo is explored on a crop, and restored whole", async ({ page }) => {
  const [width, height] = [1300, 800];
  const { board, file } = smearedBoard(width, height);
  await openFinished(page, { ...SMALL, solvers: [{ method: "fista" }] });
  await page.getByLabel("Your own picture").setInputFiles(file);
  await page.getByLabel("Race on").selectOption("256");
  await page.getByRole("radio", { name: "Already blurred" }).click();
  await page.getByRole("link", { name: "Restore and save it" }).click();
  await expect(page.getByText(/The noise is about 0\.\d+%/)).toBeVisible();
  await loadKernel(page, "smear.txt", "1 1 1 1 1");

  const overview = page.getByRole("application", { name: /^The crop/ });
  await drag(page, overview, [0.5, 0.5], [0, 0]);
  await overview.press("ArrowRight");
  await expect
    .poll(problemOf(page))
    .toMatchObject({ observed: "board.pgm", crop: { x: 64, y: 0, width: 256 } });
  const firstRow = file.buffer.subarray(-width * height).subarray(64, 64 + 256);
  await expect
    .poll(async () => (await pixels(picture(page, "Before"))).filter((_, at) => at % 4 === 0 && at < 4 * 256))
    .toEqual(firstRow);

  await page.getByText("The solver", { exact: true }).click();
  await type(page, "N", "5000");
  await button(page, "Restore at full size").click();
  await expect
    .poll(() =>
      page
        .getByRole("progressbar", { name: /whole photo/ })
        .getAttribute("value")
        .then(Number),
    )
    .toBeGreaterThan(0);
  await button(page, "Cancel").click();
  await button(page, "Use the suggestion").click();
  await expect(page.getByLabel("N, exact value")).not.toHaveValue("5000");
  // Unlike a photo, a chessboard is flat between its edges.
  await type(page, "c", "0");
  await type(page, "λ", "0.001");
  await type(page, "N", "80");
  await button(page, "Restore at full size").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Save the restored photo").click(),
  ]);
  expect(download.suggestedFilename()).toBe("board-restored.png");

  await page.goto("about:blank");
  await page.setContent("<canvas></canvas>");
  await page.locator("canvas").evaluate(
    async (canvas: HTMLCanvasElement, png) => {
      const bitmap = await createImageBitmap(
        new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]),
      );
      Object.assign(canvas, { width: bitmap.width, height: bitmap.height })
        .getContext("2d")
        ?.drawImage(bitmap, 0, 0);
    },
    readFileSync(await download.path(), "base64"),
  );
  const result = await pixels(page.locator("canvas"));
  expect(result.length).toBe(4 * width * height);
  // The smear was up to 56 levels off in a column. A seam or a missing tile would stand out in one line.
  const errors = { columns: new Float64Array(width), rows: new Float64Array(height) };
  for (let index = 0; index < width * height; index++) {
    const [x, y] = [index % width, Math.floor(index / width)];
    const error = Math.abs((result[4 * index] ?? 0) - board(x, y));
    errors.columns[x] = (errors.columns[x] ?? 0) + error / height;
    errors.rows[y] = (errors.rows[y] ?? 0) + error / width;
  }
  expect(Math.max(...errors.rows, ...errors.columns.subarray(2, -2))).toBeLessThan(5);
});

test("a crop of the user's picture gives the numbers that the same crop of a sample gives", async ({
  page,
}) => {
  await openFinished(page);
  await page.getByLabel("Your own picture").setInputFiles("assets/samples/camera.png");
  await expect.poll(problemOf(page)).toMatchObject({ truth: "camera.png" });
  const own = { ...SMALL, problem: { ...SMALL.problem, truth: "camera.png" } };
  expect(await expectedPsnr(page, own)).toEqual(await expectedPsnr(page, SMALL));
});

test("AVIF goes through the browser, and HEIC is named where the browser cannot read it", async ({
  page,
}) => {
  const data = process.env.PROXLAB_DATA;
  test.skip(!data, "PROXLAB_DATA is not set");
  await openFinished(page);
  await page.getByLabel("Your own picture").setInputFiles(join(data ?? "", "formats/misc/hopper.avif"));
  await expect(picture(page, "Original")).toHaveJSProperty("width", 128);
  await page.reload();
  await expect(picture(page, "Original")).toHaveJSProperty("width", 128);
  await page.getByLabel("Your own picture").setInputFiles(join(data ?? "", "formats/misc/zPug_3.heic"));
  await expect(page.getByRole("alert")).toContainText(/zPug_3\.heic: .* HEIC .* convert it/);
});
