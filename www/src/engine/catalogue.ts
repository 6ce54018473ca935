import {
  type Catalogue,
  catalogue,
  checkScript,
  type MethodEntry,
  type Problem,
  type ProblemFacts,
  problemFacts,
  type ScriptCheck,
  type ScriptLibrary,
  type Solver,
  scriptLibrary,
} from "./core.ts";

let cached: Catalogue | undefined;

/** The core's catalogue, fetched from wasm once. */
export function theCatalogue(): Catalogue {
  cached ??= catalogue();
  return cached;
}

const facts = new WeakMap<Problem, ProblemFacts>();

/** What a problem measures, and the files that it names. */
export function factsOf(problem: Problem): ProblemFacts {
  const known = facts.get(problem) ?? problemFacts(problem);
  facts.set(problem, known);
  return known;
}

export function methodEntry(id: string): MethodEntry {
  const entry = theCatalogue().methods.find((method) => method.id === id);
  if (!entry) throw new Error(`There is no method “${id}”.`);
  return entry;
}

let library: ScriptLibrary | undefined;

/** The template, the examples and the words of typed methods. */
export function theLibrary(): ScriptLibrary {
  library ??= scriptLibrary();
  return library;
}

/** The method of every typed solver. */
export const SCRIPT = "script";

export type TypedSolver = Solver & { source: string };

export function isTyped(solver: Solver | undefined): solver is TypedSolver {
  return solver?.method === SCRIPT;
}

/** More than the texts of a whole race. */
const MOST_CHECKS = 64;
const checks = new Map<string, ScriptCheck>();

/** A text's entry, or its first mistake. */
export function checked(source: string): ScriptCheck {
  const check = checks.get(source) ?? checkScript(source);
  if (checks.size > MOST_CHECKS) checks.clear();
  checks.set(source, check);
  return check;
}

/** What is known of a solver's method, built in or typed. */
export function entryOf(solver: Solver): MethodEntry {
  return (isTyped(solver) && checked(solver.source).entry) || methodEntry(solver.method);
}

/** Which of the two ideas a method uses. */
export function familyOf({ inertial, linesearch }: MethodEntry): string {
  if (inertial) return linesearch ? "inertia + linesearch" : "inertia";
  return linesearch ? "linesearch" : "no inertia or linesearch";
}
