import type { ComponentChildren } from "preact";
import type { Experiment } from "../../engine/core.ts";
import { SETTINGS } from "../../race/openings.ts";
import type { Race } from "../../race/race.ts";
import { FileButton } from "../../ui/fields.tsx";
import { formatCount } from "../../ui/format.ts";
import { Icon } from "../../ui/icon.tsx";
import { complain } from "../../ui/notices.tsx";
import { Redraw } from "../controls/redraw.tsx";
import type { ViewProps } from "../view.ts";
import { FitPlot } from "./fit-plot.tsx";
import { useOwnTable } from "./own-table.tsx";

const PAPER_STOP = { iterations: 10_000, target: { metric: "mse", value: 1e-3 } };

function regressionOf(race: Race) {
  const { problem } = race.experiment.value;
  return problem.kind === "regression" ? problem : undefined;
}

/** The fits, with a way to draw another problem. `children` are further tools. */
function Fits({ race, children }: { race: Race; children?: ComponentChildren }) {
  const problem = regressionOf(race);
  if (!problem) return null;
  const { points, count, seed } = problem;
  return (
    <section class="regression" aria-label="Regression">
      <div class="toolbar">
        <Redraw race={race} />
        {children}
        <p class="fit-key">
          <span class="key-point" /> {points ? `your ${formatCount(points.length)}` : count} points
          {!points && (
            <>
              <span class="key-target" /> sin x
            </>
          )}
          <span>· seed {seed}</span>
        </p>
      </div>
      <FitPlot race={race} />
    </section>
  );
}

export function FitView({ race, options }: ViewProps) {
  const problem = regressionOf(race);
  const { open, chooser } = useOwnTable(race, problem?.points);
  if (options.includes("plain")) return <Fits race={race} />;
  const own = problem?.points !== undefined;
  const backToSine = () =>
    complain(race.edit("problem", { ...problem, points: undefined, standardize: false }));
  const drop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    // Pictures and experiments are the playground's to open.
    if (!file || !/\.(csv|tsv|txt|dat)$/i.test(file.name)) return;
    event.preventDefault();
    void open(file);
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the button inside opens the same files
    <div onDrop={drop}>
      <Fits race={race}>
        <FileButton label="Your own points" onFile={(file) => void open(file)}>
          <Icon name="open" /> Your own points…
        </FileButton>
        {own && (
          <button type="button" class="link" onClick={backToSine}>
            Back to the sine
          </button>
        )}
        <PaperStop race={race} />
      </Fits>
      {chooser}
      <p class="credit">
        <span>
          An extreme learning machine: random, fixed sigmoids, of which only the weights are learnt. The MSE
          is measured {own ? "on your points" : "along the whole sine"}.
        </span>
        <a href="#papers=idfb&study=regression">The IDFB paper’s table</a>
      </p>
    </div>
  );
}

/** Makes the table of results that of the paper: the iterations and the time to reach an MSE. */
function PaperStop({ race }: { race: Race }) {
  const { target } = race.experiment.value.stop;
  const chosen = target?.metric === PAPER_STOP.target.metric && target.value === PAPER_STOP.target.value;
  const toggle = () => {
    const { stop } = chosen ? (SETTINGS.regression as Experiment) : { stop: PAPER_STOP };
    complain(race.edit("stop", stop));
    if (!chosen) race.clock.setSpeed(Infinity);
  };
  return (
    <label class="check">
      <input type="checkbox" checked={chosen} onChange={toggle} />
      <span>Run until the MSE is 0.001</span>
    </label>
  );
}
