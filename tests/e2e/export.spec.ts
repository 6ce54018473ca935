import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { save } from "./support/downloads.ts";
import { column, openFinished, pixels, restored, run, SMALL } from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const AWKWARD = '=1+1,"<b>" 5%_|/..';
const COMMAND = join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "proxlab");

async function openExports(page: Page, experiment: unknown) {
  await openFinished(page, experiment);
  await page.locator("summary", { hasText: /^Export/ }).click();
}

test("each export holds the race's numbers, and a label stays text", async ({ page }) => {
  const experiment = { ...SMALL, solvers: [{ method: "fista", label: AWKWARD }, { method: "imfbs" }] };
  await openExports(page, experiment);
  const { psnr = 0 } = (await run(page, experiment)).solvers[0];

  const csv = await save(page, "Trace as CSV");
  const last = csv.text.split("\n").find((line) => line.startsWith(`"'=1+1,""<b>"" 5%_|/..",fista,30,`));
  expect(last).toContain(`,${psnr},`);

  const markdown = await save(page, "Save table");
  expect(markdown.text).toContain(String.raw`=1+1,"&lt;b&gt;" 5%\_\|/.. | finished`);
  expect(markdown.text).toContain(psnr.toFixed(3));
  await page.getByRole("radio", { name: "LaTeX" }).check();
  const latex = await save(page, "Save table");
  expect([latex.name, latex.text]).toEqual([
    "results.tex",
    expect.stringContaining(String.raw`5\%\_\textbar{}`),
  ]);
  await expect(page.locator(".export pre")).toHaveText(latex.text);

  await page.getByRole("radio", { name: "SSIM" }).first().check();
  await page.getByRole("radio", { name: "Cost", exact: true }).first().check();
  const chart = await save(page, "Chart as SVG");
  const drawn = await page.evaluate((source) => {
    const svg = new DOMParser().parseFromString(source, "image/svg+xml");
    const texts = [...svg.querySelectorAll("text")].map((text) => text.textContent);
    return {
      texts,
      curves: svg.querySelectorAll("polyline").length,
      broken: !!svg.querySelector("parsererror"),
    };
  }, chart.text);
  expect(chart.name).toBe("ssim-cost.svg");
  // Each solver has a curve, and a piece of it in the legend.
  expect(drawn).toEqual({ texts: expect.arrayContaining([AWKWARD, "SSIM"]), curves: 4, broken: false });

  const png = await save(page, "IMFBS as PNG");
  await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = Object.assign(document.createElement("canvas"), {
        width: image.width,
        height: image.height,
      });
      canvas.getContext("2d")?.drawImage(image, 0, 0);
      document.body.append(canvas);
    },
    [...png.bytes],
  );
  expect(png.name).toBe("2-imfbs.png");
  expect((await pixels(page.locator("body > canvas"))).equals(await pixels(restored(page, 1)))).toBe(true);
  await page.locator("body > canvas").evaluate((canvas) => canvas.remove());
});

test("an export ends where the timeline stands, and leaves out a solver that cannot run", async ({
  page,
}) => {
  const solvers = [{ method: "fista" }, { method: "fb-ls" }];
  await openExports(page, {
    problem: { kind: "plane", shape: "quartic" },
    stop: { iterations: 20 },
    solvers,
  });
  await page.getByRole("slider", { name: "Iteration", exact: true }).fill("5");
  await expect(column(page, "iteration").last()).toHaveText("5");
  const lines = (await save(page, "Trace as CSV")).text.trim().split("\n").slice(1);
  expect(lines.map((line) => line.split(",", 3).join())).toEqual(
    [0, 1, 2, 3, 4, 5].map((n) => `FB-LS,fb-ls,${n}`),
  );
});

test("the command line gives the page's numbers and pictures from its file", async ({ page }, {
  outputDir,
}) => {
  test.skip(!existsSync(COMMAND), "`cargo build` makes the command line");
  await openExports(page, { ...SMALL, problem: { ...SMALL.problem, noise: { sigma: 0.01, seed: 7 } } });
  const files = unzipSync((await save(page, "Everything as ZIP")).bytes);
  const file = test.info().outputPath("experiment.json");
  writeFileSync(file, files["experiment.json"]);
  execFileSync(COMMAND, ["run", file, "--out", outputDir]);

  // The last column is the time.
  const untimed = (table: string) => table.replace(/[^|\n]*\|$/gm, "");
  expect(untimed(strFromU8(files["results.md"]))).toBe(
    untimed(readFileSync(join(outputDir, "results.md"), "utf8")),
  );
  for (const name of ["1-both.png", "2-inertia.png", "3-neither.png"]) {
    expect(readFileSync(join(outputDir, name)).equals(files[name]), name).toBe(true);
  }
});
