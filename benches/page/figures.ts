import { expect } from "@playwright/test";

type Target = { atMost: number } | { atLeast: number };

/** Prints a figure beside its target. A miss fails the benchmark, which still goes on to its end. */
export function report(name: string, value: number, unit: string, target?: Target): void {
  const figure = `    ${name.padEnd(58)} ${value.toFixed(value < 10 ? 2 : 0).padStart(7)} ${unit.padEnd(4)}`;
  if (!target) return void console.log(figure);
  const [met, goal] =
    "atMost" in target
      ? [value <= target.atMost, `at most ${target.atMost}`]
      : [value >= target.atLeast, `at least ${target.atLeast}`];
  console.log(`${figure} ${goal.padEnd(13)} ${met ? "met" : "MISSED"}`);
  expect.soft(met, `${name}: ${goal} ${unit}`).toBe(true);
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** Takes a measurement several times, one after the other. */
export async function repeat<T>(count: number, measure: (round: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let round = 0; round < count; round++) results.push(await measure(round));
  return results;
}
