import fc from "fast-check";
import { expect, test } from "vitest";
import { MOST_ZOOM, Viewport } from "./viewport.ts";

test("zooming keeps the point under the pointer in place", () => {
  const viewport = new Viewport();
  viewport.zoomBy(2, 0.3, 0.8);
  viewport.zoomBy(3, 0.3, 0.8);
  const { zoom, left, top } = viewport.view.value;
  expect(left + 0.3 / zoom).toBeCloseTo(0.3, 12);
  expect(top + 0.8 / zoom).toBeCloseTo(0.8, 12);
});

test("no gestures move the picture out of its frame", () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(fc.array(fc.tuple(between(0.01, 100), between(-2, 2), between(-2, 2))), (gestures) => {
      const viewport = new Viewport();
      for (const [factor, x, y] of gestures) {
        viewport.zoomBy(factor, x, y);
        viewport.panBy(x, y);
      }
      const { zoom, left, top } = viewport.view.value;
      return zoom >= 1 && zoom <= MOST_ZOOM && [left, top].every((edge) => edge >= 0 && edge <= 1 - 1 / zoom);
    }),
    { seed: 1 },
  );
});
