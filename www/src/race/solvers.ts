// Changes to a race's list of solvers. Each returns the reason if it is refused.
import { batch } from "@preact/signals";
import { checked, entryOf, isTyped, methodEntry, SCRIPT } from "../engine/catalogue.ts";
import { solverSource } from "../engine/core.ts";
import { type Draft, unshelve, withDraft } from "./drafts.ts";
import { freeLabel, otherLabels } from "./labels.ts";
import type { Race } from "./race.ts";

function append(race: Race, solver: { method: string; label: string; source?: string }): string | undefined {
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

/** Whether a page has to show the editor. */
export function isEditing(race: Race): boolean {
  return race.editing.value !== undefined && race.experiment.value.solvers.some(isTyped);
}

function openEditor(race: Race): void {
  race.editing.value = { ...race.editing.peek(), summoned: true };
}

/** Adds a typed method, and opens the editor on it. */
export function addTyped(
  race: Race,
  source: string,
  label = checked(source).entry?.name ?? "",
): string | undefined {
  const refusal = append(race, { method: SCRIPT, label, source });
  if (!refusal) openEditor(race);
  return refusal;
}

export function addDraft(race: Race, draft: Draft): string | undefined {
  const refusal = addTyped(race, draft.source, draft.label);
  if (!refusal) unshelve(race, race.selected.peek(), draft);
  return refusal;
}

/** Opens the editor on a solver's text. A built-in method stays, and its text races beside it as a copy. */
export function editMethod(race: Race, index: number): string | undefined {
  const solver = race.experiment.peek().solvers[index];
  if (solver && !isTyped(solver)) {
    return addTyped(race, solverSource(solver).replace(/^#.*/, `# My ${entryOf(solver).name}`));
  }
  openEditor(race);
  return undefined;
}

/** An empty label gives way to the method's name. */
export function relabel(race: Race, index: number, label: string): string | undefined {
  return withDraft(race, index, () => race.edit(`solvers.${index}.label`, label.trim() || undefined));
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
  const taken = otherLabels(race.experiment.peek(), index);
  return race.edit(`solvers.${index}`, { method, label: freeLabel(methodEntry(method).name, taken) });
}
