// What the catalogue says about the value at a path.
import { methodEntry, theCatalogue } from "../engine/catalogue.ts";
import {
  type Experiment,
  guard,
  type Parameter,
  type Problem,
  type Solver,
  type Variant,
  type Verdict,
} from "../engine/core.ts";
import { getPath } from "./paths.ts";
import { STOP_ITERATIONS } from "./settings.ts";

/** The kinds that the object at `path` may have. */
export function variantsAt(path: string): Variant[] {
  const { problems, blurs, regularizers, schedules } = theCatalogue();
  if (path === "problem") return problems;
  if (path === "problem.blur") return blurs;
  return path === "problem.regularizer" ? regularizers : schedules;
}

export function variantAt(experiment: Experiment, path: string): Variant | undefined {
  const kind = getPath(experiment, `${path}.kind`);
  return variantsAt(path).find((variant) => variant.kind === kind);
}

/** The fields of the object at `path`. */
export function parametersAt(experiment: Experiment, path: string): Parameter[] {
  if (path === "problem.noise") return theCatalogue().noise;
  if (path === "stop") return [STOP_ITERATIONS];
  const method = getPath(experiment, `${path}.method`);
  if (typeof method === "string") return methodEntry(method).parameters;
  return variantAt(experiment, path)?.parameters ?? [];
}

export function parameterAt(experiment: Experiment, path: string): Parameter | undefined {
  const dot = path.lastIndexOf(".");
  return parametersAt(experiment, path.slice(0, dot)).find(({ name }) => name === path.slice(dot + 1));
}

/** A value of another kind, with its defaults. λ means the same in every regulariser, so it carries over. */
export function switchVariant(current: unknown, variant: Variant): Record<string, unknown> {
  const fields = variant.parameters.map(({ name, default: fallback }) => [
    name,
    (name === "lambda" ? getPath(current, name) : undefined) ?? fallback,
  ]);
  return { kind: variant.kind, ...Object.fromEntries(fields) };
}

const verdicts = new WeakMap<Solver, { problem: Problem | undefined; verdict: Verdict }>();

/** The guard's verdict, worked out once for all of a solver's controls. */
export function verdictOf(solver: Solver, problem?: Problem): Verdict {
  const known = verdicts.get(solver);
  if (known && known.problem === problem) return known.verdict;
  const verdict = guard(solver, problem);
  verdicts.set(solver, { problem, verdict });
  return verdict;
}
