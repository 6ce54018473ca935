import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "@playwright/test";
import sirv from "sirv";
import { build } from "vite";
import { column, expectedPsnr, openFinished, picture, SMALL } from "./support/playground.ts";
import { writeStripes } from "./support/stripes.ts";
import { test as base, expect } from "./support/test.ts";

const SUB_PATH = "/course/";

/** A static host whose files can be replaced, and which can go down. */
class Host {
  #serve = sirv("dist");
  #down = false;
  readonly server = createServer((request, response) => {
    if (this.#down) return request.socket.destroy();
    request.url = request.url?.slice(SUB_PATH.length - 1);
    this.#serve(request, response);
  });

  publish(folder: string): void {
    // Like GitHub Pages, it lets browsers keep every file for ten minutes.
    this.#serve = sirv(folder, { maxAge: 600 });
  }

  goDown(): void {
    this.#down = true;
  }
}

const test = base.extend<{ host: Host }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const host = new Host();
    await once(host.server.listen(0, "127.0.0.1"), "listening");
    await use(host);
    host.server.close().closeAllConnections();
  },
  baseURL: ({ host }, use) =>
    use(`http://127.0.0.1:${(host.server.address() as AddressInfo).port}${SUB_PATH}`),
});

test.use({ serviceWorkers: "allow" });

/** Builds the site with another title and a new name for every asset. */
async function buildRelease(title: string): Promise<string> {
  const outDir = test.info().outputPath(title);
  const script = `assets/${title}-[name]-[hash].js`;
  const output = {
    entryFileNames: script,
    chunkFileNames: script,
    assetFileNames: `assets/${title}-[name]-[hash][extname]`,
  };
  await build({
    logLevel: "error",
    plugins: [
      {
        name: "title",
        transformIndexHtml: (html) => html.replace("<head>", `<head data-release="${title}">`),
      },
    ],
    build: { outDir, reportCompressedSize: false, rolldownOptions: { output } },
  });
  return outDir;
}

/** Waits until the service worker in charge has stored the scripts of the page that is open. */
async function stored(page: Page): Promise<void> {
  // `update` throws while a first worker is yet to install, so it has to wait for `ready`.
  await page.evaluate(async () => {
    await (await navigator.serviceWorker.ready).update();
  });
  const isStored = async () => {
    const { installing, waiting, active } = await navigator.serviceWorker.ready;
    const inCharge = active?.state === "activated" && navigator.serviceWorker.controller === active;
    const script = document.querySelector<HTMLScriptElement>("script[src]")?.src ?? "";
    return !installing && !waiting && inCharge && Boolean(await caches.match(script, { ignoreVary: true }));
  };
  await expect.poll(() => page.evaluate(isStored)).toBe(true);
}

async function expectRaceOn(page: Page, sample: string): Promise<void> {
  const experiment = { ...SMALL, problem: { ...SMALL.problem, truth: `sample:${sample}` } };
  await openFinished(page, experiment);
  await expect(column(page, "psnr")).toHaveText(await expectedPsnr(page, experiment));
}

test("after one visit the page works offline, also with parts that it has not loaded", async ({
  page,
  host,
}) => {
  await openFinished(page);
  await stored(page);
  host.goDown();
  await page.goto("about:blank");
  await expectRaceOn(page, "coffee");
  await page.getByLabel("Your own picture").setInputFiles(await writeStripes());
  await expect(picture(page, "Original")).toHaveAttribute("width", "48");
});

test("a new release shows on the next visit, while an open tab keeps working", async ({ context, host }) => {
  const [second, third] = [await buildRelease("second"), await buildRelease("third")];
  const visit = async () => {
    const page = await context.newPage();
    await openFinished(page);
    await stored(page);
    return page;
  };

  host.publish("dist");
  const oldTab = await visit();
  host.publish(second);
  await expect((await visit()).locator("head")).toHaveAttribute("data-release", "second");
  // The host no longer has this sample under the name that the old tab knows.
  await expectRaceOn(oldTab, "coffee");
  await expect(oldTab.locator("head")).not.toHaveAttribute("data-release");

  host.publish(third);
  const page = await visit();
  expect(await page.evaluate(() => caches.keys()), "this release and the one before").toHaveLength(2);
  host.goDown();
  await page.goto("about:blank");
  await expectRaceOn(page, "retina");
  await expect(page.locator("head")).toHaveAttribute("data-release", "third");
});
