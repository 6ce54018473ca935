import { expect, test } from "vitest";
import { readLesson } from "../../www/src/pages/lessons/format.ts";
import { LESSONS } from "../../www/src/pages/lessons/library.ts";
import { reading } from "../support/says.ts";
import { measure, sceneOf } from "./measure.ts";

export const claimed = new Set<string>();

function verdictOn(experiment, { solver, reference, iterations }): string {
  const { solvers } = experiment;
  const { differsAt } = sceneOf(experiment).compare(solvers[solver], solvers[reference], iterations);
  return differsAt === undefined ? "matches" : `differs at ${differsAt}`;
}

/**
 * Tests one step of a lesson, counting from 1. `answer` is the option that `check` proves right. For an exercise,
 * whose solution must match, it is how the given text fares: "differs at 2". `check` gets the step's runs,
 * `rerun` for other settings, and `says`, which compares the step's figures with measured ones.
 */
export function claim(name: string, number: number, answer: string, check): void {
  claimed.add(`${name} ${number}`);
  test(`${name}, step ${number}: ${answer}`, () => {
    const step = readLesson(LESSONS.find((lesson) => lesson.name === name)?.file).steps[number - 1];
    const { ask, outcome } = step.question ?? step.exercise;
    if (step.question) expect(step.question.options[step.question.answer]).toBe(answer);
    else
      expect([step.before, step.after].map((each) => verdictOn(each, step.exercise))).toEqual([
        answer,
        "matches",
      ]);
    const text = [...step.text, ask, ...outcome].join(" ");

    const { says } = reading(text);
    const rerun = (changes: Record<string, unknown>) => measure(step.after, changes);
    check({ step, runs: measure(step.after), earlier: () => measure(step.before), rerun, says });
  });
}
