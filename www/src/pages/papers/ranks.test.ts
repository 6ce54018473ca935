import { expect, test } from "vitest";
import { ranks } from "./ranks.ts";

test("ties share a place, and a missing value takes none", () => {
  expect(ranks([30, undefined, 35, 30, 20], true)).toEqual([2, undefined, 1, 2, 4]);
  expect(ranks([10_000, 338, 10_000], false)).toEqual([2, 1, 2]);
});
