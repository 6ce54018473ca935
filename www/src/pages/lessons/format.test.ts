import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import "../../../../tests/lessons/measure.ts";
import { setPath } from "../../race/paths.ts";
import { readLesson } from "./format.ts";
import { LESSONS } from "./library.ts";

const manual = readFileSync(new URL("../../../../docs/teaching.md", import.meta.url), "utf8");
const EXAMPLE = JSON.parse(/```json\n(.*?)```/s.exec(manual)[1]);

test("the manual's example is a lesson, whose question changes the experiment", () => {
  const [{ before, after }] = readLesson(EXAMPLE).steps;
  expect([before.problem.condition, after.problem.condition]).toEqual([5, 100]);
});

test("no two lessons share a name", () => {
  expect(new Set(LESSONS.map(({ name }) => name)).size).toBe(LESSONS.length);
});

test.each([
  ["version", 2, "version must be 1"],
  ["steps", [], "steps needs at least 1"],
  ["steps.0", 3, "steps.0 must be an object"],
  ["steps.0.veiws", [], "steps.0.veiws is not a field here"],
  ["steps.0.text", "words", "steps.0.text must be a list"],
  ["steps.0.views", ["pictures"], "“pictures” is not a view of this problem"],
  ["steps.0.views", ["chart:speed"], "“speed” is not an option of chart"],
  ["steps.0.controls", ["solvers.0.sigma"], "no control “solvers.0.sigma”"],
  ["steps.0.select", 5, "select is past the last solver"],
  ["steps.0.question.answer", 9, "answer is past the last option"],
  ["steps.0.set", { "solvers.0.step": -1 }, /steps\.0: solvers.0.*step/],
  ["steps.0.set", { "solvers.7.step": 1 }, "“solvers.7.step” is past the end of a list"],
])("a wrong %s is named: %j", (path, value, message) => {
  expect(() => readLesson(setPath(EXAMPLE, path, value))).toThrow(message);
});

const EXERCISE = { ...EXAMPLE, steps: [JSON.parse([...manual.matchAll(/```json\n(.*?)```/gs)][1][1])] };

test("the manual's exercise is solved by its reference's own text, unless it gives a solution", () => {
  const solution = "next x = x";
  const sourceOf = (file) => readLesson(file).steps[0].after.solvers[0].source;
  expect(sourceOf(EXERCISE)).toMatch(/^# FISTA/);
  expect(sourceOf(setPath(EXERCISE, "steps.0.exercise.solution", solution))).toBe(solution);
});

test.each([
  ["exercise.solver", 1, "exercise.solver must be a solver whose method is “script”"],
  ["exercise.reference", 0, "exercise.reference must be another"],
  ["exercise.reference", 2, "exercise.reference must be another"],
  ["exercise.iterations", 201, "iterations may be at most 200"],
  ["exercise.solution", "next x = Fx", "steps.0: exercise.solution: line 1"],
  ["question", EXAMPLE.steps[0].question, "a question or an exercise, not both"],
])("an exercise's wrong %s is named: %j", (path, value, message) => {
  expect(() => readLesson(setPath(EXERCISE, `steps.0.${path}`, value))).toThrow(message);
});

test("any value in any field gives a lesson or a message of our own", () => {
  const fields = ["experiment", "steps", ...Object.keys(EXAMPLE.steps[0]).map((field) => `steps.0.${field}`)];
  const controls = fc.constantFrom(
    "",
    "problem",
    "solvers",
    "solvers.0",
    "constructor",
    "solvers.0.method.x",
  );
  fc.assert(
    fc.property(fc.constantFrom(...fields), fc.oneof(fc.jsonValue(), fc.array(controls)), (path, value) => {
      try {
        readLesson(setPath(EXAMPLE, path, value));
      } catch (error) {
        expect(error.message).toMatch(/^(steps|experiment)/);
        expect(error.message).not.toMatch(/Cannot read|is not a function|Invalid/);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
