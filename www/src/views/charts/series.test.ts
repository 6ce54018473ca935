import fc from "fast-check";
import { expect, test } from "vitest";
import type { Sample } from "../../engine/core.ts";
import type { Metric } from "../../race/metrics.ts";
import { lineOf, logTickLabel, logTicks, verticalRange } from "./series.ts";

const objective = {
  log: true,
  value: (sample) => sample.objective,
  limits: (start) => [0, start * 1e3],
} as Metric;

test("a log scale skips what it cannot show", () => {
  const trace = [100, 0, undefined, 0.1].map(
    (value, iteration) => ({ iteration, objective: value }) as Sample,
  );
  const projection = { metric: objective, axis: "iteration", logX: false } as const;
  expect(lineOf(trace, projection)).toEqual([
    [0, 3],
    [2, -1],
  ]);
  expect(lineOf(trace, { ...projection, logX: true })).toEqual([[Math.log10(3)], [-1]]);
});

test("a diverging solver does not flatten the others", () => {
  const [low, high] = verticalRange(
    [
      [
        [0, 1],
        [0, -2],
      ],
      [
        [0, 1],
        [0, 300],
      ],
    ],
    objective,
  );
  expect(low).toBeLessThan(-2);
  expect(high).toBeLessThan(4);
});

test("log ticks are round", () => {
  expect(logTicks(-5.2, 0.1, 3).map(logTickLabel)).toEqual(["10⁻⁴", "0.01", "1"]);
  expect(logTicks(-0.1, 1, 5).map(logTickLabel)).toEqual(["1", "2", "5", "10"]);
});

test("any range gets a few ticks, all inside it", () => {
  const low = fc.double({ min: -300, max: 300, noNaN: true });
  const span = fc.double({ min: 1e-6, max: 600, noNaN: true });
  fc.assert(
    fc.property(low, span, (from, width) => {
      const ticks = logTicks(from, from + width, 6);
      expect(ticks.length).toBeGreaterThan(0);
      expect(ticks.length).toBeLessThan(10);
      for (const tick of ticks) expect(Math.abs(tick - from - width / 2)).toBeLessThan(width / 2 + 1e-9);
    }),
    { seed: 1 },
  );
});
