import { readFileSync } from "node:fs";
import type { Page, Request } from "@playwright/test";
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
  type,
} from "./support/playground.ts";
import { expect, test as freshTest, tabTest as test } from "./support/test.ts";

const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const ownPicture = {
  name: "my cat.png",
  mimeType: "image/png",
  buffer: readFileSync(new URL("../golden/colour.png", import.meta.url)),
};

async function openSheet(page: Page): Promise<void> {
  // It stays open when only the address's fragment changes.
  const button = page.getByRole("button", { name: "Share and export" });
  if ((await button.getAttribute("aria-expanded")) === "false") await button.click();
}

async function downloaded(page: Page, button: string): Promise<Buffer> {
  const arriving = page.waitForEvent("download");
  await page.locator(".sheet").getByRole("button", { name: button }).click();
  return readFileSync(await (await arriving).path());
}

function chooseExperiment(page: Page, buffer: Buffer): Promise<void> {
  return page
    .getByLabel("Experiment file")
    .setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });
}

test("Back undoes one change at a time, and a whole drag is one change", async ({ page }) => {
  await openFinished(page);
  const [sigma, delta] = [page.getByLabel("σ, exact value"), page.getByLabel("δ, exact value")];
  const scores = await column(page, "psnr").allTextContents();
  await type(page, "δ", "0.3");
  // In one go, so that a slow machine cannot stretch the drag into several.
  await slider(page, "σ").evaluate((input: HTMLInputElement) => {
    for (let moves = 0; moves < 30; moves++) {
      input.stepDown();
      input.dispatchEvent(new Event("input"));
    }
  });
  const dragged = await sigma.inputValue();
  await expect
    .poll(() => experimentIn(page.url()).solvers[0])
    .toMatchObject({ sigma: Number(dragged), delta: 0.3 });

  await page.goBack();
  await expect(sigma).toHaveValue("5");
  await expect(delta).toHaveValue("0.3");
  await page.goBack();
  await expect(delta).toHaveValue("0.4");
  await expect(column(page, "psnr")).toHaveText(scores);
  await page.goForward();
  await page.goForward();
  await expect(sigma).toHaveValue(dragged);
});

test("the chart's metric and axis, the view and the Wiener box are in the link", async ({ page }) => {
  await openFinished(page);
  await type(page, "δ", "0.3");
  const choices = ["SSIM", "Cost", "log", "Error map", "Wiener"].map((name) =>
    page.getByLabel(name, { exact: true }),
  );
  for (const choice of choices) await choice.check();
  await expect(page).toHaveURL(/&metric=ssim&axis=cost&log=true&view=error&wiener=true$/);
  await openSheet(page);
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(page.url());
  await page.reload();
  for (const choice of choices) await expect(choice).toBeChecked();

  // They are no steps for Back, which finds the display that the earlier experiment had.
  await page.goBack();
  await expect(page.getByLabel("δ, exact value")).toHaveValue("0.4");
  for (const choice of choices) await expect(choice).not.toBeChecked();
  await page.goto(`${linkTo(SMALL)}&axis=speed&metric=ssim`);
  await expect(page.getByRole("alert")).toContainText("axis cannot be “speed”");
  await expect(choices[0]).toBeChecked();
});

test("the playground is found as it was left, after a visit to another page", async ({ page }) => {
  await openFinished(page);
  await type(page, "δ", "0.3");
  const site = page.getByRole("navigation", { name: "Site" });
  await site.getByRole("link", { name: "Lessons" }).click();
  await expect(page).toHaveTitle(/Lessons/);
  await site.getByRole("link", { name: "Playground" }).click();
  await expect(page.getByLabel("δ, exact value")).toHaveValue("0.3");
});

freshTest(
  "an own picture survives a reload, stays out of the link, and is asked for elsewhere",
  async ({ page, browser }) => {
    await openFinished(page);
    await page.getByLabel("Your own picture").setInputFiles(ownPicture);
    await expect(page.getByLabel("Picture", { exact: true })).toHaveValue(ownPicture.name);
    await type(page, "ρ", "0.7");
    await finished(page);
    const scores = await column(page, "psnr").allTextContents();
    await page.reload();
    await expect(column(page, "psnr")).toHaveText(scores);
    expect(page.url().length).toBeLessThan(1000);

    const elsewhere = await browser.newPage();
    await elsewhere.goto(page.url());
    await expect(elsewhere.getByRole("alert")).toContainText(ownPicture.name);
    await elsewhere
      .getByLabel(`The picture ${ownPicture.name}`)
      .setInputFiles({ ...ownPicture, name: "renamed.png" });
    await expect(column(elsewhere, "psnr")).toHaveText(scores);
    await elsewhere.close();
  },
);

