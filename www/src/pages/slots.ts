// Where features plug into the page. Wrap a view in `lazy` unless the first frame needs it.
import type { ComponentType } from "preact";
import { AllCharts } from "../views/charts/chart-view.tsx";
import type { Problem } from "../engine/core.ts";
import { PictureStage } from "../views/pictures/picture-stage.tsx";
import type { Race } from "../race/race.ts";
import { lazy } from "../ui/lazy.tsx";

export type RaceView = ComponentType<{ race: Race }>;

export interface RouteProps {
  /** NAME, in `#key=NAME`. Empty for a bare `#key`. */
  value: string;
  /** The whole fragment, for flags such as `#lesson=inertia&present`. */
  params: URLSearchParams;
}

export interface Route {
  key: string;
  /** With a title, `#key` is linked in the header. */
  title?: string;
  /** Renders its own `<main>`, with an `<h1>`. */
  View: ComponentType<RouteProps>;
}

export interface PanelSlot {
  title: string;
  hint: string;
  View: RaceView;
  /** Whether the race calls for it to be unfolded. */
  wanted?(race: Race): boolean;
}

const Framed = lazy(async () => (await import("./embed/framed.tsx")).Framed);

/** The first whose key is in the address is shown. With none, it is the playground. */
export const ROUTES: Route[] = [
  // Routes are public: a key, once published, has to keep working.
  {
    key: "photo",
    title: "Photos",
    View: lazy(async () => (await import("./photo/photo-route.tsx")).PhotoRoute),
  },
  {
    key: "lesson",
    title: "Lessons",
    View: lazy(async () => (await import("./lessons/lesson-route.tsx")).LessonRoute),
  },
  { key: "embed", View: Framed },
  { key: "present", View: Framed },
  {
    key: "papers",
    title: "Papers",
    View: lazy(async () => (await import("./papers/papers.tsx")).Papers),
  },
];

/** What stands above the chart, for each kind of problem. */
export const STAGES: Partial<Record<Problem["kind"], RaceView>> = {
  deblur: PictureStage,
  regression: lazy(async () => (await import("../views/regression/regression-stage.tsx")).RegressionStage),
  plane: lazy(async () => (await import("../views/plane/plane-stage.tsx")).PlaneStage),
};

/** What unfolds below the playground's table. */
export const PANELS: PanelSlot[] = [
  {
    title: "Inspector",
    hint: "inside one iteration of the selected solver",
    View: lazy<{ race: Race }>(async () => (await import("../views/inspector/inspector.tsx")).Inspector),
  },
  {
    title: "Parameter map",
    hint: "two parameters at once, as a heat map",
    View: lazy(async () => (await import("../views/map/parameter-map.tsx")).ParameterMap),
    wanted: (race) => race.experiment.value.sweep !== undefined,
  },
  { title: "All charts", hint: "every metric at once", View: AllCharts },
  {
    title: "Export",
    hint: "pictures, trace, charts and table",
    View: lazy(async () => (await import("../views/export/export-panel.tsx")).ExportPanel),
  },
  {
    title: "Embed or present",
    hint: "this race in a course page or on a projector",
    View: lazy(async () => (await import("./playground/classroom.tsx")).Classroom),
  },
];

/** What follows the playground, across the page. */
export const SECTIONS: ComponentType[] = [
  lazy(async () => (await import("./lessons/lesson-list.tsx")).LessonSection),
];
