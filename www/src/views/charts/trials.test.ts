import { expect, test } from "vitest";
import { passingRanges } from "./trials.ts";

const rangesOf = (left: (step: number) => number, right: (step: number) => number) => {
  const curve = [10, 0.01, 1, 0.1].map((step) => ({ step, left: left(step), right: right(step) }));
  return passingRanges({ curve, trials: [] }).map((range) =>
    range.map((log) => Number((10 ** log).toFixed(9))),
  );
};

test("on a parabola of curvature 2, the steps up to δ/2 pass", () => {
  for (const delta of [0.12, 0.3, 0.4]) {
    expect(
      rangesOf(
        (step) => 2 * step * step,
        (step) => delta * step,
      ),
    ).toEqual([[0.01, delta / 2]]);
  }
});

test("a test may pass nowhere, in two places, or with both sides zero", () => {
  expect(
    rangesOf(
      () => 2,
      () => 1,
    ),
  ).toEqual([]);
  expect(
    rangesOf(
      (step) => (step === 0.1 ? 2 : 0.5),
      () => 1,
    ),
  ).toHaveLength(2);
  expect(
    rangesOf(
      () => 0,
      () => 0,
    ),
  ).toEqual([[0.01, 10]]);
});
