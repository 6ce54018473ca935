import { join } from "node:path";
import { expect, test } from "vitest";
import { isAllowed } from "./policy.ts";
import { CHECKOUT, linkedCrates, packagesOf, read } from "./works.ts";

test.each([
  ["MIT/Apache-2.0", true],
  ["GPL-3.0-only OR MIT", true],
  ["(MIT OR Apache-2.0) AND Unicode-3.0", true],
  ["(MIT OR Apache-2.0) AND LGPL-2.1", false],
  ["MIT AND (GPL-2.0 OR MPL-2.0)", false],
  ["CC-BY-NC-4.0", false],
  ["", false],
])("%s is allowed: %s", (expression, allowed) => expect(isAllowed(expression)).toBe(allowed));

test("a font may not ship under the licence of the code beside it", () => {
  const inTemml = (file: string) => [join(CHECKOUT, "node_modules/temml/dist", file)];
  expect(packagesOf(inTemml("temml.mjs"))[0]?.texts.join()).toContain("Ron Kok");
  expect(() => packagesOf(inTemml("Temml.woff2"))).toThrow(/Temml\.woff2 may not ship/);
});

test("what users install beside the bundles has allowed licences too", { timeout: 240_000 }, () => {
  expect([...linkedCrates("--package proxlab").keys()].join()).toContain("clap");
  const locked: { dev?: boolean; license: string }[] = Object.values(
    JSON.parse(read(CHECKOUT, "package-lock.json")).packages,
  );
  expect(locked.filter(({ dev, license }) => !dev && !isAllowed(license))).toEqual([]);
});
