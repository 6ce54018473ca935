import { theCatalogue } from "../../engine/catalogue.ts";
import type { Measure, Sweep } from "../../engine/core.ts";
import type { Race } from "../../race/race.ts";
import { LabelledSelect, Select } from "../../ui/choice.tsx";
import { NumberField } from "../../ui/fields.tsx";
import { axisOf, budgetOf, measureNamed, measuresOf, sweepable } from "./plan.ts";

const COUNTS = [8, 16, 32, 64];
const UNITS = [
  { value: "cost", label: "cost" },
  { value: "iterations", label: "iterations" },
] as const;

interface FormProps {
  race: Race;
  sweep: Sweep;
  /** Gets the sweep after a change, or the complaint about what was typed. Returns the reason if it is refused. */
  onChange(sweep: Sweep, complaint?: string): string | undefined;
}

/** The two axes, the measure and the budget of a sweep. */
export function SweepForm({ race, sweep, onChange }: FormProps) {
  const parameters = sweepable(race.experiment.value, sweep.solver);
  const measures = measuresOf(race);
  const { stop } = sweep;
  const { target } = stop;
  const unit = stop.cost === undefined ? "iterations" : "cost";
  const amount = stop.cost ?? stop.iterations;
  const number = (label: string, value: number, changed: (value: number) => Partial<Sweep>) => (
    <NumberField
      label={label}
      value={value}
      onCommit={(typed, complaint) => onChange({ ...sweep, ...changed(typed ?? value) }, complaint)}
    />
  );

  const chooseAxis = (side: "x" | "y", name: string) => {
    const other = side === "x" ? "y" : "x";
    const parameter = parameters.find((candidate) => candidate.name === name);
    if (name === sweep[other].parameter) onChange({ ...sweep, x: sweep.y, y: sweep.x });
    else if (parameter) onChange({ ...sweep, [side]: axisOf(parameter, sweep[side].count) });
  };
  const chooseMeasure = (measure: Measure) => {
    const [metric = "objective"] = measures;
    const value = theCatalogue().metrics.find(({ id }) => id === metric)?.target ?? 0;
    const wanted = measure === "cost" ? { metric, value } : undefined;
    onChange({ ...sweep, measure, stop: { ...stop, target: wanted } });
  };
  const grid = `${sweep.x.count} × ${sweep.y.count}`;
  const grids = new Set([...COUNTS.map((count) => `${count} × ${count}`), grid]);

  return (
    <>
      {(["x", "y"] as const).map((side) => {
        const axis = sweep[side];
        const name = side === "x" ? "Across" : "Up";
        return (
          <div key={side}>
            <LabelledSelect
              label={name}
              value={axis.parameter}
              options={parameters.map(({ name, symbol, meaning }) => ({
                value: name,
                label: `${symbol}, ${meaning}`,
              }))}
              onChange={(parameter) => chooseAxis(side, parameter)}
            />
            <div class="labelled">
              <span aria-hidden="true">from</span>
              {number(`${name} from`, axis.from, (from) => ({ [side]: { ...axis, from } }))}
              <span class="muted" aria-hidden="true">
                to
              </span>
              {number(`${name} to`, axis.to, (to) => ({ [side]: { ...axis, to } }))}
              <label class="check">
                <input
                  type="checkbox"
                  aria-label={`${name} on a log scale`}
                  checked={axis.log}
                  onChange={() => onChange({ ...sweep, [side]: { ...axis, log: !axis.log } })}
                />
                <span>log</span>
              </label>
            </div>
          </div>
        );
      })}
      <div>
        <LabelledSelect
          label="Colour"
          value={sweep.measure}
          options={[...new Set<Measure>([...measures, sweep.measure, "cost"])].map((value) => ({
            value,
            label: measureNamed(value).title,
          }))}
          onChange={chooseMeasure}
        />
        {target && (
          <div class="labelled">
            <span aria-hidden="true">{measureNamed(target.metric).title}</span>
            {number("Target of the map", target.value, (value) => ({
              stop: { ...stop, target: { ...target, value } },
            }))}
          </div>
        )}
        <div class="labelled">
          <span aria-hidden="true">Budget</span>
          {number("Budget of a cell", amount, (typed) => ({ stop: { ...budgetOf(typed, unit), target } }))}
          <Select
            label="Unit of the budget"
            value={unit}
            options={UNITS}
            onChange={(next) =>
              onChange({ ...sweep, stop: { ...budgetOf(Math.ceil(amount), next), target } })
            }
          />
        </div>
        <LabelledSelect
          label="Cells"
          value={grid}
          options={[...grids].map((value) => ({ value, label: value }))}
          onChange={(chosen) => {
            const count = Number.parseInt(chosen, 10);
            onChange({ ...sweep, x: { ...sweep.x, count }, y: { ...sweep.y, count } });
          }}
        />
      </div>
    </>
  );
}
