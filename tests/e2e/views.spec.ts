// Every view, held to the same standard: once light on a laptop, and once dark on a phone.
import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/access.ts";
import { linkOn, openFinished, SMALL, shrinkPapers, type } from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const PLANE = { ...SMALL, problem: { kind: "plane" } };
const axis = (parameter: string) => ({ parameter, from: 0.2, to: 0.8, count: 4 });

async function unfold(page: Page, ...titles: string[]): Promise<void> {
  for (const title of titles) await page.locator(`[data-title="${title}"] > summary`).click();
}

async function openPaused(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await page.getByRole("button", { name: "One step" }).click();
}

const VIEWS: Record<string, (page: Page) => Promise<unknown>> = {
  "the playground, with its notes, refusals and menus": async (page) => {
    await openFinished(page, { ...SMALL, solvers: [...SMALL.solvers, { method: "zzt", step: 1e12 }] });
    await expect(page.locator(".solver-tab")).toHaveCount(4);
    await type(page, "σ", "0.2");
    await type(page, "δ", "0.9");
    await type(page, "θ", "7");
    await unfold(page, "About this method", "Stop earlier", "All charts", "Export", "Embed or present");
    await page.getByRole("radio", { name: "Before/after" }).check();
    await page.getByRole("button", { name: "Share and export" }).click();
    await expect(page.getByRole("button", { name: "Copy link" })).toBeVisible();
  },
  "the plane, the inspector and the map": async (page) => {
    await openFinished(page, { ...PLANE, sweep: { solver: 0, x: axis("theta"), y: axis("delta") } });
    await unfold(page, "Inspector");
    await page.getByRole("slider", { name: "Iteration", exact: true }).fill("3");
    await expect(page.locator(".panel math").first()).toBeVisible();
  },
  regression: (page) => openFinished(page, { ...SMALL, problem: { kind: "regression" } }),
  "a photo": async (page) => {
    const problem = { ...SMALL.problem, truth: undefined, observed: "sample:clock" };
    await page.goto(linkOn("photo", { ...SMALL, problem }));
    await unfold(page, "The solver");
  },
  "the list of lessons": (page) => page.goto("./#lesson"),
  "a lesson": async (page) => {
    await page.goto("./#lesson=tseng");
    await page.getByRole("button", { name: "Just show me" }).click();
  },
  "a presentation": (page) => openPaused(page, linkOn("present")),
  "the list of papers": (page) => page.goto("./#papers"),
  "a paper": async (page) => {
    await shrinkPapers(page);
    await openPaused(page, "./#papers=mifbf");
  },
};

for (const [name, open] of Object.entries(VIEWS)) {
  test(`${name}: axe finds nothing, and nothing overflows`, async ({ page }) => {
    await open(page);
    await expect(page.getByRole("heading", { level: 1 })).toBeAttached();
    await expect(page.locator(".loading")).toHaveCount(0);
    for (const [colorScheme, width, height] of [
      ["light", 1366, 768],
      ["dark", 390, 844],
    ] as const) {
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      await page.setViewportSize({ width, height });
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      await page.evaluate(() => scrollTo(0, 0));
      await expectAccessible(page);
    }
  });
}
