import { pathToFileURL } from "node:url";
import { otherBrowsers, type Tab } from "./support/other-browsers.ts";
import { expectedPsnr, experimentIn, linkTo, run, SMALL } from "./support/playground.ts";
import { writeStripes } from "./support/stripes.ts";
import { expect, tabTest as test } from "./support/test.ts";

const texts = (tab: Tab, selector: string) =>
  tab.evaluate(
    (wanted) => Array.from(document.querySelectorAll(wanted), (node) => node.textContent),
    selector,
  );
const shownPsnr = (tab: Tab) => texts(tab, ".results td[data-column=psnr]");
const shownExperiment = async (tab: Tab) => experimentIn(await tab.evaluate(() => location.href));

/** The mean squared difference from the original, of the blurred picture and of the first restored one. */
function pictureErrors(): number[] {
  const [original, ...others] = ["Original", "Blurred", "Restored by"].map((label) => {
    const canvas = document.querySelector(`canvas[aria-label^="${label}"]`) as HTMLCanvasElement;
    return canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
  });
  return others.map((bytes) => {
    const squares = Array.from(bytes, (byte, index) => (byte - (original?.[index] ?? 0)) ** 2);
    return squares.reduce((sum, square) => sum + square) / squares.length;
  });
}

for (const { name, installed, open } of otherBrowsers) {
  test.describe(name, () => {
    test.skip(!installed && !process.env.CI, `${name} is not installed`);
    let tab: Tab;
    test.beforeAll(async () => {
      tab = await open();
    });
    test.afterAll(() => tab?.close());

    // Chromium supplies the expected numbers.
    test.beforeEach(async ({ page, baseURL }) => {
      await page.goto(linkTo(SMALL));
      // Another page ends the last test's race, without loading everything again.
      await tab.goto(new URL("./#lesson", baseURL).href);
      await expect.poll(() => texts(tab, ".lesson-index h1")).toEqual(["Lessons"]);
      await tab.goto(new URL(linkTo(SMALL), baseURL).href);
      await expect.poll(() => shownPsnr(tab)).toEqual(await expectedPsnr(page, SMALL));
    });

    test("a link gives Chromium's numbers and a sharper picture", async ({ page }) => {
      const objectives = ({ solvers }: Awaited<ReturnType<typeof run>>) =>
        solvers.map((row) => row.objective);
      const summary = await tab.evaluate((experiment) => window.proxlab.run(experiment), SMALL);
      expect(objectives(summary)).toEqual(objectives(await run(page, SMALL)));
      await expect(async () => {
        const [blurred = 0, restored = 0] = await tab.evaluate(pictureErrors);
        expect(restored).toBeGreaterThan(0);
        expect(restored).toBeLessThan(0.8 * blurred);
      }).toPass({ timeout: 20_000 });
    });

    test("a slider changes the race and the address, and Back undoes it", async ({ page }) => {
      const before = await shownPsnr(tab);
      await tab.click('input[type=range][aria-label^="σ,"]');
      await expect(async () => expect((await shownExperiment(tab)).solvers[0]?.sigma).not.toBe(5)).toPass();
      const after = await expectedPsnr(page, await shownExperiment(tab));
      expect(after).not.toEqual(before);
      await expect.poll(() => shownPsnr(tab)).toEqual(after);

      await tab.evaluate(() => history.back());
      await expect.poll(() => shownPsnr(tab)).toEqual(before);
    });

    test("the transport resets and steps", async () => {
      await tab.click('button[aria-label="Reset"]');
      await tab.click('button[aria-label="One step"]');
      await expect.poll(() => texts(tab, ".results td[data-column=iteration]")).toEqual(["1", "1", "1"]);
    });

    test("the user's own picture is raced on, and is still there after a reload", async ({ page }) => {
      const file = await writeStripes();
      await page.getByLabel("Your own picture").setInputFiles(file);
      await expect.poll(() => JSON.stringify(experimentIn(page.url()))).toContain("stripes.pgm");
      const psnr = await expectedPsnr(page, experimentIn(page.url()));

      await tab.upload('input[aria-label="Your own picture"]', file);
      await expect.poll(() => shownPsnr(tab)).toEqual(psnr);
      await expect.poll(async () => JSON.stringify(await shownExperiment(tab))).toContain("stripes.pgm");
      const address = await tab.evaluate(() => location.href);
      await tab.goto("about:blank");
      await tab.goto(address);
      await expect.poll(() => shownPsnr(tab)).toEqual(psnr);
    });

    test("the single file races from file:// and takes a picture", async ({ page }) => {
      await tab.goto(pathToFileURL("dist/proxlab.html").href + linkTo(SMALL).slice("./".length));
      await expect.poll(() => shownPsnr(tab)).toEqual(await expectedPsnr(page, SMALL));
      await tab.upload('input[aria-label="Your own picture"]', await writeStripes());
      await expect.poll(async () => JSON.stringify(await shownExperiment(tab))).toContain("stripes.pgm");
    });
  });
}
