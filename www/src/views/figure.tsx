import type { Race } from "../race/race.ts";
import { isEditing } from "../race/solvers.ts";
import { Swatch, solverColour } from "../ui/palette.tsx";
import { ParameterControl } from "./controls/parameter-control.tsx";
import type { Layout } from "./layout.ts";
import { Shown } from "./shown.tsx";
import { VIEWS } from "./table.ts";
import { Trouble } from "./trouble.tsx";
import "./figure.css";

interface FigureProps {
  race: Race;
  layout: Layout;
  /** Holds back the views and the notes that would give an answer away. */
  waiting?: boolean;
}

/** A race, shown through the chosen views and controls and no others. */
export function Figure({ race, layout: { rows, controls }, waiting = false }: FigureProps) {
  return (
    <div class={waiting ? "race-figure waiting" : "race-figure"}>
      <Trouble race={race} />
      {rows.map((row, index) => (
        <div key={index} class="figure-row" data-views={row.map(({ name }) => name).join(" ")}>
          {row.map((view, at) =>
            waiting && VIEWS[view.name].withheld ? (
              <p key={at} class="placeholder">
                {VIEWS[view.name].withheld}
              </p>
            ) : (
              <Shown key={at} race={race} {...view} />
            ),
          )}
        </div>
      ))}
      {isEditing(race) && !rows.flat().some(({ name }) => name === "editor") && (
        <Shown race={race} name="editor" />
      )}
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
