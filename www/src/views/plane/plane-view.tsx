import { choicesAt } from "../../race/describe.ts";
import { getPath } from "../../race/paths.ts";
import type { Race } from "../../race/race.ts";
import { Segmented } from "../../ui/choice.tsx";
import { ParameterControl } from "../controls/parameter-control.tsx";
import { SolverTabs } from "../controls/solver-controls.tsx";
import type { ViewProps } from "../view.ts";
import { Plane } from "./plane.tsx";

const SHAPE = "problem.shape";

export function PlaneView({ race, options }: ViewProps) {
  if (options.includes("full")) return <PlaneStage race={race} />;
  return (
    <Plane race={race} close={options.includes("close")}>
      {race.runners.value.length > 1 && <SolverTabs race={race} />}
    </Plane>
  );
}

/** The plane, with what shapes its problem at hand. */
function PlaneStage({ race }: { race: Race }) {
  const shape = String(getPath(race.experiment.value, SHAPE));
  const fields = [...(shape === "rotation" ? ["damping"] : ["condition", "angle"]), "lambda", "box"];
  return (
    <div class="plane-stage">
      <Plane race={race}>
        <Segmented
          label="Problem in the plane"
          options={choicesAt(race.experiment.value, SHAPE)}
          value={shape}
          onChange={(next) => race.edit(SHAPE, next)}
        />
      </Plane>
      <section class="extra" aria-label="The plane's problem">
        {fields.map((field) => (
          <ParameterControl key={field} race={race} path={`problem.${field}`} />
        ))}
      </section>
    </div>
  );
}
