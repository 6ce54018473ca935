import fc from "fast-check";
import { expect, test } from "vitest";
import { matchKeys } from "./matching.ts";

test.each([
  ["an edit keeps its place", "abc", "aXc", [0, 1, 2]],
  ["a removal moves the rest up", "abc", "bc", [1, 2]],
  ["a duplicate is new", "ab", "aba", [0, 1, undefined]],
  ["an edit that copies a neighbour leaves the neighbour alone", "ab", "bb", [0, 1]],
])("%s", (_, existing, wanted, matches) => {
  expect(matchKeys([...existing], [...wanted])).toEqual(matches);
});

test("no runner is used twice, and none starts again that could have been kept", () => {
  const keys = fc.array(fc.constantFrom("a", "b", "c", "d"));
  fc.assert(
    fc.property(keys, keys, (existing, wanted) => {
      const matches = matchKeys(existing, wanted);
      const used = matches.filter((match) => match !== undefined);
      expect(new Set(used).size).toBe(Math.min(existing.length, wanted.length));
      for (const key of "abcd") {
        const count = (list: string[]) => list.filter((other) => other === key).length;
        const kept = matches.filter((from, to) => wanted[to] === key && existing[from ?? -1] === key);
        expect(kept).toHaveLength(Math.min(count(existing), count(wanted)));
      }
    }),
    { seed: 1 },
  );
});
