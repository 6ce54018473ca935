import type { Measure } from "../../engine/core.ts";
import { measureNamed } from "./plan.ts";

export interface Shades {
  worst: number;
  best: number;
  /** Whether some values lie beyond `worst`, and share its shade. */
  cut: boolean;
  /** From 0 for the worst to 255 for the best. */
  levelOf(value: number): number;
}

/** The scale reaches this many times as far below the best value as the median lies. */
const REACH = 3;

/** A scale for the values of a map, on which a few runs that are about to diverge do not flatten the rest. */
export function shadesOf(values: number[], measure: Measure): Shades | undefined {
  const { log, higherIsBetter } = measureNamed(measure);
  const sign = higherIsBetter ? 1 : -1;
  const meritOf = (value: number) => sign * (log ? Math.log10(Math.max(value, 1e-16)) : value);
  const valueAt = (merit: number) => (log ? 10 ** (sign * merit) : sign * merit);
  const merits = values.map(meritOf).sort((a, b) => a - b);
  const [lowest, median, top] = [merits[0], merits[merits.length >> 1], merits.at(-1)];
  if (lowest === undefined || median === undefined || top === undefined) return undefined;
  const floor = median < top ? Math.max(lowest, top - REACH * (top - median)) : lowest;
  return {
    worst: valueAt(floor),
    best: valueAt(top),
    cut: floor > lowest,
    levelOf: (value) =>
      top > floor ? Math.round(255 * Math.max((meritOf(value) - floor) / (top - floor), 0)) : 255,
  };
}
