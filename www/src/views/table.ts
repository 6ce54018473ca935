// Every view of a race. Lessons and embed links use the names and the options, so those are public.
import type { ComponentType } from "preact";
import type { Problem } from "../engine/core.ts";
import { AXES, allMetrics } from "../race/metrics.ts";
import type { Race } from "../race/race.ts";
import { lazy } from "../ui/lazy.tsx";
import { AllCharts, ChartView } from "./charts/chart-view.tsx";
import { ResultsTable } from "./charts/results-table.tsx";
import { ProblemControls } from "./controls/problem-controls.tsx";
import { SolverControls } from "./controls/solver-controls.tsx";
import { Transport } from "./controls/transport.tsx";
import { PicturesView } from "./pictures/pictures-view.tsx";
import type { ViewProps } from "./view.ts";

export interface ViewEntry {
  title: string;
  /** Wrap it in `lazy` unless the first screen needs it. */
  View: ComponentType<ViewProps>;
  /** The problems that it is for, if not all. */
  suits?(problem: Problem): boolean;
  /** The words that may follow its name, besides "full". */
  options?: string[];
  /** It shows the problem itself, and stands above the playground's chart. */
  stage?: boolean;
  /** It has a card for each solver. */
  cards?: boolean;
  /** It unfolds below the playground's table: on request, or when the race is `wanted` to. */
  panel?: { hint: string; wanted?(race: Race): boolean };
  /** What a lesson shows in its place while it would give the answer away. */
  withheld?: string;
}

const inspector = () => import("./inspector/inspector.tsx");

const entries = {
  transport: { title: "Play and timeline", View: Transport },
  pictures: {
    title: "Pictures",
    View: PicturesView,
    suits: ({ kind }) => kind === "deblur",
    options: ["tools", "restored"],
    stage: true,
    cards: true,
  },
  plane: {
    title: "The plane",
    View: lazy(async () => (await import("./plane/plane-view.tsx")).PlaneView),
    suits: ({ kind }) => kind === "plane",
    options: ["close"],
    stage: true,
  },
  fit: {
    title: "Fitted curves",
    View: lazy(async () => (await import("./regression/fit-view.tsx")).FitView),
    suits: ({ kind }) => kind === "regression",
    options: ["plain"],
    stage: true,
  },
  spikes: {
    title: "Recovered spikes",
    View: lazy(async () => (await import("./spikes/spikes-view.tsx")).SpikesView),
    suits: ({ kind }) => kind === "lasso",
    stage: true,
    cards: true,
  },
  classes: {
    title: "Decision boundaries",
    View: lazy(async () => (await import("./classes/classes-view.tsx")).ClassesView),
    suits: ({ kind }) => kind === "classification",
    stage: true,
    cards: true,
  },
  chart: {
    title: "Chart",
    View: ChartView,
    get options() {
      return [...Object.keys(allMetrics()), ...Object.keys(AXES), "log"];
    },
  },
  table: { title: "Table", View: ResultsTable },
  solvers: { title: "The solvers’ controls", View: SolverControls },
  problem: { title: "The problem’s controls", View: ProblemControls },
  editor: { title: "Editor", View: lazy(async () => (await import("./editor/editor.tsx")).EditorPanel) },
  pseudocode: { title: "Pseudocode", View: lazy(async () => (await inspector()).PseudocodeView) },
  linesearch: { title: "Linesearch", View: lazy(async () => (await inspector()).LinesearchView) },
  inspector: {
    title: "Inspector",
    View: lazy(async () => (await inspector()).Inspector),
    panel: { hint: "inside one iteration of the selected solver" },
  },
  map: {
    title: "Parameter map",
    View: lazy(async () => (await import("./map/parameter-map.tsx")).MapView),
    panel: {
      hint: "two parameters at once, as a heat map",
      wanted: (race) => race.experiment.value.sweep !== undefined,
    },
    withheld: "The map is drawn once you have answered.",
  },
  compare: {
    title: "Compare",
    View: lazy(async () => (await import("./compare/compare-view.tsx")).CompareView),
    panel: {
      hint: "equal tuning, and many cases",
      wanted: (race) => race.experiment.value.vary !== undefined,
    },
  },
  charts: { title: "All charts", View: AllCharts, panel: { hint: "every metric at once" } },
  export: {
    title: "Export",
    View: lazy(async () => (await import("./export/export-panel.tsx")).ExportPanel),
    panel: { hint: "pictures, trace, charts and table" },
  },
} satisfies Record<string, ViewEntry>;

export type ViewName = keyof typeof entries;
export const VIEWS: Record<ViewName, ViewEntry> = entries;

export function viewsFor(problem: Problem): ViewName[] {
  return (Object.keys(VIEWS) as ViewName[]).filter((name) => VIEWS[name].suits?.(problem) ?? true);
}

export function stageFor(problem: Problem): ViewName | undefined {
  return viewsFor(problem).find((name) => VIEWS[name].stage);
}
