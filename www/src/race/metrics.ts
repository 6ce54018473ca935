import { factsOf, theCatalogue } from "../engine/catalogue.ts";
import type { MetricEntry, Sample, SceneInfo } from "../engine/core.ts";
import { formatCount, formatFixed, formatNumber, formatSeconds } from "../ui/format.ts";
import type { Race } from "./race.ts";
import type { Runner } from "./runner.ts";
import { type Axis, sampleAt } from "./trace.ts";

export type MetricId = MetricEntry["id"] | keyof typeof OF_THE_RUN;

export interface Metric {
  id: MetricId;
  title: string;
  unit?: string;
  log: boolean;
  higherIsBetter?: boolean;
  /** It jumps from one iteration to the next, so points show it better than a line. */
  scattered?: boolean;
  value(sample: Sample, info: SceneInfo | undefined): number | undefined;
  format(value: number | undefined): string;
  /** Values past these are off the chart, so that one diverging solver does not flatten the rest. */
  limits?(start: number): [number, number];
}

const falling = {
  log: true,
  format: formatNumber,
  limits: (start: number): [number, number] => [0, start * 1e3],
};

/** What a chart can show besides the catalogue's metrics. */
const OF_THE_RUN = {
  gap: {
    title: "Objective gap",
    value: ({ objective }, info) =>
      objective === undefined || info?.optimum === undefined ? undefined : objective - info.optimum,
    ...falling,
  },
  step: {
    title: "Step size",
    log: true,
    scattered: true,
    value: (sample) => sample.step,
    format: formatNumber,
  },
  second_step: {
    title: "Second step size",
    log: true,
    value: (sample) => sample.second_step,
    format: formatNumber,
  },
  rejected: {
    title: "Rejected trials",
    log: false,
    value: (sample) => sample.rejected,
    format: formatCount,
  },
  movement: { title: "Movement", value: (sample) => sample.movement, ...falling },
} satisfies Record<string, Omit<Metric, "id">>;

function fromCatalogue({ id, title: named, decimals }: MetricEntry): Metric {
  const [title = named, unit] = named.split(/ \(|\)/);
  const shared = { id, title, unit, value: (sample: Sample) => sample[id] };
  if (decimals === undefined) return { ...shared, ...falling };
  return {
    ...shared,
    log: false,
    higherIsBetter: true,
    // A unit takes the room of one decimal.
    format: (value) => formatFixed(value, unit ? decimals - 1 : decimals),
    limits: (start) => [Math.min(start, 0), Infinity],
  };
}

let all: Record<MetricId, Metric> | undefined;

/** Every metric, by id. The catalogue is there only once the core has started. */
export function allMetrics(): Record<MetricId, Metric> {
  all ??= Object.fromEntries([
    ...theCatalogue().metrics.map((entry) => [entry.id, fromCatalogue(entry)]),
    ...Object.entries(OF_THE_RUN).map(([id, metric]) => [id, { id, ...metric }]),
  ]) as Record<MetricId, Metric>;
  return all;
}

export const AXES: Record<Axis, { title: string; format(value: number | undefined): string }> = {
  iteration: { title: "Iterations", format: formatCount },
  cost: { title: "Cost", format: formatCount },
  seconds: { title: "Time", format: formatSeconds },
};

/** What can be measured on the race's problem, the most telling first. */
export function metricsOf(race: Race): Metric[] {
  const hasOptimum = race.scene.value?.info.optimum !== undefined;
  const ids = [...factsOf(race.experiment.value.problem).metrics, "step", "rejected"] as const;
  return ids.map((id) => allMetrics()[id === "objective" && hasOptimum ? "gap" : id]);
}

/** What the race's main chart shows. The small charts and the exports follow it. */
export function chartOf(race: Race): { metric: Metric; axis: Axis; logX: boolean } {
  const { metric: chosen, axis = "iteration", log = false } = race.display.value;
  const metrics = metricsOf(race);
  return {
    metric: metrics.find(({ id }) => id === chosen) ?? metrics[0] ?? allMetrics().step,
    axis,
    logX: log,
  };
}

/** The sample to show for a solver: the one under the pointer on a chart, or else the current one. */
export function readSample(race: Race, runner: Runner): Sample | undefined {
  const hover = race.hover.value;
  return hover ? sampleAt(runner.trace.value, hover.axis, hover.value) : runner.current.value;
}
