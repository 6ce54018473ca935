import { expect, test } from "vitest";
import { shadesOf } from "./shades.ts";

test("the best value is brightest, whichever way the measure runs", () => {
  expect([20, 25, 30].map(shadesOf([25, 30, 20], "psnr").levelOf)).toEqual([0, 128, 255]);
  expect([10, 100, 1000].map(shadesOf([10, 100, 1000], "cost").levelOf)).toEqual([255, 128, 0]);
});

test("a run that is about to diverge does not flatten the rest", () => {
  expect(shadesOf([-150, 28, 29, 29.5, 30], "psnr")).toMatchObject({ worst: 27, best: 30, cut: true });
});

test("no values, equal values and an exact zero have a scale or none, but no NaN", () => {
  expect(shadesOf([], "psnr")).toBeUndefined();
  expect(shadesOf([3, 3], "cost").levelOf(3)).toBe(255);
  expect([0, 1].map(shadesOf([0, 1], "distance").levelOf)).toEqual([255, 0]);
});
