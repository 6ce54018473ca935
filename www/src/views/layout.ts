// Rows of views and a list of controls, as lessons and embed links write them.
import type { Experiment, Problem } from "../engine/core.ts";
import { parameterAt, partAt } from "../race/describe.ts";
import { getPath } from "../race/paths.ts";
import { LIMITS } from "../race/settings.ts";
import { stageFor, VIEWS, type ViewName, viewsFor } from "./table.ts";

export interface Placed {
  name: ViewName;
  options: string[];
}

export interface Layout {
  /** Views in one row stand side by side. */
  rows: Placed[][];
  controls: string[];
}

/** The transport, the problem's own view and a chart. */
export function usualViews(problem: Problem): ViewName[] {
  return (["transport", stageFor(problem), "chart"] as const).filter((name) => name !== undefined);
}

function readView(text: string, problem: Problem): Placed {
  const [word, ...options] = text.split(":");
  const names = viewsFor(problem);
  const name = names.find((known) => known === word);
  if (!name) throw new Error(`“${word}” is not a view of this problem. Choose from ${names.join(", ")}.`);
  const known = [...(VIEWS[name].options ?? []), "full"];
  const wrong = options.find((option) => !known.includes(option));
  if (wrong === undefined) return { name, options };
  throw new Error(`“${wrong}” is not an option of ${name}, which has ${known.join(", ")}.`);
}

function hasControl(experiment: Experiment, path: string): boolean {
  if (Object.hasOwn(LIMITS, path) || path === "precision" || path === "stop.target") return true;
  if (partAt(experiment, path)) return true;
  return parameterAt(experiment, path) !== undefined && getPath(experiment, path) !== undefined;
}

/** Throws an error that names the first view or control that the experiment does not have. */
export function readLayout(
  rows: readonly string[],
  controls: readonly string[],
  experiment: Experiment,
): Layout {
  const missing = controls.find((path) => !hasControl(experiment, path));
  if (missing !== undefined) {
    throw new Error(`This experiment has no control “${missing}”. A path looks like solvers.0.sigma.`);
  }
  // In an address a plus sign reads as a space.
  const readRow = (row: string) =>
    row
      .trim()
      .split(/[+ ]+/)
      .map((text) => readView(text, experiment.problem));
  return { rows: rows.map(readRow), controls: [...new Set(controls)] };
}
