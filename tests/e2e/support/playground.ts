// What a person does on the playground, and what they can read off it.
import { deflateSync, inflateSync } from "node:zlib";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Experiment, Summary } from "../../../www/src/engine/core.ts";

/** A race that is over in a moment: a 64×48 piece of the camera picture. */
export const SMALL = {
  version: 1,
  problem: {
    kind: "deblur",
    truth: "sample:camera",
    crop: { x: 90, y: 40, width: 64, height: 48 },
    blur: { kind: "gaussian", size: 5, sigma: 1.5 },
    regularizer: { kind: "l1", lambda: 1e-4 },
  },
  stop: { iterations: 30 },
  solvers: [
    { method: "imfbs", label: "Both", sigma: 5, theta: 0.4, delta: 0.4, rho: 0.4, mu1: 2 },
    { method: "fista", label: "Inertia" },
    { method: "fb", label: "Neither" },
  ],
};

export function linkTo(experiment: unknown): string {
  return `./#experiment=1.${deflateSync(JSON.stringify(experiment)).toString("base64url")}`;
}

/** The link to an experiment on another page than the playground, such as "photo" or "embed=chart". */
export function linkOn(page: string, experiment: unknown = SMALL): string {
  return linkTo(experiment).replace("#", `#${page}&`);
}

export function experimentIn(address: string): Experiment {
  const payload = /[#&]experiment=1\.([\w-]*)/.exec(address)?.[1] ?? "";
  return JSON.parse(inflateSync(Buffer.from(payload, "base64url")).toString());
}

export async function finished(page: Page): Promise<void> {
  await expect(page.locator(".transport")).toHaveAttribute("data-state", "finished");
}

export async function openFinished(page: Page, experiment: unknown = SMALL): Promise<void> {
  await page.goto(linkTo(experiment));
  await page.getByLabel("Speed").selectOption("Infinity");
  await finished(page);
}

export function run(page: Page, experiment: unknown): Promise<Summary> {
  return page.evaluate((input) => window.proxlab.run(input), experiment);
}

/** A column of the table of current values. */
export function column(page: Page, name: string): Locator {
  return page.locator(`.results td[data-column="${name}"]`);
}

/** The PSNR column that an experiment ought to end with. */
export async function expectedPsnr(page: Page, experiment: unknown): Promise<string[]> {
  const { solvers } = await run(page, experiment);
  return solvers.map(({ psnr }) => psnr?.toFixed(2).replace("-", "−") ?? "–");
}

/** Makes the papers' experiments run on the small picture, as a reader's own choice would. */
export async function shrinkPapers(page: Page): Promise<void> {
  const { truth, crop } = SMALL.problem;
  await page.goto("./#papers");
  await page.evaluate(
    (picture) => sessionStorage.setItem("proxlab.papers.picture", picture),
    JSON.stringify({ truth, crop }),
  );
}

/** Spares the layout and the painting, which are most of what an action costs, for a test that only reads the DOM. */
export function stopPainting(page: Page): Promise<unknown> {
  return page.evaluate(() => document.body.toggleAttribute("hidden", true));
}

export function slider(page: Page, symbol: string): Locator {
  return page.getByRole("slider", { name: new RegExp(`^${symbol},`) }).first();
}

/** Presses a slider's track at a fraction of its length. */
export async function slide(track: Locator, fraction: number): Promise<void> {
  const { width = 0, height = 0 } = (await track.boundingBox()) ?? {};
  await track.click({ position: { x: width * fraction, y: height / 2 } });
}

export async function type(page: Page, symbol: string, text: string): Promise<void> {
  const field = page.getByLabel(`${symbol}, exact value`).first();
  await field.fill(text);
  await field.press("Enter");
}

export function picture(page: Page, name: string): Locator {
  return page.getByRole("img", { name, exact: true });
}

export function restored(page: Page, index: number): Locator {
  return page.getByRole("img", { name: /^Restored by/ }).nth(index);
}

/** A canvas's RGBA bytes. */
export async function pixels(canvas: Locator): Promise<Buffer> {
  const url = await canvas.evaluate((source: HTMLCanvasElement) => {
    const copy = new OffscreenCanvas(source.width, source.height).getContext("2d");
    copy?.drawImage(source, 0, 0);
    const reader = new FileReader();
    reader.readAsDataURL(new Blob([copy?.getImageData(0, 0, source.width, source.height).data ?? ""]));
    return new Promise<string>((resolve) =>
      reader.addEventListener("load", () => resolve(String(reader.result))),
    );
  });
  return Buffer.from(url.slice(url.indexOf(",") + 1), "base64");
}

/** The PSNR of what is on one canvas against another. */
export async function shownPsnr(canvas: Locator, reference: Locator): Promise<number> {
  const [shown, truth] = await Promise.all([pixels(canvas), pixels(reference)]);
  const squares = shown.reduce((sum, byte, index) => sum + (byte - (truth[index] ?? 0)) ** 2, 0);
  return -10 * Math.log10(squares / (0.75 * shown.length) / 255 ** 2);
}

/** Makes the page see a machine with this many cores, and so size its pool. */
export async function pretendCores(page: Page, cores: number): Promise<void> {
  await page.addInitScript(
    (value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }),
    cores,
  );
}
