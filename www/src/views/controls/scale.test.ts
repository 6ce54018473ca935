import fc from "fast-check";
import { expect, test } from "vitest";
import { scaleOf } from "./scale.ts";

const RANGES = [
  { min: 0.01, max: 0.99, log: false, integer: false },
  { min: -180, max: 180, log: false, integer: false },
  { min: 1e-8, max: 0.1, log: true, integer: false },
  { min: 1, max: 31, log: false, integer: true },
  { min: 10, max: 10_000, log: true, integer: true },
];

test.each(RANGES)("a slider over %o reaches both ends, in order, through short numbers", (range) => {
  const scale = scaleOf(range);
  expect([scale.valueAt(scale.min), scale.valueAt(scale.max)]).toEqual([range.min, range.max]);
  const position = fc.double({ min: scale.min, max: scale.max, noNaN: true });
  fc.assert(
    fc.property(position, position, (a, b) => {
      const value = scale.valueAt(Math.min(a, b));
      expect(value).toBeLessThanOrEqual(scale.valueAt(Math.max(a, b)));
      expect(Number(value.toPrecision(3))).toBeCloseTo(value, 20);
      if (range.integer) expect(Number.isInteger(value)).toBe(true);
    }),
    { seed: 1 },
  );
});

test("a log slider gives each decade the same room, and parks typed extremes at its ends", () => {
  const scale = scaleOf({ min: 0.01, max: 100, log: true, integer: false });
  expect([0, 0.1, 1, Infinity].map(scale.fractionOf)).toEqual([0, 0.25, 0.5, 1]);
});
