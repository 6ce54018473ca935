// No two solvers of a race share a label.
import type { Experiment } from "../engine/core.ts";

/** A label without the number that tells it from another. */
export function stemOf(label: string): string {
  return label.replace(/ \d+$/, "");
}

/** `label`, or with a number after it if it is taken. */
export function freeLabel(label: string, taken: readonly string[]): string {
  let candidate = label;
  for (let number = 2; taken.includes(candidate); number++) candidate = `${stemOf(label)} ${number}`;
  return candidate;
}

/** The labels of all solvers but the one at `index`. */
export function otherLabels({ solvers }: Experiment, index: number): string[] {
  return solvers.filter((_, at) => at !== index).map(({ label }) => label);
}
