// The names of views and controls, as lessons and embed links write them. They are public.
import { AXES, METRICS, type MetricId } from "../race/metrics.ts";
import { parameterAt } from "../race/describe.ts";
import { CHOICES, LIMITS } from "../race/settings.ts";
import type { Experiment, Problem } from "../engine/core.ts";
import { getPath } from "../race/paths.ts";
import type { Axis } from "../race/trace.ts";

interface ViewEntry {
  title: string;
  /** The kind of problem that it is for, if not for all. */
  kind?: Problem["kind"];
  /** The words that may follow its name, after colons. */
  options?: string[];
}

export const VIEWS = {
  transport: { title: "Play and timeline" },
  pictures: { title: "Pictures", kind: "deblur", options: ["tools", "restored"] },
  plane: { title: "The plane", kind: "plane", options: ["close"] },
  fit: { title: "Fitted curves", kind: "regression" },
  chart: { title: "Chart", options: [...Object.keys(METRICS), ...Object.keys(AXES), "log"] },
  pseudocode: { title: "Pseudocode" },
  linesearch: { title: "Linesearch" },
  map: { title: "Parameter map" },
  table: { title: "Table" },
} satisfies Record<string, ViewEntry>;

export type ViewName = keyof typeof VIEWS;

export interface View {
  name: ViewName;
  options: string[];
}

export interface Layout {
  /** Views in one row stand side by side. */
  rows: View[][];
  controls: string[];
}

export function viewsFor({ kind }: Problem): ViewName[] {
  const entries = Object.entries(VIEWS) as [ViewName, ViewEntry][];
  return entries.filter(([, entry]) => (entry.kind ?? kind) === kind).map(([name]) => name);
}

/** The transport, the problem's own view and a chart. */
export function usualViews(problem: Problem): ViewName[] {
  return viewsFor(problem).slice(0, 3);
}

export function chartOptions({ options }: View): { metric?: MetricId; axis: Axis; logX: boolean } {
  return {
    metric: options.find((word): word is MetricId => word in METRICS),
    axis: options.find((word): word is Axis => word in AXES) ?? "iteration",
    logX: options.includes("log"),
  };
}

function readView(text: string, problem: Problem): View {
  const [word, ...options] = text.split(":");
  const names = viewsFor(problem);
  const name = names.find((known) => known === word);
  if (!name) throw new Error(`“${word}” is not a view of this problem. Choose from ${names.join(", ")}.`);
  const { options: known = [] }: ViewEntry = VIEWS[name];
  const wrong = options.find((option) => !known.includes(option));
  if (wrong === undefined) return { name, options };
  throw new Error(`“${wrong}” is not an option of ${name}, which has ${known.join(", ") || "none"}.`);
}

function hasControl(experiment: Experiment, path: string): boolean {
  if (Object.hasOwn(LIMITS, path) || path === "problem.box" || path === "stop.target") return true;
  const named = Object.hasOwn(CHOICES, path) || path === "problem.blur" || path === "problem.regularizer";
  return (named || parameterAt(experiment, path) !== undefined) && getPath(experiment, path) !== undefined;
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
