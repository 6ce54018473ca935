// What can be swept, and what is swept unless the user says otherwise.

import { factsOf } from "../../engine/catalogue.ts";
import type { Axis, Experiment, Measure, Parameter, Stop, Sweep } from "../../engine/core.ts";
import { parametersAt, settingsPath } from "../../race/describe.ts";
import { allMetrics, type Metric } from "../../race/metrics.ts";
import { getPath } from "../../race/paths.ts";
import type { Race } from "../../race/race.ts";

export function measureNamed(measure: Measure): Pick<Metric, "title" | "log" | "higherIsBetter"> {
  return measure === "cost" ? { title: "Cost to reach a target", log: true } : allMetrics()[measure];
}

const USUAL_COUNT = 16;
const USUAL_BUDGET = 100;

/** Every number in a solver, also those inside its schedules, named by its path within the solver. */
export function sweepable(experiment: Experiment, solver: number): Parameter[] {
  const root = `solvers.${solver}`;
  const settings = settingsPath(experiment, solver);
  const under = (path: string): Parameter[] =>
    parametersAt(experiment, path).flatMap((parameter) => {
      const inner = `${path}.${parameter.name}`;
      const name = inner.slice(root.length + 1);
      const value = getPath(experiment, inner);
      const items = Array.isArray(value) ? [...value.keys()] : [];
      switch (parameter.control.kind) {
        case "number":
          return [
            {
              ...parameter,
              name,
              meaning:
                path === settings
                  ? parameter.meaning
                  : `in ${path.slice(settings.length + 1)}: ${parameter.meaning}`,
            },
          ];
        case "schedule":
          return under(inner);
        case "schedules":
          return items.flatMap((index) => under(`${inner}.${index}`));
        case "weights":
          return items.map((index) => ({
            ...parameter,
            name: `${name}.${index}`,
            symbol: parameter.symbol.replace("ₖ", "₁₂₃₄₅₆₇₈₉".charAt(index)),
            control: { kind: "number", min: 0, max: 1, log: false, integer: false },
          }));
        default:
          return [];
      }
    });
  return under(settings);
}

/** An axis over the whole of a parameter's slider. */
export function axisOf({ name, control }: Parameter, count: number): Axis {
  const { min = 0, max = 1, log = false } = control.kind === "number" ? control : {};
  return { parameter: name, from: min, to: max, log, count };
}

/** What can be measured on the race's problem, the most telling first. */
export function measuresOf(race: Race): Exclude<Measure, "cost">[] {
  return factsOf(race.experiment.value.problem).metrics;
}

/** A stop after `amount` of iterations or of cost. No iteration costs less than 1. */
export function budgetOf(amount: number, unit: "iterations" | "cost"): Stop {
  return unit === "cost" ? { iterations: Math.ceil(amount), cost: amount } : { iterations: amount };
}

/** The solver's first two numbers at equal cost, or nothing if it has fewer. */
export function usualSweep(race: Race, solver: number): Sweep | undefined {
  const [x, y] = sweepable(race.experiment.value, solver).map((parameter) => axisOf(parameter, USUAL_COUNT));
  const [measure = "objective"] = measuresOf(race);
  return x && y && { solver, x, y, measure, stop: budgetOf(USUAL_BUDGET, "cost") };
}
