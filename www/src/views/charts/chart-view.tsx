import { type Signal, signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Race } from "../../race/race.ts";
import type { Axis } from "../../race/trace.ts";
import { Segmented } from "../../ui/choice.tsx";
import { Swatch } from "../../ui/palette.tsx";
import { Chart } from "./chart.tsx";
import { AXES, METRICS, type Metric, type MetricId, metricsOf, readSample } from "../../race/metrics.ts";

export interface ChartChoice {
  /** Left out, or not measurable on the problem, it is the problem's main metric. */
  metric?: MetricId;
  axis: Axis;
  logX?: boolean;
}

const choices = new WeakMap<Race, Signal<ChartChoice>>();

/** What a race's chart shows. The small charts and the exports follow it. */
export function chartChoice(race: Race): Signal<ChartChoice> {
  const choice = choices.get(race) ?? signal<ChartChoice>({ axis: "iteration" });
  choices.set(race, choice);
  return choice;
}

export function chosenMetric(race: Race): Metric {
  const metrics = metricsOf(race);
  return metrics.find(({ id }) => id === chartChoice(race).value.metric) ?? metrics[0] ?? METRICS.step;
}

const AXIS_OPTIONS = Object.entries(AXES).map(([axis, { title }]) => ({ value: axis as Axis, label: title }));

const AXIS_NOTES: Record<Axis, string> = {
  iteration: "iterations",
  cost: "cost (gradients + ½ function values)",
  seconds: "seconds spent stepping",
};

/** A chart with its legend, and pickers for its metric and axis. */
export function ChartView({ race, initial }: { race: Race; initial?: ChartChoice }) {
  const choice = chartChoice(race);
  useMemo(() => {
    if (initial) choice.value = initial;
  }, [choice]);
  const { axis, logX } = choice.value;
  const metric = chosenMetric(race);
  const choose = (change: Partial<ChartChoice>) => {
    choice.value = { ...choice.value, ...change };
  };

  return (
    <section class="chart-view" aria-label="Chart">
      <div class="toolbar">
        <Segmented
          label="Metric"
          options={metricsOf(race).map(({ id, title }) => ({ value: id, label: title }))}
          value={metric.id}
          onChange={(id) => choose({ metric: id })}
        />
        <div class="axis-choice">
          <span class="muted">against</span>
          <Segmented
            label="Horizontal axis"
            options={AXIS_OPTIONS}
            value={axis}
            onChange={(next) => choose({ axis: next })}
          />
          <label class="check">
            <input type="checkbox" checked={logX ?? false} onChange={() => choose({ logX: !logX })} />
            <span>log</span>
          </label>
        </div>
      </div>
      <Chart race={race} metric={metric.id} axis={axis} logX={logX} />
      <Legend race={race} metric={metric.id} axis={axis} />
    </section>
  );
}

/** The solvers with their values, read at the pointer while it is over a chart. */
export function Legend({ race, metric: id, axis }: { race: Race; metric: MetricId; axis: Axis }) {
  const metric = METRICS[id];
  const runners = race.runners.value;
  const hover = race.hover.value;
  const at =
    hover && AXES[hover.axis].format(hover.axis === "seconds" ? hover.value : Math.floor(hover.value));
  return (
    <div class="legend">
      {runners.map((runner) => {
        const sample = readSample(race, runner);
        return (
          <span key={runner.id} class="legend-entry">
            <Swatch index={runner.index.value} />
            <span class="ellipsis">{runner.solver.value.label}</span>
            <strong>{metric.format(sample && metric.value(sample, race.scene.value?.info))}</strong>
          </span>
        );
      })}
      {runners.some((runner) => runner.ghost.value.length > 0) && (
        <button
          type="button"
          class="link"
          title="Faint curves are from before the last change"
          onClick={() => race.clearGhosts()}
        >
          Clear ghosts
        </button>
      )}
      <span class="axis-note">
        {metric.unit ? `${metric.title} in ${metric.unit}` : metric.title}{" "}
        {hover ? `at ${hover.axis === "seconds" ? "" : hover.axis} ${at}` : `against ${AXIS_NOTES[axis]}`}
      </span>
    </div>
  );
}

/** Every metric at once, against the main chart's axis. */
export function AllCharts({ race }: { race: Race }) {
  const { axis, logX } = chartChoice(race).value;
  return (
    <div class="all-charts">
      {metricsOf(race).map(({ id, title, unit }) => (
        <figure key={id}>
          <figcaption>{unit ? `${title} (${unit})` : title}</figcaption>
          <Chart race={race} metric={id} axis={axis} logX={logX} />
        </figure>
      ))}
    </div>
  );
}