freshTest("the eight pictures used last are kept", async ({ page }) => {
  await openFinished(page, { ...SMALL, stop: { iterations: 1 } });
  const links = new Map<string, string>();
  for (const name of [..."abcdefghai"].map((letter) => `${letter}.png`)) {
    await page.getByLabel("Your own picture").setInputFiles({ ...ownPicture, name });
    await expect.poll(() => experimentIn(page.url()).problem).toMatchObject({ truth: name });
    links.set(name, page.url());
  }
  await page.reload();
  for (const name of ["a.png", "c.png"]) {
    await page.goto(links.get(name) ?? "");
    await expect(page.getByLabel("Picture", { exact: true })).toHaveValue(name);
    await expect(restored(page, 0)).toBeVisible();
    await finished(page);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await page.goto(links.get("b.png") ?? "");
  await expect(page.getByRole("alert")).toContainText("b.png");
});

test("an experiment saves and opens as JSON, and a wrong file leaves the race alone", async ({ page }) => {
  await openFinished(page);
  const scores = await column(page, "psnr").allTextContents();
  await openSheet(page);
  const saved = await downloaded(page, "Save as JSON");
  await openFinished(page, { ...SMALL, solvers: [{ method: "fb" }] });
  await openSheet(page);
  await chooseExperiment(page, Buffer.from(`\ufeff${saved}`, "utf16le"));
  await expect(column(page, "psnr")).toHaveText(scores);

  await chooseExperiment(page, saved.subarray(0, 50));
  await expect(page.getByRole("alert")).toContainText("“mine.json” is not valid JSON");
  await chooseExperiment(page, Buffer.from(JSON.stringify({ ...SMALL, solver: [] })));
  await expect(page.getByRole("alert")).toContainText(/mine.json.*solver/);
  await expect(column(page, "psnr")).toHaveText(scores);
});

test("the sheet leads to the exports", async ({ page }) => {
  await openFinished(page);
  await openSheet(page);
  await page.getByRole("button", { name: "Pictures, charts and tables" }).click();
  await expect(page.getByRole("button", { name: "Trace as CSV" })).toBeInViewport();
  await expect(page.locator(".sheet")).toBeHidden();
});

test("an experiment too large for a link still survives a reload", async ({ page }) => {
  const row = (y: number) => Array.from({ length: 160 }, (_, x) => 1 + Math.sin(x + 160 * y));
  const blur = { kind: "matrix", rows: Array.from({ length: 160 }, (_, y) => row(y)) };
  const large = { ...SMALL, problem: { ...SMALL.problem, blur }, stop: { iterations: 2 } };
  await openFinished(page);
  await openSheet(page);
  await chooseExperiment(page, Buffer.from(JSON.stringify(large)));
  await expect(page.getByText("too large for a link")).toBeVisible();
  await page.reload();
  await expect(column(page, "psnr")).toHaveText(await expectedPsnr(page, large));
});

// These two were written by the first release. Never regenerate them.
test("a version 1 link and a version 1 file still open, to the same numbers", async ({ page }) => {
  const scores = await test.step("the link", async () => {
    await page.goto(`./${fixture("link-v1.txt").toString().trim()}`);
    await finished(page);
    return column(page, "psnr").allTextContents();
  });
  expect(scores).toEqual(["31.85", "30.64", "31.80"]);
  await openFinished(page);
  await openSheet(page);
  await chooseExperiment(page, fixture("saved-v1.json"));
  await expect(column(page, "psnr")).toHaveText(scores);
});

test("a faulty link gets a message that names the cause, beside a working race", async ({ page }) => {
  const withTruth = (truth: string) => linkTo({ ...SMALL, problem: { ...SMALL.problem, truth } });
  await page.goto(linkTo(SMALL).slice(0, -20));
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(restored(page, 0)).toHaveAttribute("data-iteration", /[1-9]/);

  const causes: [string, RegExp][] = [
    [linkTo({ ...SMALL, version: 2 }), /version/],
    [linkTo({ ...SMALL, stop: { iteratons: 5 } }), /iteratons/],
    [linkTo({ ...SMALL, solvers: Array(5000).fill({ method: "fb" }) }), /solvers/],
    [linkTo({ ...SMALL, problem: { ...SMALL.problem, blur: { kind: "disk", radius: 1e9 } } }), /radius/],
    [linkTo(" ".repeat(2e7)), /too large/],
    ["./#no-such-page", /nothing at “#no-such-page”/],
    [withTruth("sample:../../secret"), /secret/],
  ];
  for (const [link, cause] of causes) {
    await page.goto(link);
    await expect(page.getByRole("alert")).toContainText(cause);
  }
});

test("a picture's name in a link is never fetched", async ({ page, baseURL }) => {
  const requests: string[] = [];
  const note = (request: Request) => requests.push(request.url());
  page.context().on("request", note);
  const answers = { [`${baseURL}bait.png`]: "nothing is fetched", "bait.png": "uses the picture bait.png" };
  for (const [truth, answer] of Object.entries(answers)) {
    await page.goto(linkTo({ ...SMALL, problem: { ...SMALL.problem, truth } }));
    await expect(page.getByRole("alert")).toContainText(answer);
  }
  page.context().off("request", note);
  expect(requests.filter((url) => url.includes("bait"))).toEqual([]);
});
