import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/access.ts";
import { experimentIn, finished, linkOn, linkTo, SMALL, slide, slider, type } from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const LESSONS = readdirSync("lessons")
  .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
  .map((file) => ({
    name: file.replace(/^\d+-|\.json$/g, ""),
    ...JSON.parse(readFileSync(`lessons/${file}`, "utf8")),
  }));

/** What each view shows once it has something to show. */
const DRAWN = {
  plane: ".trail .travelled[d^=M]",
  pictures: "canvas[data-iteration]:not([data-iteration='0'])",
  spikes: ".stem[d^=M]",
  chart: ".fixed-chart canvas",
  pseudocode: ".pseudocode math",
  linesearch: ".trial.accepted",
  editor: ".editor-algorithm math",
  map: ".map-scale",
};

const heading = (page: Page) => page.getByRole("heading", { level: 2 });
const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const position = (page: Page) => page.getByRole("slider", { name: "Iteration", exact: true });

test.describe("every lesson, on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 } });
  // With reduced motion an outcome is shown at once.
  test.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: "reduce" }));

  for (const { name, title, steps } of LESSONS) {
    test(`${name} leads from the opening page to the playground`, async ({ page }) => {
      await page.goto(linkTo(SMALL));
      await link(page, title).click();
      await expect(page).toHaveURL(new RegExp(`#lesson=${name}$`));

      for (const [index, step] of steps.entries()) {
        if (index > 0) await link(page, "Next").click();
        await expect(heading(page)).toHaveText(step.title);
        await expect(page.locator(".figure-controls > *")).toHaveCount(step.controls?.length ?? 0);
        if (step.question) {
          await expect(page.locator(".lesson-outcome")).toBeEmpty();
          await page.locator("button.option").first().click();
          await expect(page.locator(".option.wrong")).toHaveCount(step.question.answer === 0 ? 0 : 1);
          await expect(page.locator(".lesson-outcome > p")).toHaveCount(step.question.outcome.length);
        }
        if (step.exercise) {
          await page.getByRole("button", { name: "Show a solution" }).click();
          await expect(page.locator(".mark")).toContainText("Yours matches");
        }
        for (const view of step.views.flatMap((row) => row.split("+"))) {
          await expect(page.locator(DRAWN[view.split(":")[0]] ?? ".race-figure").first()).toBeAttached();
        }
        await expect(page.locator("[role=alert], .temml-error, .card-failure")).toHaveCount(0);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      }

      const address = await link(page, "Open in the playground").getAttribute("href");
      await link(page, "Open in the playground").click();
      const labels = experimentIn(address ?? "").solvers.map(({ label }) => label);
      await expect(page.locator(".solver-controls .solver-tab")).toHaveText(labels);
    });
  }
});

test("an outcome plays live, with the lesson's settings whatever was changed before", async ({ page }) => {
  await page.goto("./#lesson=step-size&step=2");
  await type(page, "αL", "0.5");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Just show me" }).click();
  await expect(page.locator(".transport")).toHaveAttribute("data-state", "playing");
  await expect(slider(page, "αL")).toHaveAttribute("aria-valuetext", "2.1");

  await type(page, "αL", "2");
  const address = await link(page, "Open in the playground").getAttribute("href");
  expect(experimentIn(address ?? "").solvers[1]?.step).toBe(2);
  await page.getByRole("button", { name: "Undo my changes" }).click();
  await expect(slider(page, "αL")).toHaveAttribute("aria-valuetext", "2.1");
});

test("a presentation has large type and follows the arrow keys", async ({ page }) => {
  await page.goto("./#lesson=tseng&step=2");
  const size = () => heading(page).evaluate((title) => Number.parseFloat(getComputedStyle(title).fontSize));
  const usual = await size();
  await link(page, "Present").click();
  await expect(page.locator(".site-header")).toBeHidden();
  expect(await size()).toBeGreaterThan(1.25 * usual);

  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".option.right")).toContainText("Inwards");
  await expect(page.locator(".anatomy [data-move=correction]")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);
  // A slider that was used with the mouse does not keep the keys.
  await slide(slider(page, "αL"), 0.2);
  await expect(slider(page, "αL")).not.toBeFocused();
  await page.keyboard.press("ArrowLeft");
  await expect(heading(page)).toHaveText("A field that only turns");
  await page.keyboard.press("Escape");
  await expect(page.locator(".site-header")).toBeVisible();
});

test("any race can be presented, one iteration a key", async ({ page }) => {
  await page.goto(linkOn("present=transport,pictures"));
  await expect(position(page)).toHaveValue("0");
  for (const key of ["ArrowRight", "PageDown", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(page.locator("canvas[data-iteration='2']")).toHaveCount(3);
});

test("the playground writes a frame that shows only the chosen views and controls", async ({ page }) => {
  await page.goto(linkTo(SMALL));
  await page.getByText("Embed or present").click();
  await page.getByRole("group", { name: "Views" }).getByLabel("Chart", { exact: true }).uncheck();
  await page.getByRole("group", { name: "Both" }).getByLabel("σ").check();
  const html = await page.getByLabel("HTML for a course page").inputValue();

  const course = new URL("course.html", page.url()).href;
  await page.route(course, (route) => route.fulfill({ contentType: "text/html", body: html }));
  await page.goto(course);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("canvas[data-iteration='30']")).toHaveCount(3);
  await expect(frame.getByRole("slider")).toHaveCount(2);
  await expect(frame.getByRole("slider", { name: /^σ,/ })).toHaveAttribute("aria-valuetext", "5");
  await expect(frame.locator(".chart")).toHaveCount(0);
  await expect(frame.locator(".site-header")).toBeHidden();
});

test("a frame names a view or control that its experiment lacks", async ({ page }) => {
  await page.goto(linkOn("embed=plane"));
  await expect(page.getByRole("alert")).toContainText("“plane” is not a view of this problem");
  await page.goto(linkOn("embed=chart&controls=solvers.1.sigma"));
  await expect(page.getByRole("alert")).toContainText("no control “solvers.1.sigma”");
});

test("a lecturer's own file opens as a lesson, whose address is a link to it", async ({ page }) => {
  const own = {
    version: 1,
    title: "Mine",
    summary: "A test.",
    experiment: SMALL,
    steps: [
      { title: "Watch", text: ["<b>Plain</b> text, **bold** and $x^2$."], views: ["table"], speed: 500 },
    ],
  };
  const open = (lesson: unknown) =>
    page.getByLabel("Lesson file").setInputFiles({
      name: "mine.json",
      mimeType: "application/json",
      buffer: Buffer.from(JSON.stringify(lesson)),
    });

  await page.goto("./#lesson=absent");
  await expect(page.getByRole("alert")).toHaveText("There is no lesson named “absent”.");
  await open({ ...own, steps: [{ title: "Watch", text: [] }] });
  await expect(page.locator(".notice")).toHaveText(
    "“mine.json” is not a valid lesson: steps.0.views is missing.",
  );
  await open(own);
  await expect(heading(page)).toHaveText("Watch");
  await page.reload();
  await expect(page.locator(".lesson-text p")).toContainText("<b>Plain</b> text, bold and");
  await finished(page);
});
