import {
  type Catalogue,
  catalogue,
  type MethodEntry,
  type Problem,
  type ProblemFacts,
  problemFacts,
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

/** Which of the two ideas a method uses. */
export function familyOf({ inertial, linesearch }: MethodEntry): string {
  if (inertial) return linesearch ? "inertia + linesearch" : "inertia";
  return linesearch ? "linesearch" : "no inertia or linesearch";
}
