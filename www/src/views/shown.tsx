// How a page puts a view from the table on its screen.
import type { ComponentChildren } from "preact";
import type { Race } from "../race/race.ts";
import { Boundary, Panel } from "../ui/panel.tsx";
import { SolverCards } from "./pictures/solver-card.tsx";
import { stageFor, VIEWS, type ViewName } from "./table.ts";

interface ShownProps {
  race: Race;
  name: ViewName;
  options?: readonly string[];
  children?: ComponentChildren;
}

/** The view of that name. Without `options` it has all of its tools. */
export function Shown({ name, options = ["full"], ...props }: ShownProps) {
  const { View } = VIEWS[name];
  return (
    <Boundary key={name}>
      <View options={options} {...props} />
    </Boundary>
  );
}

/** The view of that name, behind its title until it is asked for. */
export function Folded({ race, name }: ShownProps) {
  const { title, panel } = VIEWS[name];
  return (
    <Panel title={title} hint={panel?.hint} open={panel?.wanted?.(race)}>
      <Shown race={race} name={name} />
    </Panel>
  );
}

/** The view that shows the race's problem, with a card for each solver. */
export function Stage({ race }: { race: Race }) {
  const name = stageFor(race.experiment.value.problem);
  return (
    <>
      {name && <Shown race={race} name={name} />}
      {!(name && VIEWS[name].cards) && <SolverCards race={race} />}
    </>
  );
}
