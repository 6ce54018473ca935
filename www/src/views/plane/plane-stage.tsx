import { ParameterControl } from "../controls/parameter-control.tsx";
import { CHOICES } from "../../race/settings.ts";
import { getPath } from "../../race/paths.ts";
import type { Race } from "../../race/race.ts";
import { Segmented } from "../../ui/choice.tsx";
import { Plane } from "./plane.tsx";

const SHAPE = "problem.shape";

/** The plane in the playground, with what shapes its problem at hand. */
export function PlaneStage({ race }: { race: Race }) {
  const shape = String(getPath(race.experiment.value, SHAPE));
  const fields = [...(shape === "rotation" ? ["damping"] : ["condition", "angle"]), "lambda", "box"];
  return (
    <div class="plane-stage">
      <Plane race={race}>
        <Segmented
          label="Problem in the plane"
          options={CHOICES[SHAPE]?.options ?? []}
          value={shape}
          onChange={(next) => race.edit(SHAPE, next)}
        />
      </Plane>
      <section aria-label="The plane's problem">
        {fields.map((field) => (
          <ParameterControl key={field} race={race} path={`problem.${field}`} />
        ))}
      </section>
    </div>
  );
}
