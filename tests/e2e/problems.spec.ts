import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/access.ts";
import {
  column,
  experimentIn,
  finished,
  linkTo,
  openFinished,
  picture,
  pixels,
  run,
  SMALL,
} from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const small = (problem: object) => ({ problem, stop: { iterations: 200 }, solvers: [{ method: "fista" }] });

function choose(page: Page, label: string, name: string, text: string) {
  return page
    .locator(`input[aria-label="${label}"]`)
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

test("one click leads to photon counts, where both ideas together win at equal cost", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(linkTo(SMALL));
  await page.getByRole("link", { name: "race on photon counts" }).click();
  await expect(picture(page, "Counted")).toBeInViewport();
  await expect(column(page, "objective")).toHaveCount(4);
  await finished(page);
  const objectives = (await column(page, "objective").allTextContents()).map(Number);
  expect(objectives).toEqual(objectives.toSorted((a, b) => a - b));
});

test("a painted scratch lands under the pointer, and a mask can come from a file", async ({ page }) => {
  const crop = { x: 100, y: 20, width: 64, height: 32 };
  const mask = { kind: "strokes" };
  await openFinished(page, small({ kind: "deblur", crop, mask }));
  const damaged = picture(page, "Damaged");
  const { x, y, width, height } = (await damaged.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await page.mouse.move(x + width / 4, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.up();
  const blackColumns = async () => {
    const row = (await pixels(damaged)).subarray(4 * 64 * 16, 4 * 64 * 17);
    return [...Array(64).keys()].filter((index) => row[4 * index] === 0);
  };
  await expect
    .poll(async () => [(await blackColumns()).at(0), (await blackColumns()).at(-1)])
    .toEqual([15, 32]);
  await expect.poll(() => experimentIn(page.url()).problem.mask.strokes).toHaveLength(1);

  const label = "A mask, white where a pixel is known";
  await choose(page, label, "tiny.pgm", "P2 2 1 255 0 255\n");
  await expect(page.getByRole("alert")).toContainText("2×1");
  await choose(
    page,
    label,
    "mask.pgm",
    `P2 256 256 255 ${`${"255 ".repeat(110)}0 ${"255 ".repeat(145)}`.repeat(256)}`,
  );
  await expect.poll(blackColumns).toEqual([10]);
});

test("sparse recovery takes the user's matrix and data, and asks for them again elsewhere", async ({
  page,
}) => {
  await openFinished(page, small({ kind: "lasso", rows: 30, columns: 60, spikes: 3 }));
  await expect(page.locator(".spikes .credit")).toContainText("rings the 3 true spikes");
  await page.getByRole("button", { name: "Your own matrix…" }).click();
  await choose(page, "Matrix A", "a.csv", "1,0,0\n0,1,0\n");
  await choose(page, "Data b", "b.txt", "1\n2\n3\n");
  await expect(page.getByRole("alert")).toContainText("has 3 numbers, but the matrix has 2 rows");
  await choose(page, "Data b", "b.txt", "1\n-2\n");
  await expect(page.getByRole("img", { name: "Recovered by FISTA: 2 not zero" })).toBeVisible();
  await expectAccessible(page);

  await expect.poll(() => experimentIn(page.url()).problem.data).toBe("b.txt");
  const experiment = experimentIn(page.url());
  // Each entry shrinks by λ = 0.02, which leaves λ·(3 − λ).
  expect((await run(page, experiment)).solvers[0].objective).toBeCloseTo(0.0596, 9);
  await page.goto(linkTo({ ...experiment, problem: { ...experiment.problem, data: "elsewhere.txt" } }));
  await choose(page, "The file elsewhere.txt", "renamed.txt", "0\n5\n");
  await expect(page.getByRole("img", { name: "Recovered by FISTA: 1 not zero" })).toBeVisible();
});

test("classification draws its boundaries, and finds the classes in any column of a table", async ({
  page,
}) => {
  await openFinished(page, small({ kind: "classification", table: "sample:iris", nodes: 0, test: 0 }));
  await expect(page.locator(".classes .credit")).toContainText(/virginica.*Fisher/);
  const [trained] = await column(page, "training_accuracy").allTextContents();
  await expect(page.locator(".regions p")).toHaveText(`training ${trained}`);
  await expect.poll(async () => (await pixels(page.locator(".regions canvas"))).some(Boolean)).toBe(true);

  const rows = Array.from({ length: 120 }, (_, row) => `${row % 2};${(row % 2) * 3},${row};${row},5`);
  await choose(page, "Your own table", "pets.csv", `is dog;weight;age\n${rows.join("\n")}`);
  await expect(page.getByRole("alert")).toContainText("classes");
  await expectAccessible(page);
  await page.getByLabel("Predict").selectOption({ label: "is dog" });
  await expect(page.locator(".class-name")).toHaveText(["0", "1"]);
  await expect(page.locator(".regions p")).toHaveText("training 1.000");
});
