import { expect, test } from "vitest";
import { stemsOf } from "./stems.ts";

test("a long signal keeps the tallest of the stems that would overlap", () => {
  expect(stemsOf([0, -2, 0, 1])).toEqual([
    [0.375, -2],
    [0.875, 1],
  ]);
  const long = Array.from({ length: 100_000 }, (_, index) => (index === 50_042 ? -7 : 0.1));
  const stems = stemsOf(long);
  expect(stems).toHaveLength(1000);
  expect(stems.filter(([, height]) => height === -7)).toEqual([[expect.closeTo(0.5, 2), -7]]);
});
