import { AXES, allMetrics, chartOf, type MetricId, metricsOf, readSample } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import type { Axis } from "../../race/trace.ts";
import { Segmented } from "../../ui/choice.tsx";
import { Swatch } from "../../ui/palette.tsx";
import type { ViewProps } from "../view.ts";
import { Chart } from "./chart.tsx";
import "./charts.css";

const AXIS_OPTIONS = Object.entries(AXES).map(([axis, { title }]) => ({ value: axis as Axis, label: title }));

const AXIS_NOTES: Record<Axis, string> = {
  iteration: "iterations",
  cost: "cost (gradients + ½ function values)",
  seconds: "seconds spent stepping",
};

export function ChartView({ race, options }: ViewProps) {
  return options.includes("full") ? (
    <ChosenChart race={race} />
  ) : (
    <FixedChart race={race} options={options} />
  );
}

/** The chart that the options name, under its legend. */
function FixedChart({ race, options }: ViewProps) {
  const metric = options.find((word): word is MetricId => word in allMetrics()) ?? chartOf(race).metric.id;
  const axis = options.find((word): word is Axis => word in AXES) ?? "iteration";
  return (
    <figure class="fixed-chart">
      <Legend race={race} metric={metric} axis={axis} />
      <Chart race={race} metric={metric} axis={axis} logX={options.includes("log")} />
    </figure>
  );
}

/** A chart with its legend, and pickers for its metric and axis. */
function ChosenChart({ race }: { race: Race }) {
  const { metric, axis, logX } = chartOf(race);
  return (
    <section class="chart-view" aria-label="Chart">
      <div class="toolbar">
        <Segmented
          label="Metric"
          options={metricsOf(race).map(({ id, title }) => ({ value: id, label: title }))}
          value={metric.id}
          onChange={(id) => race.show({ metric: id })}
        />
        <div class="axis-choice">
          <span class="muted">against</span>
          <Segmented
            label="Horizontal axis"
            options={AXIS_OPTIONS}
            value={axis}
            onChange={(next) => race.show({ axis: next })}
          />
          <label class="check">
            <input type="checkbox" checked={logX} onChange={() => race.show({ log: !logX || undefined })} />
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
function Legend({ race, metric: id, axis }: { race: Race; metric: MetricId; axis: Axis }) {
  const metric = allMetrics()[id];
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
  const { axis, logX } = chartOf(race);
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
