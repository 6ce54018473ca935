// The opening race: three solvers on a 256×256 picture.
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { type Response, test } from "@playwright/test";
import { finished, slider } from "../../tests/e2e/support/playground.ts";
import { median, repeat, report } from "./figures.ts";
import { timeToFrames, watchFrames } from "./frames.ts";

const SOLVERS = 3;
const NOT_CODE = [".png", ".woff2"];

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Start and duration, in microseconds. */
  ts: number;
  dur?: number;
}

test("first restored frame", async ({ browser, baseURL, viewport }) => {
  const visits = await repeat(7, async () => {
    // A new context has nothing in its caches.
    const page = await browser.newPage({ baseURL, viewport });
    await watchFrames(page);
    // Chromium is still building its new window, which would take both cores from the page.
    await page.waitForTimeout(2000);
    await page.goto("./");
    const times = { all: await timeToFrames(page, SOLVERS), first: await timeToFrames(page, 1) };
    await page.close();
    return times;
  });
  report("first restored frame, median of 7", median(visits.map(({ first }) => first)), "ms", {
    atMost: 1000,
  });
  report("a frame from every solver", median(visits.map(({ all }) => all)), "ms");
});

test("download before the first frame", async ({ page, context }) => {
  const responses = new Map<string, Response>();
  context.on(
    "response",
    (response) => responses.has(response.url()) || responses.set(response.url(), response),
  );
  await watchFrames(page);
  await page.goto("./");
  const shownAt = (await timeToFrames(page, 1)) + (await page.evaluate(() => performance.timeOrigin));

  const bytes = { code: 0, other: 0 };
  for (const [url, response] of [...responses]) {
    if (!url.startsWith("http") || response.request().timing().startTime > shownAt) continue;
    const body = await (await page.request.get(url)).body();
    bytes[NOT_CODE.includes(extname(url)) ? "other" : "code"] += gzipSync(body).length;
  }
  report("gzipped HTML, CSS, scripts and wasm", bytes.code / 1000, "KB", { atMost: 700 });
  report("fonts and the picture", bytes.other / 1000, "KB");
});

test("a slider's move", async ({ page }) => {
  await watchFrames(page);
  await page.goto("./");
  await timeToFrames(page, SOLVERS);
  const move = async (symbol: string, restarted: number, round: number) => {
    await slider(page, symbol).press(round % 2 ? "ArrowLeft" : "ArrowRight");
    const latency = await timeToFrames(page, restarted);
    // Short enough that the next move finds the workers still catching up with this one.
    await page.waitForTimeout(100);
    return latency;
  };
  const latencies = {
    "σ (one solver)": await repeat(20, (round) => move("σ", 1, round)),
    "λ (every solver)": await repeat(20, (round) => move("λ", SOLVERS, round)),
  };
  for (const [name, times] of Object.entries(latencies)) {
    report(`${name} to new picture, median of 20`, median(times), "ms", { atMost: 100 });
    report(`${name} to new picture, slowest`, Math.max(...times), "ms");
  }
});

test("main-thread tasks while racing", async ({ page, browser }) => {
  const categories = ["disabled-by-default-devtools.timeline", "blink.user_timing"];
  await browser.startTracing(page, { categories });
  await page.goto("./");
  // The first locator would add a long task of its own, as Playwright loads its script into the page.
  await page.evaluate(async () => {
    while (!document.querySelector(".transport[data-state=finished]")) {
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  });
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  await finished(page);

  const [start] = events.filter(({ name }) => name === "proxlab:frame").sort((a, b) => a.ts - b.ts);
  if (!start) throw new Error("The trace has no frame mark.");
  const durations = events
    .filter(({ name, pid, tid }) => name === "RunTask" && pid === start.pid && tid === start.tid)
    .filter(({ ts, dur = 0 }) => ts + dur >= start.ts)
    .map(({ dur = 0 }) => dur / 1000);
  report("longest task, first frame to end of race", Math.max(...durations), "ms", { atMost: 50 });
});
