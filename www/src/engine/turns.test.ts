import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Turns } from "./turns.ts";

const SLICE = 16;

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "performance"] }));
afterEach(() => void vi.useRealTimers());

/** On a simulated clock, when each run ends, given what each of its 1,000 iterations costs. */
async function finishingTimes(cores: number, costs: number[], places = costs.map(() => ({}))) {
  const turns = new Turns(cores);
  const began = performance.now();
  const ends = costs.map(async (cost, index) => {
    const run = { done: 0 };
    while (run.done < 1000 && performance.now() - began < 60_000) {
      await turns.take(run, { place: places[index] ?? {}, progress: () => run.done });
      await new Promise((resolve) => setTimeout(resolve, SLICE));
      run.done += SLICE / cost;
    }
    turns.release(run);
    return performance.now() - began;
  });
  await vi.runAllTimersAsync();
  return Promise.all(ends);
}

test("two cores halve a race of unequal solvers, in whichever order they stand", async () => {
  for (const costs of [
    [4, 1, 3, 1],
    [1, 1, 3, 4],
  ]) {
    const [one, two] = [await finishingTimes(1, costs), await finishingTimes(2, costs)];
    expect(Math.max(...one)).toBeGreaterThanOrEqual(9000);
    expect(Math.max(...one) / Math.max(...two)).toBeGreaterThan(1.9);
  }
});

test("a run that never gets further does not starve the others", async () => {
  const [, other] = await finishingTimes(1, [Infinity, 1]);
  expect(other).toBeLessThan(10_000);
});

test("runs that share a worker take one core between them, and leave the other to the rest", async () => {
  const shared = {};
  const [first = 0, second = 0, alone] = await finishingTimes(2, [1, 1, 1], [shared, shared, {}]);
  expect(Math.max(first, second)).toBeGreaterThanOrEqual(2000);
  expect(alone).toBeLessThan(1050);
});
