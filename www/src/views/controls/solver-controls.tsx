import { entryOf, isTyped } from "../../engine/catalogue.ts";
import { settingsPath } from "../../race/describe.ts";
import type { Race } from "../../race/race.ts";
import { duplicateSolver, editMethod, relabel, removeSolver, replaceMethod } from "../../race/solvers.ts";
import { Select } from "../../ui/choice.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Icon, IconButton } from "../../ui/icon.tsx";
import { Subscripted } from "../../ui/math.tsx";
import { complain } from "../../ui/notices.tsx";
import { Swatch, solverColour } from "../../ui/palette.tsx";
import { Panel } from "../../ui/panel.tsx";
import { AddSolver, methodOptions } from "./add-solver.tsx";
import { Guard } from "./guard.tsx";
import { ParameterControls } from "./parameter-control.tsx";
import "./solvers.css";
import { StepRuler } from "./step-ruler.tsx";

/** One button a solver, to choose whose controls are shown. */
export function SolverTabs({ race }: { race: Race }) {
  return (
    <>
      {race.experiment.value.solvers.map(({ label }, index) => (
        <button
          key={index}
          type="button"
          class="solver-tab"
          style={{ "--solver": solverColour(index) }}
          aria-pressed={index === race.selected.value}
          onClick={() => {
            race.selected.value = index;
          }}
        >
          <Swatch index={index} />
          <span class="ellipsis">{label}</span>
        </button>
      ))}
    </>
  );
}

/** The list of solvers, and all that can be set for the selected one. */
export function SolverControls({ race }: { race: Race }) {
  const experiment = race.experiment.value;
  const { solvers } = experiment;
  const index = race.selected.value;
  const solver = solvers[index];
  const runner = race.selectedRunner.value;
  const method = solver && entryOf(solver);

  return (
    <section class="solver-controls" aria-label="Solvers" style={{ "--solver": solverColour(index) }}>
      <div class="solver-tabs">
        <SolverTabs race={race} />
        <AddSolver race={race} />
      </div>
      {solver && method && (
        <>
          <div class="method-row">
            <Select
              label="Method"
              value={method.id}
              options={[
                ...(isTyped(solver) ? [{ value: method.id, label: method.name }] : []),
                ...methodOptions(),
              ]}
              onChange={(id) => complain(replaceMethod(race, index, id))}
            />
            <button
              type="button"
              class="button edit-method"
              aria-label="Edit this method"
              title="Edit this method as text"
              onClick={() => complain(editMethod(race, index))}
            >
              <Icon name="edit" /> Edit
            </button>
            <IconButton
              icon="copy"
              label="Duplicate this solver"
              onClick={() => complain(duplicateSolver(race, index))}
            />
            <IconButton
              icon="remove"
              label="Remove this solver"
              disabled={solvers.length === 1}
              onClick={() => complain(removeSolver(race, index))}
            />
          </div>
          {method.reconstruction && (
            <p class="note">
              <strong>A reconstruction:</strong> the paper that compares this method gives its constants but
              not its formula.
            </p>
          )}
          <Guard race={race} index={index} />
          {method.linesearch && runner && <StepRuler race={race} runner={runner} />}
          <ParameterControls key={method.id} race={race} path={settingsPath(experiment, index)} />
          <Panel title="About this method">
            <p class="small">
              <Subscripted text={method.summary} />
            </p>
            <p class="small muted">{method.citation}</p>
            <div class="labelled">
              <span aria-hidden="true">Label</span>
              <TextField
                key={index}
                label="Label"
                value={solver.label}
                onCommit={(label) => {
                  const refusal = relabel(race, index, label);
                  complain(refusal);
                  return refusal;
                }}
              />
            </div>
          </Panel>
        </>
      )}
    </section>
  );
}
