import { expect, test } from "vitest";
import { centreOf, cropAround } from "./crop.ts";

test("a crop stays inside the photo, and does not creep", () => {
  const photo = { width: 1000, height: 300 };
  const crop = cropAround({ x: 990, y: -5 }, { width: 511, height: 512 }, photo);
  expect(crop).toEqual({ x: 489, y: 0, width: 511, height: 300 });
  const inner = { x: 7, y: 8, width: 101, height: 100 };
  expect(cropAround(centreOf(inner), inner, photo)).toEqual(inner);
});
