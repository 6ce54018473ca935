import type { ComponentChildren } from "preact";
import { entryOf, familyOf } from "../../engine/catalogue.ts";
import { metricsOf, readSample } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { formatCount, STATUS_TEXT } from "../../ui/format.ts";
import { Swatch, solverColour } from "../../ui/palette.tsx";

interface CardProps {
  race: Race;
  runner: Runner;
}

/** A solver's name and score, around a view of its iterate. If it cannot run, the card says why instead. */
export function SolverCard({ race, runner, children }: CardProps & { children?: ComponentChildren }) {
  const index = runner.index.value;
  const { label } = runner.solver.value;
  const entry = entryOf(runner.solver.value);
  const failure = runner.failure.value;
  const selected = race.selected.value === index;
  return (
    <figure
      class={selected ? "card solver-card selected" : "card solver-card"}
      style={{ "--solver": solverColour(index) }}
      data-status={runner.status.value}
    >
      <figcaption>
        <button
          type="button"
          class="card-title"
          title="Show its controls"
          onClick={() => {
            race.selected.value = index;
          }}
        >
          <Swatch index={index} />
          <span class="ellipsis">{label}</span>
        </button>
        {entry.reconstruction ? (
          <span class="badge">reconstruction</span>
        ) : (
          label === entry.name && <span class="family">{familyOf(entry)}</span>
        )}
        {!failure && <Score race={race} runner={runner} />}
      </figcaption>
      {failure && !failure.crashed ? <p class="card-failure">{failure.message}</p> : children}
      {(!failure || failure.crashed) && <Effort race={race} runner={runner} />}
    </figure>
  );
}

function Score({ race, runner }: CardProps) {
  const [metric] = metricsOf(race);
  const sample = readSample(race, runner);
  if (!metric || !sample) return null;
  const value = metric.format(metric.value(sample, race.scene.value?.info));
  return (
    <span class="score" title={metric.title} data-name={metric.unit ? undefined : metric.title}>
      {metric.unit ? `${value} ${metric.unit}` : value}
    </span>
  );
}

function Effort({ race, runner }: CardProps) {
  const sample = readSample(race, runner);
  const status = runner.status.value;
  const iteration = race.hover.value ? sample?.iteration : runner.iteration.value;
  return (
    <p class="card-foot">
      <span class="ellipsis">
        iteration {formatCount(iteration)} · cost {formatCount(sample?.cost)}
      </span>
      {status !== "running" && (
        <span class="status">{status === "failed" ? "stopped" : STATUS_TEXT[status]}</span>
      )}
    </p>
  );
}

/** Cards without pictures, to go with a stage that draws all solvers in one view. */
export function SolverCards({ race }: { race: Race }) {
  return (
    <div class="plain-cards">
      {race.runners.value.map((runner) => (
        <SolverCard key={runner.id} race={race} runner={runner} />
      ))}
    </div>
  );
}

/** Cards with a drawing in each. */
export function DrawnCards({ race, draw }: { race: Race; draw(runner: Runner): ComponentChildren }) {
  return (
    <div class="drawn-cards">
      {race.runners.value.map((runner) => (
        <SolverCard key={runner.id} race={race} runner={runner}>
          {draw(runner)}
        </SolverCard>
      ))}
    </div>
  );
}
