// The lesson file, which is public: docs/teaching.md describes it.
import * as v from "valibot";
import { checked, isTyped } from "../../engine/catalogue.ts";
import { type Experiment, normalize, solverSource, withSource } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { setPath } from "../../race/paths.ts";
import { type Layout, readLayout } from "../../views/layout.ts";

const MOST_STEPS = 50;
const MOST_ITEMS = 20;
const MOST_COMPARED = 200;

const words = v.pipe(v.string("must be text"), v.nonEmpty("is empty"));
const count = v.pipe(v.number("must be a number"), v.integer("must be whole"), v.minValue(0, "is negative"));
const changes = v.optional(v.record(v.string(), v.unknown(), "must map paths to values"), {});

function list<Item extends v.GenericSchema>(item: Item, least: number, most = MOST_ITEMS) {
  return v.pipe(
    v.array(item, "must be a list"),
    v.minLength(least, `needs at least ${least}`),
    v.maxLength(most, `may have at most ${most}`),
  );
}

function fields<Entries extends v.ObjectEntries>(entries: Entries) {
  return v.strictObject(entries, ({ expected }) => {
    if (expected === "never") return `is not a field here; those are ${Object.keys(entries).join(", ")}`;
    return expected === "Object" ? "must be an object" : "is missing";
  });
}

const QUESTION = fields({
  ask: words,
  options: list(words, 2),
  answer: count,
  iteration: v.optional(count, 0),
  set: changes,
  outcome: list(words, 1),
});

const EXERCISE = fields({
  ask: words,
  solver: v.optional(count, 0),
  reference: count,
  iterations: v.optional(
    v.pipe(
      count,
      v.minValue(1, "must be at least 1"),
      v.maxValue(MOST_COMPARED, `may be at most ${MOST_COMPARED}`),
    ),
    20,
  ),
  hints: v.optional(list(words, 0), []),
  solution: v.optional(words),
  outcome: list(words, 1),
});

const STEP = fields({
  title: words,
  text: list(words, 0),
  set: changes,
  views: list(words, 1),
  controls: v.optional(list(words, 0), []),
  select: v.optional(count, 0),
  speed: v.optional(v.pipe(count, v.minValue(1, "must be at least 1")), 20),
  iteration: v.optional(count),
  question: v.optional(QUESTION),
  exercise: v.optional(EXERCISE),
});

const LESSON = fields({
  version: v.literal(1, "must be 1, the only version that this page reads"),
  title: words,
  summary: words,
  experiment: v.record(v.string(), v.unknown(), "must be an object"),
  steps: list(STEP, 1, MOST_STEPS),
});

export type Question = v.InferOutput<typeof QUESTION>;
export type Exercise = v.InferOutput<typeof EXERCISE>;

export interface Step extends v.InferOutput<typeof STEP> {
  /** The experiment while the question or the exercise is open. */
  before: Experiment;
  /** The experiment that the outcome describes. */
  after: Experiment;
  layout: Layout;
}

export interface Lesson {
  title: string;
  steps: Step[];
}

function changed(experiment: unknown, set: Record<string, unknown>): unknown {
  return Object.entries(set).reduce((result, [path, value]) => {
    try {
      return setPath(result, path, value ?? undefined);
    } catch {
      throw new Error(`“${path}” is past the end of a list. To add to one, set the whole list.`);
    }
  }, experiment);
}

/** The experiment with the exercise's solution in the reader's place. */
function solved(experiment: Experiment, exercise: Exercise): unknown {
  const [yours, reference] = [experiment.solvers[exercise.solver], experiment.solvers[exercise.reference]];
  if (!isTyped(yours))
    throw new Error("exercise.solver must be a solver whose method is “script”; the first is 0.");
  if (!reference || reference === yours)
    throw new Error("exercise.reference must be another of the solvers; the first is 0.");
  const source = exercise.solution ?? solverSource(reference);
  const { error } = checked(source);
  if (error) throw new Error(`exercise.solution: ${error.message}`);
  return setPath(experiment, `solvers.${exercise.solver}`, withSource(yours, source));
}

function readStep(step: v.InferOutput<typeof STEP>, experiment: unknown): Step {
  const { question, exercise } = step;
  if (question && exercise) throw new Error("a step has a question or an exercise, not both.");
  const given = changed(experiment, step.set);
  const before = normalize(given);
  const after = normalize(exercise ? solved(before, exercise) : changed(given, question?.set ?? {}));
  if (question && question.answer >= question.options.length) {
    throw new Error("question.answer is past the last option; the first is 0.");
  }
  if (step.select >= after.solvers.length) throw new Error("select is past the last solver; the first is 0.");
  return { ...step, before, after, layout: readLayout(step.views, step.controls, after) };
}

/** Checks a lesson file, and each step's experiment, views and controls. An error names the field at fault. */
export function readLesson(file: unknown): Lesson {
  const parsed = v.safeParse(LESSON, file, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    throw new Error(`${v.getDotPath(issue) ?? "The lesson"} ${issue.message}.`);
  }
  const { title, experiment, steps } = parsed.output;
  const read = (step: (typeof steps)[number], index: number) => {
    try {
      return readStep(step, experiment);
    } catch (error) {
      throw new Error(`steps.${index}: ${messageOf(error)}`);
    }
  };
  return { title, steps: steps.map(read) };
}
