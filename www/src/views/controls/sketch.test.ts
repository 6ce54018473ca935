import { expect, test } from "vitest";
import { blankSketch, drawnRows, sketchOf, stroke } from "./sketch.ts";

test("a stroke between two rows shares its weight, and the margins are dropped", () => {
  const drawn = stroke(blankSketch(9), { x: 1, y: 6.25 }, { x: 3, y: 6.25 }, false);
  expect(drawnRows(drawn)).toEqual([
    [0.75, 0.75, 0.75],
    [0.25, 0.25, 0.25],
  ]);
  expect(drawnRows(stroke(drawn, { x: 0, y: 6.5 }, { x: 8, y: 6.5 }, true))).toBeUndefined();
});

test("a kernel survives being put on the pad", () => {
  expect(drawnRows(sketchOf({ width: 3, height: 2, weights: [0.4, 0, 0.1, 0, 0.2, 0.3] }, 7))).toEqual([
    [1, 0, 0.25],
    [0, 0.5, 0.75],
  ]);
});
