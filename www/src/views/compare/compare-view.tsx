import { ParameterControl } from "../controls/parameter-control.tsx";
import type { ViewProps } from "../view.ts";
import { ManyCases } from "./many-cases.tsx";
import { Tune } from "./tune.tsx";
import "./compare.css";

const BUDGET = ["stop.iterations", "stop.cost", "stop.target"];

/** A fair comparison: one budget, equal tuning, and many cases. */
export function CompareView({ race }: ViewProps) {
  const { cost, seconds, target } = race.experiment.value.stop;
  return (
    <div class="compare">
      <section aria-label="Budget">
        <h3>Budget</h3>
        <p class="note">
          Every run here stops as the race does.{" "}
          {(cost ?? seconds ?? target) === undefined &&
            "Equal iterations favour a method that spends more on each; a limit on the cost is fairer."}
        </p>
        <div class="budget">
          {BUDGET.map((path) => (
            <ParameterControl key={path} race={race} path={path} />
          ))}
        </div>
      </section>
      <Tune race={race} />
      <ManyCases race={race} />
    </div>
  );
}
