// From traces to the numbers that are drawn. A log scale is applied here rather than by the chart library,
// which cannot cope with the zeros and the 1e300s of converged and diverged runs.
import type { Sample, SceneInfo } from "../../engine/core.ts";
import type { Metric } from "../../race/metrics.ts";
import type { Axis } from "../../race/trace.ts";
import { formatNumber, powerOfTen } from "../../ui/format.ts";

export interface Projection {
  metric: Metric;
  axis: Axis;
  logX: boolean;
  info?: SceneInfo;
}

export type Line = [x: number[], y: number[]];
export type Range = [low: number, high: number];

/** Where a sample is drawn, if it can be. */
export function project(
  sample: Sample,
  { metric, axis, logX, info }: Projection,
): [number, number] | undefined {
  const value = metric.value(sample, info) ?? Number.NaN;
  const x = logX ? Math.log10(sample[axis]) : sample[axis];
  const y = metric.log ? Math.log10(value) : value;
  return Number.isFinite(x) && Number.isFinite(y) ? [x, y] : undefined;
}

export function lineOf(trace: readonly Sample[], projection: Projection): Line {
  const points = trace.map((sample) => project(sample, projection)).filter((point) => point !== undefined);
  return [points.map(([x]) => x), points.map(([, y]) => y)];
}

export function extent(lists: number[][]): Range | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (const list of lists) {
    for (const value of list) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return low <= high ? [low, high] : undefined;
}

/** A range that holds the lines, within the metric's limits, with a little room. */
export function verticalRange(lines: Line[], metric: Metric): Range {
  let [low, high] = extent(lines.map(([, y]) => y)) ?? [0, 1];
  const start = lines.find(([, y]) => y.length > 0)?.[1][0];
  if (metric.limits && start !== undefined) {
    const [floor, ceiling] = metric.limits(metric.log ? 10 ** start : start);
    low = Math.max(low, metric.log ? Math.log10(floor) : floor);
    high = Math.min(high, metric.log ? Math.log10(ceiling) : ceiling);
  }
  const room = high - low > 1e-6 ? (high - low) * 0.06 : 0.5;
  return [low - room, high + room];
}

/** At most about `count` round values in the range. */
export function linearTicks([low, high]: Range, count: number): number[] {
  const rough = (high - low) / count;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: count + 1 }, (_, index) => (first + index) * step).filter(
    (tick) => tick <= high,
  );
}

/** At most about `count` round values between 10^low and 10^high, as logarithms. */
export function logTicks(low: number, high: number, count: number): number[] {
  const span = high - low;
  if (span < 0.7) return linearTicks([10 ** low, 10 ** high], count).map(Math.log10);
  const stride = Math.ceil(span / count);
  const factors = span * 3 <= count + 1 ? [1, 2, 5] : span < 2 ? [1, 3] : [1];
  const ticks: number[] = [];
  for (let decade = Math.floor(low / stride) * stride; decade <= high; decade += stride) {
    ticks.push(...factors.map((factor) => decade + Math.log10(factor)));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}

export function logTickLabel(tick: number): string {
  return Number.isInteger(tick) && Math.abs(tick) > 3 ? powerOfTen(tick) : formatNumber(10 ** tick);
}
