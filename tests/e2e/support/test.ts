import {
  test as base,
  type ConsoleMessage,
  expect,
  type Page,
  type Request,
  type WebError,
} from "@playwright/test";

interface Fixtures {
  /** Console errors that a test provokes on purpose: `allowedErrors.push(/unreachable/)`. */
  allowedErrors: RegExp[];
}

/** Playwright's `test`, failing on a console error, an uncaught exception or a request to another host. */
export const test = base.extend<Fixtures>({
  allowedErrors: [
    async ({ context, baseURL }, use) => {
      const allowed: RegExp[] = [];
      const errors: string[] = [];
      const foreignRequests: string[] = [];
      const ownHost = new URL(baseURL ?? "file:///").host;

      const onMessage = (message: ConsoleMessage) =>
        message.type() === "error" && errors.push(message.text());
      const onError = (event: WebError) => errors.push(String(event.error()));
      const onRequest = (request: Request) => {
        const { protocol, host, href } = new URL(request.url());
        if (protocol.startsWith("http") && host !== ownHost) foreignRequests.push(href);
      };
      context.on("console", onMessage).on("weberror", onError).on("request", onRequest);
      await use(allowed);
      context.off("console", onMessage).off("weberror", onError).off("request", onRequest);

      const unexpected = errors.filter((error) => !allowed.some((pattern) => pattern.test(error)));
      expect(foreignRequests, "requests to other hosts").toEqual([]);
      expect(unexpected, "console errors").toEqual([]);
    },
    { auto: true },
  ],
});

/** A page without a race. Coming to it ends whatever ran before. */
const LOBBY = "./#lesson";

let tab: Page | undefined;

/**
 * `test` in a tab that stays open from one test to the next, with its workers running, at a quarter of the cost. The
 * size, the media and the routes are put back, but pictures that were handed over stay. A test that needs a first
 * visit, an init script, touch or other options for its context takes `test`.
 */
export const tabTest = test.extend({
  context: async ({ browser, baseURL, serviceWorkers }, use) => {
    tab =
      tab && !tab.isClosed() ? tab : await (await browser.newContext({ baseURL, serviceWorkers })).newPage();
    await use(tab.context());
  },
  page: async ({ context, viewport }, use) => {
    const [page] = context.pages();
    if (viewport) await page.setViewportSize(viewport);
    await use(page);

    await page.goto(LOBBY);
    await page.locator(".lesson-index").waitFor({ state: "attached" });
    await page.evaluate(() => {
      document.querySelector<HTMLElement>(".notice button")?.click();
      document.body.hidden = false;
      sessionStorage.clear();
    });
    await page.mouse.move(0, 0);
    await page.emulateMedia({ colorScheme: "light", reducedMotion: "no-preference" });
    await page.unrouteAll();
  },
});

export { expect };
