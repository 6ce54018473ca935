import { effect } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { AXES, allMetrics, type MetricId, readSample } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import type { Axis } from "../../race/trace.ts";
import { theme } from "../../ui/theme.ts";
import { ChartTable } from "./chart-table.tsx";
import { Plot, type PlotData } from "./plot.ts";
import { extent, lineOf, type Projection, project, verticalRange } from "./series.ts";

export interface ChartProps {
  race: Race;
  metric: MetricId;
  axis?: Axis;
  logX?: boolean;
}

function dataOf(race: Race, projection: Projection): PlotData {
  const runners = race.runners.value;
  const lines = runners.map((runner) => lineOf(runner.trace.value, projection));
  const ghosts = runners.map((runner) => lineOf(runner.ghost.value, projection));
  const dots = runners.map((runner) => {
    const sample = readSample(race, runner);
    return sample && project(sample, projection);
  });
  const all = [...lines, ...ghosts];
  const [first, last] = extent(all.map(([x]) => x)) ?? [0, 0];
  // A race of known length keeps its axis still, unless it could end far short of it.
  const { iterations, cost, seconds, tolerance, target } = race.experiment.value.stop;
  const open = projection.axis !== "iteration" || [cost, seconds, tolerance, target].some(Boolean);
  const end = open ? last : projection.logX ? Math.log10(iterations) : iterations;
  const start = projection.logX ? first : 0;
  return {
    lines,
    ghosts,
    dots,
    x: [start, end > start ? end : start + 1],
    y: verticalRange(all, projection.metric),
  };
}

/** One metric of every solver, live. It fills its box, and its least height is the CSS variable --chart-height. */
export function Chart({ race, metric: id, axis = "iteration", logX = false }: ChartProps) {
  const box = useRef<HTMLDivElement>(null);
  const metric = allMetrics()[id];
  const solvers = race.runners.value.length;

  useLayoutEffect(() => {
    if (!box.current) return;
    const onHover = (x: number | undefined) => {
      race.hover.value = x === undefined ? undefined : { axis, value: logX ? 10 ** x : x };
    };
    const plot = new Plot(box.current, {
      solvers,
      logX,
      logY: metric.log,
      wholeX: axis !== "seconds" && !logX,
      scattered: metric.scattered,
      onHover,
    });
    let frame = 0;
    const stop = effect(() => {
      const data = dataOf(race, { metric, axis, logX, info: race.scene.value?.info });
      cancelAnimationFrame(frame);
      // With another number of solvers, this plot is about to be replaced.
      if (data.lines.length === solvers) frame = requestAnimationFrame(() => plot.show(data));
    });
    return () => {
      stop();
      cancelAnimationFrame(frame);
      plot.destroy();
      onHover(undefined);
    };
  }, [race, metric, axis, logX, solvers, theme.value]);

  const title = `${metric.title} against ${AXES[axis].title.toLowerCase()}`;
  return (
    <div class="chart">
      <div class="plot" ref={box} role="img" aria-label={`Chart of ${title}. A table follows.`} />
      <ChartTable race={race} metric={metric} axis={axis} title={title} />
    </div>
  );
}
