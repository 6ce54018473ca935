import { render } from "preact";
import { App } from "./pages/app.tsx";
import { missingFeature } from "./engine/support.ts";
import { messageOf } from "./engine/errors.ts";
import { startEngine } from "./engine/pool.ts";
import { runExperiment } from "./engine/run.ts";
import { followTheme } from "./ui/theme.ts";
import "./ui/styles/index.css";

declare global {
  interface Window {
    /** The page's scripting interface. It is public: add to it, but change nothing. */
    proxlab: { run: typeof runExperiment };
  }
}

async function start(): Promise<void> {
  const missing = missingFeature();
  if (missing) throw new Error(missing);
  await startEngine();
  const root = document.getElementById("app") ?? document.body;
  root.replaceChildren();
  render(<App />, root);
}

function explain(error: unknown): void {
  const status = document.getElementById("status");
  status?.setAttribute("role", "alert");
  status?.replaceChildren(`proxlab cannot start. ${messageOf(error)}`);
}

window.proxlab = { run: runExperiment };
followTheme();
start().catch(explain);
