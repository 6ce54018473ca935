import { readFileSync } from "node:fs";
import {
  column,
  experimentIn,
  finished,
  openFinished,
  picture,
  pixels,
  restored,
} from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const colour = readFileSync(new URL("../golden/colour.png", import.meta.url));
const colourWidth = colour.readUInt32BE(16);

test.beforeEach(({ page }) => openFinished(page));

test("the pictures zoom and pan together", async ({ page }) => {
  // For each canvas, its zoom and the fraction of it that is out of view on the left.
  const views = () =>
    page.locator(".picture-frame canvas").evaluateAll((canvases) => {
      const views = canvases.map((canvas) => {
        const [inner, outer] = [canvas, canvas.parentElement ?? canvas].map((box) =>
          box.getBoundingClientRect(),
        );
        if (!inner || !outer) return "";
        return `${(inner.width / outer.width).toFixed(1)}× ${((outer.left - inner.left) / inner.width).toFixed(2)}`;
      });
      return [...new Set(views)];
    });
  const { x = 0, y = 0, width = 0 } = (await restored(page, 1).boundingBox()) ?? {};
  await page.mouse.move(x + width / 2, y + 50);
  await page.mouse.wheel(0, -240);
  await expect.poll(views).toEqual(["2.0× 0.25"]);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.3, y + 50);
  await page.mouse.up();
  await expect.poll(views).toEqual(["2.0× 0.35"]);
  await page.getByRole("button", { name: /^Zoom in/ }).press("ArrowRight");
  await expect.poll(views).toEqual(["2.0× 0.40"]);
  await page
    .getByRole("button", { name: /whole picture/ })
    .first()
    .click();
  await expect.poll(views).toEqual(["1.0× 0.00"]);
});

test("the divider uncovers the blurred picture, and the error map is bright where the error is", async ({
  page,
}) => {
  const [truth, shown] = [await pixels(picture(page, "Original")), await pixels(restored(page, 2))];
  await page.getByRole("radio", { name: "Before/after" }).check();
  expect(await pixels(picture(page, "Before").first())).toEqual(await pixels(picture(page, "Blurred")));
  const dividers = page.getByRole("slider", { name: "Before/after divider" });
  await dividers
    .first()
    .dragTo(page.locator(".solver-card .picture-frame").first(), { targetPosition: { x: 30, y: 50 } });
  await expect(dividers.last()).toHaveAttribute("aria-valuenow", /^1\d$/);

  await page.getByRole("radio", { name: "Error map" }).check();
  await expect(async () => {
    const map = await pixels(picture(page, "Error of Neither"));
    const reds = [...map.keys()].filter((index) => index % 4 === 0);
    const error = (index: number) => Math.abs((shown[index] ?? 0) - (truth[index] ?? 0));
    expect(
      Math.max(...reds.filter((index) => error(index) === 0).map((index) => map[index] ?? 0)),
    ).toBeLessThan(50);
    expect(
      Math.min(...reds.filter((index) => error(index) > 20).map((index) => map[index] ?? 0)),
    ).toBeGreaterThan(180);
  }).toPass();
});

for (const way of ["picker", "drop", "paste"]) {
  test(`the user's own picture comes in by ${way}`, async ({ page }) => {
    if (way === "picker") {
      await page
        .getByLabel("Your own picture")
        .setInputFiles({ name: "cat.png", mimeType: "image/png", buffer: colour });
    } else {
      await page.evaluate(
        ([kind, bytes]) => {
          const data = new DataTransfer();
          data.items.add(new File([new Uint8Array(bytes)], "cat.png"));
          const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
          document.body.dispatchEvent(
            kind === "drop" ? new DragEvent(kind, init) : new ClipboardEvent(kind, init),
          );
        },
        [way, [...colour]] as const,
      );
    }
    await expect(restored(page, 0)).toHaveJSProperty("width", colourWidth);
    await finished(page);
    expect(experimentIn(page.url()).problem).toMatchObject({ truth: "cat.png" });
    await expect(page.getByText("Pictures never leave your browser")).toBeVisible();
  });
}

test("a file that cannot be read is named, and the race stays", async ({ page }) => {
  const [address, scores] = [page.url(), await column(page, "psnr").allTextContents()];
  const files = {
    "notes.png": Buffer.from("not a picture"),
    "half.png": colour.subarray(0, colour.length / 2),
  };
  for (const [name, buffer] of Object.entries(files)) {
    await page.getByLabel("Your own picture").setInputFiles({ name, mimeType: "image/png", buffer });
    await expect(page.getByRole("alert")).toContainText(name);
  }
  expect(page.url()).toBe(address);
  await expect(column(page, "psnr")).toHaveText(scores);
});

test("another sample comes with its credit", async ({ page }) => {
  await page.getByLabel("Picture", { exact: true }).selectOption("sample:chelsea");
  await expect(page.locator(".credit")).toContainText("Stefan van der Walt");
  await expect(restored(page, 0)).not.toHaveJSProperty("width", 64);
});

test("two fingers zoom the pictures", async ({ page, context }) => {
  const { x = 0, y = 0 } = (await restored(page, 0).boundingBox()) ?? {};
  const devtools = await context.newCDPSession(page);
  const fingers = (apart: number) => [60, 60 + apart].map((left, id) => ({ id, x: x + left, y: y + 80 }));
  await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(50) });
  await devtools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(150) });
  await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect(page.locator(".zoom-level")).toContainText("3×");
});
