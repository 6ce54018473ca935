import type { Experiment } from "../../engine/core.ts";
import { variantAt } from "../../race/describe.ts";
import { getPath } from "../../race/paths.ts";
import { IconButton } from "../../ui/icon.tsx";
import { MathSymbol, Subscripted, Tex } from "../../ui/math.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Refusal } from "../../ui/refusal.tsx";
import { adviceAt, type DescribedProps, ParameterControls } from "./parameter-control.tsx";
import { useSetting } from "./plain-controls.tsx";
import { SchedulePlot } from "./schedule-plot.tsx";
import { IdleNote } from "./slider.tsx";
import { KindPicker } from "./variant-control.tsx";

/** A schedule: its kind, a plot of its weights and its own parameters. One inside another stays compact. */
export function ScheduleControl({ race, path, parameter }: DescribedProps) {
  const experiment = race.experiment.value;
  const variant = variantAt(experiment, path);
  if (!variant) return null;
  const { name, symbol, meaning } = parameter;
  const fields = <ParameterControls key={variant.kind} race={race} path={path} />;

  if (/(?<!\.parameters)\.(first|then)$/.test(path)) {
    return (
      <div class="control nested">
        <KindPicker race={race} path={path} label={`Schedule ${meaning}`}>
          <span aria-hidden="true">{name}</span>
        </KindPicker>
        {variant.parameters.length > 0 && (
          <Panel key={variant.kind} title="Its parameters" open={variant.kind === "formula"}>
            <Formula tex={variant.formula} />
            {fields}
          </Panel>
        )}
      </div>
    );
  }

  const role = name.startsWith("inertia") ? "inertia" : name;
  return (
    <div class="control group">
      <KindPicker race={race} path={path} label={`${role.charAt(0).toUpperCase()}${role.slice(1)} schedule`}>
        <MathSymbol symbol={symbol} />
        <span class="meaning" title={meaning}>
          {role === "inertia" || role === "growth" ? role : meaning}
        </span>
      </KindPicker>
      <SchedulePlot schedule={getPath(experiment, path)} iterations={experiment.stop.iterations} />
      <IdleNote reason={adviceAt(race, path).idle} />
      {variant.kind === "switch" ? (
        <Panel title={describeSwitch(experiment, path)}>{fields}</Panel>
      ) : (
        <>
          <Formula tex={variant.formula} />
          {fields}
        </>
      )}
    </div>
  );
}

function describeSwitch(experiment: Experiment, path: string): string {
  const [first, then] = ["first", "then"].map((part) => variantAt(experiment, `${path}.${part}`)?.name);
  return `${first} up to n = ${getPath(experiment, `${path}.after`)}, then ${then}`;
}

function Formula({ tex }: { tex: string }) {
  return tex ? (
    <p class="formula">
      <Tex tex={tex} />
    </p>
  ) : null;
}

/** One schedule for each of the last few differences. */
export function ScheduleListControl({ race, path, parameter }: DescribedProps) {
  const { value: schedules, set, refusal } = useSetting<unknown[]>({ race, path });
  return (
    <div class="control group">
      <div class="labelled">
        <span class="meaning">
          <Subscripted text={parameter.meaning} />
        </span>
        <IconButton
          icon="minus"
          label="Remove the last schedule"
          disabled={schedules.length <= 1}
          onClick={() => set(schedules.slice(0, -1))}
        />
        <IconButton
          icon="plus"
          label="Add a schedule"
          onClick={() => set([...schedules, { kind: "none" }])}
        />
      </div>
      <Refusal reason={refusal} />
      {schedules.map((_, index) => (
        <ScheduleControl
          key={index}
          race={race}
          path={`${path}.${index}`}
          parameter={{ ...parameter, symbol: parameter.symbol.replace("ₖ", "₁₂₃₄₅₆₇₈₉".charAt(index)) }}
        />
      ))}
    </div>
  );
}
