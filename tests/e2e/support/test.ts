import { test as base, expect } from "@playwright/test";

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

      context.on("console", (message) => {
        if (message.type() === "error") errors.push(message.text());
      });
      context.on("weberror", (event) => errors.push(String(event.error())));
      await context.route(
        (url) => url.protocol.startsWith("http") && url.host !== ownHost,
        (route) => {
          foreignRequests.push(route.request().url());
          return route.abort();
        },
      );

      await use(allowed);

      const unexpected = errors.filter((error) => !allowed.some((pattern) => pattern.test(error)));
      expect(foreignRequests, "requests to other hosts").toEqual([]);
      expect(unexpected, "console errors").toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
