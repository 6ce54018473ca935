import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";

const SOURCE = readFileSync(new URL("service-worker.js", import.meta.url), "utf8");

/** As much of a browser as installing a release needs. */
class Browser {
  readonly #caches = new Map<string, Map<string, Response>>();

  get releases(): string[] {
    return [...this.#caches.keys()].map((name) => name.slice(-1)).sort();
  }

  async visit(id: string, online = true): Promise<void> {
    const listeners = new Map<string, (event: unknown) => void>();
    const self = {
      registration: { scope: "/" },
      addEventListener: (type: string, listener: () => void) => listeners.set(type, listener),
      skipWaiting: () => {},
      clients: { claim: () => {} },
    };
    runInNewContext(SOURCE, { RELEASE: { id, files: [] }, self, Response, caches: this.#storage(online) });
    for (const type of ["install", "activate"]) {
      await new Promise((waitUntil) => listeners.get(type)?.({ waitUntil }));
    }
  }

  #storage(online: boolean) {
    const all = this.#caches;
    return {
      keys: async () => [...all.keys()],
      has: async (name: string) => all.has(name),
      delete: async (name: string) => all.delete(name),
      match: async (key: string, { cacheName = "" }) => all.get(cacheName)?.get(key)?.clone(),
      open: async (name: string) => {
        const entries = all.get(name) ?? new Map();
        all.set(name, entries);
        return {
          addAll: () => (online ? Promise.resolve() : Promise.reject(new Error("offline"))),
          put: async (key: string, response: Response) => entries.set(key, response),
        };
      },
    };
  }
}

test.each(["ABC", "ABA", "ABAC", "ABABC", "ABACA"])(
  "after %s the last two releases are kept",
  async (history) => {
    const browser = new Browser();
    for (const id of history) await browser.visit(id);
    expect(browser.releases).toEqual([...history.slice(-2)].sort());
  },
);

test("a failed install leaves nothing behind, and takes nothing away", async () => {
  const browser = new Browser();
  for (const id of "AB") await browser.visit(id);
  for (const id of "AC") await expect(browser.visit(id, false)).rejects.toThrow("offline");
  expect(browser.releases).toEqual(["A", "B"]);
});
