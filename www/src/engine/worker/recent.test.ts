import { expect, test } from "vitest";
import { Recent } from "./recent.ts";

test("the entry unused for longest is freed, once, and a failed build keeps nothing", () => {
  const events: string[] = [];
  const recent = new Recent<{ free(): void }>(2);
  for (const key of "abac") {
    recent.obtain(key, () => {
      events.push(`build ${key}`);
      return { free: () => events.push(`free ${key}`) };
    });
  }
  expect(events).toEqual(["build a", "build b", "free b", "build c"]);

  const fail = () => {
    throw new Error("unreadable");
  };
  expect(() => recent.obtain("d", fail)).toThrow("unreadable");
  expect([recent.has("c"), recent.has("d")]).toEqual([true, false]);
});
