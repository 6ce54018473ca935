import { expect, test } from "vitest";
import { streakBlur } from "./streak.ts";

test("a streak's angle is anticlockwise on the screen, whichever end comes first", () => {
  const [low, high] = [
    { x: 10, y: 20 },
    { x: 14, y: 17 },
  ];
  expect(streakBlur(low, high)).toEqual({ kind: "motion", length: 5, angle: 36.9 });
  expect(streakBlur(high, low)).toEqual(streakBlur(low, high));
  expect(streakBlur(low, { x: 0, y: 20 })?.angle).toBe(0);
  expect(streakBlur(low, low)).toBeUndefined();
});
