// Changes to a race's list of solvers. Each returns the reason if it is refused.
import { batch } from "@preact/signals";
import { methodEntry } from "../engine/catalogue.ts";
import type { Race } from "./race.ts";

/** `label`, or with a number after it if it is taken. */
export function freeLabel(label: string, taken: readonly string[]): string {
  const stem = label.replace(/ \d+$/, "");
  let candidate = label;
  for (let number = 2; taken.includes(candidate); number++) candidate = `${stem} ${number}`;
  return candidate;
}

function append(race: Race, solver: { method: string; label: string }): string | undefined {
  const experiment = race.experiment.peek();
  const taken = experiment.solvers.map(({ label }) => label);
  const solvers = [...experiment.solvers, { ...solver, label: freeLabel(solver.label, taken) }];
  return batch(() => {
    const refusal = race.change({ ...experiment, solvers });
    if (!refusal) race.selected.value = solvers.length - 1;
    return refusal;
  });
}

export function addSolver(race: Race, method: string): string | undefined {
  return append(race, { method, label: methodEntry(method).name });
}

export function duplicateSolver(race: Race, index: number): string | undefined {
  const original = race.experiment.peek().solvers[index];
  return original && append(race, original);
}

export function removeSolver(race: Race, index: number): string | undefined {
  const experiment = race.experiment.peek();
  return race.change({ ...experiment, solvers: experiment.solvers.toSpliced(index, 1) });
}

/** Puts another method, with its own defaults, in the solver's place. */
export function replaceMethod(race: Race, index: number, method: string): string | undefined {
  const taken = race.experiment
    .peek()
    .solvers.toSpliced(index, 1)
    .map(({ label }) => label);
  return race.edit(`solvers.${index}`, { method, label: freeLabel(methodEntry(method).name, taken) });
}
