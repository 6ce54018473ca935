import fc from "fast-check";
import { expect, test } from "vitest";
import {
  cameraBetween,
  cameraOn,
  clip,
  isInView,
  polyline,
  regionAround,
  toPlane,
  toScreen,
} from "./geometry.ts";

const SIZE = { width: 400, height: 200, em: 14 };
const CAMERA = cameraOn({ centre: [1, -2], reach: [3, 1] }, SIZE);
const SEEDED = { seed: 1 };
const point = (reach: number) => {
  const coordinate = fc.double({ min: -reach, max: reach, noNaN: true });
  return fc.tuple(coordinate, coordinate);
};

test("a camera shows the points that it was framed on, and maps them back", () => {
  fc.assert(
    fc.property(fc.array(point(100), { minLength: 1 }), (points) => {
      const camera = cameraOn(regionAround(points, 1), SIZE);
      for (const place of points) {
        expect(isInView(camera, toScreen(camera, place), 0)).toBe(true);
        expect(toPlane(camera, toScreen(camera, place))).toEqual(
          place.map((value) => expect.closeTo(value, 9)),
        );
      }
    }),
    SEEDED,
  );
});

test("a glide starts and ends on its cameras, with or without a zoom", () => {
  for (const reach of [3, 1e-4, 50]) {
    const goal = cameraOn({ centre: [5, 5], reach: [reach, reach / 3] }, SIZE);
    for (const [share, { centre, scale }] of [CAMERA, goal].entries()) {
      const between = cameraBetween(CAMERA, goal, share);
      expect([...between.centre, between.scale / scale]).toEqual(
        [...centre, 1].map((value) => expect.closeTo(value, 9)),
      );
    }
  }
});

test("however far a path flies, what is drawn stays near the box", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(point(500), point(1e11))), (points) => {
      const numbers = polyline(CAMERA, points).split(/[ML ]/).map(Number);
      expect(numbers.every((value) => Math.abs(value) <= 421)).toBe(true);
    }),
    SEEDED,
  );
});

test("a line keeps the part of it that crosses the box", () => {
  expect(clip(CAMERA, [-1000, 50], [1000, 50])).toEqual([
    [-20, 50],
    [420, 50],
  ]);
  expect(clip(CAMERA, [-1000, 500], [1000, 500])).toBeUndefined();
  expect(
    polyline(CAMERA, [
      [0, 0],
      [10, 0],
      [10.1, 0],
      [10, 10],
    ]),
  ).toBe("M0 0L10 0L10 10");
});
