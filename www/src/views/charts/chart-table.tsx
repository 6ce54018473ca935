import { useLayoutEffect, useState } from "preact/hooks";
import { AXES, type Metric } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import { type Axis, sampleAt } from "../../race/trace.ts";

const ROWS = 10;
/** Rewriting the table with every frame would make it impossible to read aloud. */
const REFRESH_MILLISECONDS = 1000;

interface TableProps {
  race: Race;
  metric: Metric;
  axis: Axis;
  title: string;
}

/** A chart's values at even steps along its axis, for screen readers. */
export function ChartTable({ race, metric, axis, title }: TableProps) {
  const runners = race.runners.value;
  const busy = runners.some((runner) => runner.status.value === "running");
  const [, setRevisions] = useState("");
  useLayoutEffect(() => {
    if (!busy) return;
    const refresh = () => setRevisions(runners.map((runner) => runner.revision.peek()).join());
    const timer = setInterval(refresh, REFRESH_MILLISECONDS);
    return () => clearInterval(timer);
  }, [runners, busy]);

  const traces = runners.map((runner) => (busy ? runner.trace.peek() : runner.trace.value));
  const end = Math.max(0, ...traces.map((trace) => trace.at(-1)?.[axis] ?? 0));
  const even = Array.from({ length: ROWS + 1 }, (_, row) => (end * row) / ROWS);
  const stops = [...new Set(axis === "seconds" ? even : even.map(Math.floor))];
  const info = race.scene.value?.info;

  return (
    <div class="visually-hidden">
      <table>
        <caption>{title}</caption>
        <thead>
          <tr>
            <th scope="col">{AXES[axis].title}</th>
            {runners.map((runner) => (
              <th key={runner.id} scope="col">
                {runner.solver.value.label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {stops.map((stop, row) => (
            <tr key={row}>
              <th scope="row">{AXES[axis].format(stop)}</th>
              {traces.map((trace, column) => {
                const reached = (trace.at(-1)?.[axis] ?? -1) >= stop;
                const sample = reached ? sampleAt(trace, axis, stop) : undefined;
                return <td key={column}>{metric.format(sample && metric.value(sample, info))}</td>;
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
