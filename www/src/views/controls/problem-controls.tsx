import type { Race } from "../../race/race.ts";
import { lazy } from "../../ui/lazy.tsx";
import { Panel } from "../../ui/panel.tsx";
import { KernelTools } from "./kernel-tools.tsx";
import { ParameterControl, ParameterControls } from "./parameter-control.tsx";

const CropPicker = lazy(async () => (await import("../pictures/crop-picker.tsx")).CropPicker);

function Controls({ race, paths }: { race: Race; paths: string[] }) {
  return (
    <>
      {paths.map((path) => (
        <ParameterControl key={path} race={race} path={path} />
      ))}
    </>
  );
}

/** All that the solvers have in common: the problem, and when to stop. */
export function ProblemControls({ race }: { race: Race }) {
  const { problem } = race.experiment.value;
  return (
    <section aria-label="Problem">
      <h2 class="overline">Problem</h2>
      {problem.kind === "deblur" ? (
        <>
          {problem.crop && <CropPicker race={race} />}
          <ParameterControl race={race} path="problem.blur" />
          <KernelTools race={race} />
          <ParameterControl race={race} path="problem.regularizer" />
          {!problem.observed && (
            <div class="control group">
              <ParameterControls race={race} path="problem.noise" />
            </div>
          )}
          <div class="control group">
            <Controls race={race} paths={["problem.boundary", "problem.start"]} />
          </div>
        </>
      ) : (
        problem.kind === "regression" && <ParameterControls race={race} path="problem" />
      )}
      {/* The plane has its own controls beside it. */}
      {problem.kind !== "plane" && <ParameterControl race={race} path="problem.box" />}
      <ParameterControl race={race} path="precision" />
      <h2 class="overline">Stopping</h2>
      <ParameterControl race={race} path="stop.iterations" />
      <Panel title="Stop earlier">
        <Controls race={race} paths={["stop.cost", "stop.seconds", "stop.tolerance", "stop.target"]} />
      </Panel>
    </section>
  );
}
