import { expect, test } from "vitest";
import type { Sample } from "../engine/core.ts";
import { extend, filledIn, sampleAt } from "./trace.ts";

const sample = (iteration: number, seconds = iteration) =>
  ({ iteration, cost: 3 * iteration, seconds }) as Sample;
const trace = [sample(0), sample(2), sample(5)];

test("a solver is read at the last sample that it had reached", () => {
  expect(sampleAt(trace, "iteration", 4.9)?.iteration).toBe(2);
  expect(sampleAt(trace, "cost", 15)?.iteration).toBe(5);
  expect(sampleAt(trace, "cost", -1)?.iteration).toBe(0);
  expect(sampleAt([], "cost", 1)).toBeUndefined();
});

test("a replay adds only what is new, and time never runs backwards", () => {
  expect(extend(trace, [sample(0), sample(5)])).toBe(trace);
  expect(extend(trace, [sample(5), sample(6, 4), sample(6)])).toEqual([...trace, sample(6, 5)]);
});

test("a sketch is filled in on its own clock", () => {
  const replay = [0, 1, 2, 3, 4, 5].map((iteration) => ({ ...sample(iteration, 10 * iteration), ssim: 1 }));
  const filled = filledIn([...trace, sample(6)], replay, 5);
  expect(filled.map(({ seconds }) => seconds)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(filled.filter(({ ssim }) => ssim).length).toBe(5);
});
