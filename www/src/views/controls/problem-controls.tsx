import { type ComponentType, Fragment } from "preact";
import type { Experiment } from "../../engine/core.ts";
import { variantAt } from "../../race/describe.ts";
import { getPath } from "../../race/paths.ts";
import type { Race } from "../../race/race.ts";
import { lazy } from "../../ui/lazy.tsx";
import { Panel } from "../../ui/panel.tsx";
import { KernelTools } from "./kernel-tools.tsx";
import { MaskTools } from "./mask-tools.tsx";
import { ParameterControl } from "./parameter-control.tsx";

const CropPicker = lazy(async () => (await import("../pictures/crop-picker.tsx")).CropPicker);

/** Tools that follow a field's control. */
const TOOLS: Record<string, ComponentType<{ race: Race }>> = {
  "problem.blur": KernelTools,
  "problem.mask": MaskTools,
};

/** Settings that change only how a result is scored. */
const SCORING = ["problem.ssim_range"];

function Controls({ race, paths }: { race: Race; paths: string[] }) {
  return (
    <>
      {paths.map((path) => {
        const Tools = TOOLS[path];
        return (
          <Fragment key={path}>
            <ParameterControl race={race} path={path} />
            {Tools && <Tools race={race} />}
          </Fragment>
        );
      })}
    </>
  );
}

/** The fields of the problem's entry that have any effect. The plane has its own controls beside it. */
function fieldsOf(experiment: Experiment): string[] {
  const { parameters = [], parts = [] } =
    (experiment.problem.kind !== "plane" && variantAt(experiment, "problem")) || {};
  const isGiven = (name: string) => getPath(experiment, `problem.${name}`) !== undefined;
  const idle = parts.flatMap(({ name, content }) =>
    content.kind === "file" && isGiven(name) ? content.replaces : [],
  );
  // A picture that is already blurred gets no noise, but the seed would still draw its mask.
  if (isGiven("observed") && getPath(experiment, "problem.mask.kind") !== "random") idle.push("noise");
  return [...parameters, ...parts]
    .filter(({ name }) => !idle.includes(name))
    .map(({ name }) => `problem.${name}`);
}

/** All that the solvers have in common: the problem, and when to stop. */
export function ProblemControls({ race }: { race: Race }) {
  const fields = fieldsOf(race.experiment.value);
  const scoring = fields.filter((path) => SCORING.includes(path));
  return (
    <section aria-label="Problem">
      <h2 class="overline">Problem</h2>
      {getPath(race.experiment.value, "problem.crop") !== undefined && <CropPicker race={race} />}
      <Controls race={race} paths={fields.filter((path) => !scoring.includes(path))} />
      <ParameterControl race={race} path="precision" />
      <h2 class="overline">Stopping</h2>
      <ParameterControl race={race} path="stop.iterations" />
      <Panel title="Stop earlier">
        <Controls race={race} paths={["stop.cost", "stop.seconds", "stop.tolerance", "stop.target"]} />
      </Panel>
      {scoring.length > 0 && (
        <Panel title="Scoring">
          <Controls race={race} paths={scoring} />
        </Panel>
      )}
    </section>
  );
}
