import { STAGES } from "../pages/slots.ts";
import { Trouble } from "./stage.tsx";
import { Chart } from "./charts/chart.tsx";
import { Legend } from "./charts/chart-view.tsx";
import { metricsOf } from "../race/metrics.ts";
import { ResultsTable } from "./charts/results-table.tsx";
import { ParameterControl } from "./controls/parameter-control.tsx";
import { SolverTabs } from "./controls/solver-controls.tsx";
import { Transport } from "./controls/transport.tsx";
import { Inspector } from "./inspector/inspector.tsx";
import { FixedMap } from "./map/parameter-map.tsx";
import { Pictures } from "./pictures/pictures.tsx";
import { Plane } from "./plane/plane.tsx";
import type { Race } from "../race/race.ts";
import { Swatch, solverColour } from "../ui/palette.tsx";
import { Boundary } from "../ui/panel.tsx";
import { chartOptions, type Layout, type View } from "./layout.ts";
import { Restorations } from "./pictures/restorations.tsx";
import "./figure.css";

interface FigureProps {
  race: Race;
  layout: Layout;
  /** Holds back the map and the notes that would give an answer away. */
  waiting?: boolean;
}

/** A race, shown through the chosen views and controls and no others. */
export function Figure({ race, layout: { rows, controls }, waiting = false }: FigureProps) {
  return (
    <div class={waiting ? "figure waiting" : "figure"}>
      <Trouble race={race} />
      {rows.map((row, index) => (
        <div key={index} class="figure-row" data-views={row.map(({ name }) => name).join(" ")}>
          {row.map((view, at) => (
            <Boundary key={at}>
              <OneView race={race} view={view} waiting={waiting} />
            </Boundary>
          ))}
        </div>
      ))}
      {controls.length > 0 && (
        <section class="figure-controls" aria-label="Controls">
          {controls.map((path) => (
            <OwnedControl key={path} race={race} path={path} />
          ))}
        </section>
      )}
    </div>
  );
}

function OneView({ race, view, waiting }: { race: Race; view: View; waiting: boolean }) {
  switch (view.name) {
    case "transport":
      return <Transport race={race} />;
    case "pictures":
      if (view.options.includes("restored")) return <Restorations race={race} />;
      return <Pictures race={race} toolbar={view.options.includes("tools") ? undefined : false} />;
    case "plane":
      return (
        <Plane race={race} close={view.options.includes("close")}>
          {race.runners.value.length > 1 && <SolverTabs race={race} />}
        </Plane>
      );
    case "fit":
      return STAGES.regression ? <STAGES.regression race={race} /> : null;
    case "chart":
      return <FixedChart race={race} view={view} />;
    case "map":
      return waiting ? (
        <p class="no-survey">The map is drawn once you have answered.</p>
      ) : (
        <FixedMap race={race} />
      );
    case "table":
      return <ResultsTable race={race} />;
    default:
      return <Inspector race={race} only={view.name} />;
  }
}

function FixedChart({ race, view }: { race: Race; view: View }) {
  const { metric = metricsOf(race)[0]?.id ?? "step", axis, logX } = chartOptions(view);
  return (
    <figure class="fixed-chart">
      <Legend race={race} metric={metric} axis={axis} />
      <Chart race={race} metric={metric} axis={axis} logX={logX} />
    </figure>
  );
}

/** A control under the name of the solver that it belongs to, where there is more than one. */
function OwnedControl({ race, path }: { race: Race; path: string }) {
  const { solvers } = race.experiment.value;
  const index = Number(/^solvers\.(\d+)\./.exec(path)?.[1]);
  const owner = solvers[index];
  return (
    <div style={owner && { "--solver": solverColour(index) }}>
      {solvers.length > 1 && (
        <p class="owner">
          {owner && <Swatch index={index} />}
          <span class="ellipsis">{owner?.label ?? "All solvers"}</span>
        </p>
      )}
      <ParameterControl race={race} path={path} />
    </div>
  );
}
