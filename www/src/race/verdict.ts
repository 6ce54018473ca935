import { type Finding, guard, type Solver, type Verdict } from "../engine/core.ts";
import type { Race } from "./race.ts";

const verdicts = new WeakMap<Solver, { evidence: unknown[]; verdict: Verdict }>();

/** The guard's verdict on one of a race's solvers, worked out once for all of its controls. */
export function verdictOf(race: Race, index: number): Verdict | undefined {
  const { solvers, problem } = race.experiment.value;
  const solver = solvers[index];
  if (!solver) return undefined;
  const evidence = [
    problem,
    race.scene.value?.info.lipschitz,
    race.runners.value[index]?.mishap.value,
    race.scene.value?.info.solvable,
  ] as const;
  const known = verdicts.get(solver);
  if (known?.evidence.every((fact, at) => fact === evidence[at])) return known.verdict;
  const verdict = guard(solver, ...evidence);
  verdicts.set(solver, { evidence: [...evidence], verdict });
  return verdict;
}

/** The conditions that mark a range on a slider. There are none without a theorem that applies to the problem. */
export function coveredRanges({ conditions }: Verdict): Finding[] {
  const applies = conditions.every(({ parameter }) => parameter !== "");
  return applies ? conditions.filter(({ range }) => range) : [];
}
