import type { Sample, SceneInfo } from "../engine/core.ts";
import { formatCount, formatFixed, formatNumber, formatSeconds } from "../ui/format.ts";
import type { Race } from "./race.ts";
import type { Runner } from "./runner.ts";
import { type Axis, sampleAt } from "./trace.ts";

export type MetricId =
  | "psnr"
  | "ssim"
  | "mse"
  | "distance"
  | "objective"
  | "gap"
  | "step"
  | "second_step"
  | "rejected"
  | "movement";

export interface Metric {
  id: MetricId;
  title: string;
  unit?: string;
  log: boolean;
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

export const METRICS: Record<MetricId, Metric> = {
  psnr: {
    id: "psnr",
    title: "PSNR",
    unit: "dB",
    log: false,
    value: (sample) => sample.psnr,
    format: (value) => formatFixed(value, 2),
    limits: (start) => [Math.min(start, 0), Infinity],
  },
  ssim: {
    id: "ssim",
    title: "SSIM",
    log: false,
    value: (sample) => sample.ssim,
    format: (value) => formatFixed(value, 4),
  },
  mse: { id: "mse", title: "MSE", value: (sample) => sample.mse, ...falling },
  distance: { id: "distance", title: "Distance", value: (sample) => sample.distance, ...falling },
  objective: { id: "objective", title: "Objective", value: (sample) => sample.objective, ...falling },
  gap: {
    id: "gap",
    title: "Objective gap",
    value: ({ objective }, info) =>
      objective === undefined || info?.optimum === undefined ? undefined : objective - info.optimum,
    ...falling,
  },
  step: {
    id: "step",
    title: "Step size",
    log: true,
    scattered: true,
    value: (sample) => sample.step,
    format: formatNumber,
  },
  second_step: {
    id: "second_step",
    title: "Second step size",
    log: true,
    value: (sample) => sample.second_step,
    format: formatNumber,
  },
  rejected: {
    id: "rejected",
    title: "Rejected trials",
    log: false,
    value: (sample) => sample.rejected,
    format: formatCount,
  },
  movement: { id: "movement", title: "Movement", value: (sample) => sample.movement, ...falling },
};

export const AXES: Record<Axis, { title: string; format(value: number | undefined): string }> = {
  iteration: { title: "Iterations", format: formatCount },
  cost: { title: "Cost", format: formatCount },
  seconds: { title: "Time", format: formatSeconds },
};

/** What can be measured on the race's problem, the most telling first. */
export function metricsOf(race: Race): Metric[] {
  const { problem } = race.experiment.value;
  const info = race.scene.value?.info;
  const ids: MetricId[] = [];
  if (problem.kind === "deblur" && problem.truth) ids.push("psnr", "ssim");
  if (problem.kind === "regression") ids.push("mse");
  if (problem.kind === "plane") ids.push("distance");
  if (info?.has_value ?? true) ids.push(info?.optimum === undefined ? "objective" : "gap");
  ids.push("step", "rejected");
  return ids.map((id) => METRICS[id]);
}

/** What the race's main chart shows. The small charts and the exports follow it. */
export function chartOf(race: Race): { metric: Metric; axis: Axis; logX: boolean } {
  const { metric: chosen, axis = "iteration", log = false } = race.display.value;
  const metrics = metricsOf(race);
  return { metric: metrics.find(({ id }) => id === chosen) ?? metrics[0] ?? METRICS.step, axis, logX: log };
}

/** The sample to show for a solver: the one under the pointer on a chart, or else the current one. */
export function readSample(race: Race, runner: Runner): Sample | undefined {
  const hover = race.hover.value;
  return hover ? sampleAt(runner.trace.value, hover.axis, hover.value) : runner.current.value;
}
