// The page on learning platforms, whose headers and frames were not made for it.
import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Frame, Page } from "@playwright/test";
import sirv from "sirv";
import { linkTo, SMALL } from "./support/playground.ts";
import { test as base, expect } from "./support/test.ts";

const RACE = linkTo({ ...SMALL, stop: { iterations: 3 } }).slice("./".length);
const POLICY = "Content-Security-Policy";

const test = base.extend<{ headers: Record<string, string> }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  headers: ({}, use) => use({}),
  baseURL: async ({ headers }, use) => {
    const files = sirv("dist");
    const server = createServer((request, response) => {
      const isPage = /(\/|\.html)$/.test(request.url ?? "");
      if (isPage) response.setHeader("Content-Type", "text/html; charset=ISO-8859-1");
      // A stored copy would come back with the policy that it was stored with.
      response.setHeader("Cache-Control", "no-store");
      for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
      if (request.url !== "/course.html") return files(request, response);
      response.end(
        `<link rel="icon" href="data:,"><iframe sandbox="allow-scripts" width="1200" height="700" src="./${RACE}"></iframe>`,
      );
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    server.close().closeAllConnections();
  },
});

async function expectRace(page: Page | Frame): Promise<void> {
  await expect(page.locator(".results .status")).toHaveText(["finished", "finished", "finished"]);
  await expect(page.locator(".tagline")).toContainText("forward–backward");
}

test("the site runs in a sandboxed frame, on a host that calls it ISO-8859-1", async ({
  page,
  allowedErrors,
}) => {
  allowedErrors.push(/CORS|ERR_FAILED/);
  await page.goto("course.html");
  await expect.poll(() => page.frames()[1]?.url()).toContain("proxlab.html#experiment=");
  await expectRace(page.frames()[1]);
});

test("the page runs where workers and data: addresses are forbidden", async ({
  page,
  headers,
  allowedErrors,
}) => {
  allowedErrors.push(/Content Security Policy/);
  headers[POLICY] = "default-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'; worker-src 'none'";
  for (const file of ["proxlab.html", "index.html"]) {
    await page.goto(file + RACE);
    await expectRace(page);
    await expect(page.locator("footer")).toContainText("allows no Web Workers");
    await page.getByRole("link", { name: "Licences" }).click();
    await expect(page.locator(".licences")).toContainText("SIL OPEN FONT LICENSE");
  }
});

test("a policy under which it cannot run is named, with its cure", async ({
  page,
  headers,
  allowedErrors,
}) => {
  allowedErrors.push(/Content Security Policy/);
  const cases = [
    ["index.html", "default-src 'self'", /forbids WebAssembly.*'wasm-unsafe-eval'/],
    ["index.html", "connect-src 'none'", /forbids loading its own files.*connect-src/],
    ["proxlab.html", "default-src 'self'", /forbids its scripts.*'unsafe-inline'/s],
  ] as const;
  for (const [file, policy, explanation] of cases) {
    headers[POLICY] = policy;
    await page.goto(file);
    await expect(page.locator("main")).toContainText(explanation, { useInnerText: true });
  }
});

base("the site and the single file carry the notices of crates, packages and fonts", async () => {
  for (const file of ["dist/licenses.md", "dist/proxlab.html"]) {
    const text = await readFile(file, "utf8");
    for (const work of ["rustfft", "zune-jpeg", "preact", "comlink", "@fontsource/stix-two-math"]) {
      expect(text.includes(`\n## ${work} `), `${work} in ${file}`).toBe(true);
    }
  }
  expect((await readdir("dist/assets")).join()).not.toMatch(/Temml.*woff/);
});
