import type { Parameter, Part } from "../../engine/core.ts";
import { choicesAt, parameterAt, parametersAt, partAt } from "../../race/describe.ts";
import { getPath } from "../../race/paths.ts";
import type { Race } from "../../race/race.ts";
import { LIMITS, PRECISIONS } from "../../race/settings.ts";
import { coveredRanges, verdictOf } from "../../race/verdict.ts";
import {
  BoxControl,
  ChoiceControl,
  FlagControl,
  LimitControl,
  TargetControl,
  TypedControl,
} from "./plain-controls.tsx";
import { ScheduleControl, ScheduleListControl } from "./schedule-control.tsx";
import { Slider } from "./slider.tsx";
import { GroupControl, VariantControl } from "./variant-control.tsx";
import "./controls.css";

export interface ControlProps {
  race: Race;
  /** Such as "solvers.0.sigma", "solvers.0.inertia", "problem.blur", "problem.noise.sigma" or "stop.iterations". */
  path: string;
}

export interface DescribedProps extends ControlProps {
  parameter: Parameter;
}

/** The right control for any value in a race's experiment. It renders nothing for a path that names none. */
export function ParameterControl({ race, path }: ControlProps) {
  const props = { race, path };
  const experiment = race.experiment.value;
  const part = partAt(experiment, path);
  const limit = LIMITS[path];
  if (part) return <PartControl {...props} part={part} />;
  if (limit) return <LimitControl {...props} label={limit} />;
  if (path === "precision") return <ChoiceControl {...props} label="Precision" options={PRECISIONS} />;
  if (path === "stop.target") return <TargetControl {...props} />;

  const parameter = parameterAt(experiment, path);
  if (!parameter) return null;
  // Keyed, so that refused text does not follow the control to another parameter.
  const described = { ...props, parameter };
  switch (parameter.control.kind) {
    case "number":
      return <NumberControl key={path} {...described} />;
    case "flag":
      return <FlagControl key={path} {...described} />;
    case "schedule":
      return <ScheduleControl key={path} {...described} />;
    case "schedules":
      return <ScheduleListControl key={path} {...described} />;
    default:
      return <TypedControl key={path} {...described} />;
  }
}

function PartControl({ part: { title, content }, ...props }: ControlProps & { part: Part }) {
  switch (content.kind) {
    case "choice":
      return (
        <ChoiceControl
          {...props}
          label={title}
          options={choicesAt(props.race.experiment.value, props.path)}
        />
      );
    case "group":
      return <GroupControl {...props} label={title} optional={content.optional} />;
    case "kinds":
      return <VariantControl {...props} label={title} optional={content.optional} />;
    case "file":
      // Data is chosen where it is shown.
      return null;
    case "box":
      return <BoxControl {...props} usual={content.usual} />;
  }
}

/** A control for each field of the object at `path`. */
export function ParameterControls({ race, path }: ControlProps) {
  return (
    <>
      {parametersAt(race.experiment.value, path).map(({ name }) => (
        <ParameterControl key={name} race={race} path={`${path}.${name}`} />
      ))}
    </>
  );
}

/** What the guard and the run itself say about a solver's own parameter. */
export function adviceAt(race: Race, path: string): { covered?: [number, number]; idle?: string } {
  const [, index, name] = /^solvers\.(\d+)\.(?:parameters\.)?(\w+)$/.exec(path) ?? [];
  const verdict = verdictOf(race, Number(index));
  if (!verdict) return {};
  const condition = coveredRanges(verdict).find(({ parameter }) => parameter === name);
  const idle = race.runners.value[Number(index)]?.idle.value.find(({ parameter }) => parameter === name);
  return { covered: condition?.range, idle: idle?.reason };
}

function NumberControl({ race, path, parameter: { symbol, meaning, control } }: DescribedProps) {
  const value = getPath(race.experiment.value, path);
  if (control.kind !== "number" || typeof value !== "number") return null;
  const onChange = (next: number) => race.edit(path, next);
  return <Slider {...{ symbol, meaning, value, onChange }} range={control} {...adviceAt(race, path)} />;
}
