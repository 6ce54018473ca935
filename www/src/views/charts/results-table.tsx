import { type Metric, metricsOf, readSample } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { formatCount, formatSeconds, STATUS_TEXT } from "../../ui/format.ts";
import { Swatch } from "../../ui/palette.tsx";
import { Scroller } from "../../ui/panel.tsx";

/** Every solver's current values, or those under the pointer on a chart. */
export function ResultsTable({ race }: { race: Race }) {
  const metrics = metricsOf(race);
  return (
    <Scroller label="Current values">
      <table class="table results">
        <thead>
          <tr>
            <th scope="col">Solver</th>
            <th scope="col">Status</th>
            <th scope="col">Iteration</th>
            {metrics.map(({ id, title, unit }) => (
              <th key={id} scope="col">
                {unit ? `${title} (${unit})` : title}
              </th>
            ))}
            <th scope="col" title="Gradients + ½ function values">
              Cost
            </th>
            <th scope="col">Time</th>
          </tr>
        </thead>
        <tbody>
          {race.runners.value.map((runner) => (
            <ResultRow key={runner.id} race={race} runner={runner} metrics={metrics} />
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function ResultRow({ race, runner, metrics }: { race: Race; runner: Runner; metrics: Metric[] }) {
  const sample = readSample(race, runner);
  const status = runner.status.value;
  const paused = status === "running" && !race.clock.playing.value && !runner.busy.value;
  return (
    <tr data-status={paused ? "paused" : status}>
      <th scope="row">
        <Swatch index={runner.index.value} /> {runner.solver.value.label}
      </th>
      <td class="status">
        {paused ? "paused" : runner.failure.value?.crashed ? "stopped" : STATUS_TEXT[status]}
      </td>
      <td data-column="iteration">{formatCount(sample?.iteration)}</td>
      {metrics.map((metric) => (
        <td key={metric.id} data-column={metric.id}>
          {metric.format(sample && metric.value(sample, race.scene.value?.info))}
        </td>
      ))}
      <td data-column="cost">{formatCount(sample?.cost)}</td>
      <td data-column="seconds">{formatSeconds(sample?.seconds)}</td>
    </tr>
  );
}
