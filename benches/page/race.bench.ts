// A race at full speed: what a second core gains, and what the display costs.
import { type Browser, type BrowserContextOptions, expect, type Page, test } from "@playwright/test";
import { linkTo, pretendCores } from "../../tests/e2e/support/playground.ts";
import { CAN_CONFINE, onCores } from "./cores.ts";
import { median, repeat, report } from "./figures.ts";

const LINESEARCH = { sigma: 5, theta: 0.4, delta: 0.4 };

/** Four different methods, each given the same budget of cost. */
const RACE = {
  version: 1,
  problem: {
    kind: "deblur",
    truth: "sample:camera",
    blur: { kind: "gaussian", size: 9, sigma: 4 },
    boundary: "periodic",
    noise: { sigma: 0.001, seed: 0 },
    regularizer: { kind: "l1", lambda: 1e-4 },
  },
  precision: "f32",
  stop: { iterations: 100_000, cost: 4000 },
  solvers: [
    { method: "fb" },
    { method: "fista" },
    { method: "fb-ls", ...LINESEARCH },
    { method: "imfbs", ...LINESEARCH },
  ],
};

async function openPaused(browser: Browser, options: BrowserContextOptions, workers: number): Promise<Page> {
  const page = await browser.newPage(options);
  await pretendCores(page, workers);
  await page.goto(linkTo(RACE));
  await page.getByRole("button", { name: "Pause" }).click();
  await page.getByLabel("Speed").selectOption("Infinity");
  return page;
}

/** Milliseconds from pressing Play until the page says that the race is over. */
async function timeOnScreen(page: Page): Promise<number> {
  await page.getByRole("button", { name: "Reset", exact: true }).click();
  await expect(page.locator(".results tr[data-status=paused]")).toHaveCount(RACE.solvers.length);
  return page.locator(".transport").evaluate(
    (transport: HTMLElement) =>
      new Promise<number>((resolve) => {
        const began = performance.now();
        const check = () => transport.dataset.state === "finished" && resolve(performance.now() - began);
        new MutationObserver(check).observe(transport, { attributes: true });
        transport.querySelector<HTMLElement>("button.primary")?.click();
      }),
  );
}

/** The same solvers on the same workers, with no metrics along the way, no frames and no charts. */
function timeUnseen(page: Page): Promise<number> {
  return page.evaluate(async (experiment) => {
    const began = performance.now();
    await window.proxlab.run(experiment);
    return performance.now() - began;
  }, RACE);
}

test("four solvers at full speed", async ({ browser, baseURL, viewport }) => {
  const one = await openPaused(browser, { baseURL, viewport }, 1);
  const two = await openPaused(browser, { baseURL, viewport }, 2);
  // Each ratio is of neighbouring measurements, so that a drift in the machine's speed cancels.
  const rounds = await repeat(5, async () => ({
    oneCore: await onCores(browser, 1, () => timeOnScreen(one)),
    twoWorkers: await onCores(browser, 2, () => timeOnScreen(two)),
    unseen: await onCores(browser, 2, () => timeUnseen(two)),
    oneWorker: await onCores(browser, 2, () => timeOnScreen(one)),
  }));
  await Promise.all([one.close(), two.close()]);

  const speedUp = (over: "oneCore" | "oneWorker") =>
    median(rounds.map((round) => round[over] / round.twoWorkers));
  const share = median(rounds.map(({ twoWorkers, unseen }) => 100 * (1 - unseen / twoWorkers)));
  report("race on two workers, median of 5", median(rounds.map(({ twoWorkers }) => twoWorkers)), "ms");
  if (CAN_CONFINE) report("two cores against one", speedUp("oneCore"), "×", { atLeast: 1.7 });
  report("two workers against one that leaves drawing a core", speedUp("oneWorker"), "×");
  report("share of metrics, frames and charts", share, "%", { atMost: 20 });
});
