import type { Range } from "../charts/series.ts";

/** `range` with `share` of its length added at each end. A single value gets room of its own size. */
export function padded([low, high]: Range, share: number): Range {
  const room = high > low ? (high - low) * share : Math.max(Math.abs(low), 1);
  return [low - room, high + room];
}

/** At most about `count` round values in the range. */
export function ticks([low, high]: Range, count: number): number[] {
  const rough = (high - low) / Math.max(count, 2);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.max(count, 2) + 1 }, (_, index) => (first + index) * step).filter(
    (tick) => tick <= high,
  );
}
