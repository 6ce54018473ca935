// The shared styles come first, so that those of the views and the pages override them.
import "./ui/styles/index.css";
import { render } from "preact";
import { messageOf } from "./engine/errors.ts";
import { watchPolicy } from "./engine/host.ts";
import { startEngine } from "./engine/pool.ts";
import { runExperiment, tuneExperiment } from "./engine/run.ts";
import { missingFeature } from "./engine/support.ts";
import { App, type Page } from "./pages/app.tsx";
import { Playground } from "./pages/playground/playground.tsx";
import { lazy } from "./ui/lazy.tsx";
import { followTheme } from "./ui/theme.ts";

const LessonSection = lazy(async () => (await import("./pages/lessons/lesson-list.tsx")).LessonSection);
const Framed = lazy(async () => (await import("./pages/embed/framed.tsx")).Framed);

/** The keys are public: one that has been released has to keep working. */
const PAGES: [Page, ...Page[]] = [
  {
    key: "",
    title: "Playground",
    View: ({ params }) => (
      <Playground params={params}>
        <LessonSection />
      </Playground>
    ),
  },
  {
    key: "photo",
    title: "Photos",
    View: lazy(async () => (await import("./pages/photo/photo-page.tsx")).PhotoPage),
  },
  {
    key: "lesson",
    title: "Lessons",
    View: lazy(async () => (await import("./pages/lessons/lesson-route.tsx")).LessonRoute),
  },
  { key: "embed", View: Framed },
  { key: "present", View: Framed },
  {
    key: "papers",
    title: "Papers",
    View: lazy(async () => (await import("./pages/papers/papers.tsx")).Papers),
  },
];

declare global {
  interface Window {
    /** The page's scripting interface. It is public: add to it, but change nothing. */
    proxlab: { run: typeof runExperiment; tune: typeof tuneExperiment };
  }
}

async function start(): Promise<void> {
  document.getElementById("blocked")?.remove();
  watchPolicy();
  const missing = missingFeature();
  if (missing) throw new Error(missing);
  await startEngine();
  const root = document.getElementById("app") ?? document.body;
  root.replaceChildren();
  render(<App pages={PAGES} />, root);
}

function explain(error: unknown): void {
  const status = document.getElementById("status");
  status?.setAttribute("role", "alert");
  status?.replaceChildren(`proxlab cannot start. ${messageOf(error)}`);
}

window.proxlab = { run: runExperiment, tune: tuneExperiment };
followTheme();
start().catch(explain);
