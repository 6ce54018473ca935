// A kernel being drawn: a square of weights from 0 to 1.
import type { Kernel } from "../../engine/core.ts";
import type { Point } from "../../ui/point.ts";

export type Sketch = number[][];

export function blankSketch(side: number): Sketch {
  return Array.from({ length: side }, () => new Array<number>(side).fill(0));
}

/** The kernel in the middle of a square, with its largest weight at 1. */
export function sketchOf({ width, height, weights }: Kernel, side: number): Sketch {
  const largest = weights.reduce((a, b) => Math.max(a, b));
  const [left, top] = [(side - width) >> 1, (side - height) >> 1];
  const at = (x: number, y: number) => (x >= 0 && x < width ? (weights[y * width + x] ?? 0) : 0);
  return blankSketch(side).map((row, y) => row.map((_, x) => Math.max(at(x - left, y - top) / largest, 0)));
}

/** Adds or rubs out a soft line, in units of cells. A cell's centre has whole coordinates. */
export function stroke(sketch: Sketch, from: Point, to: Point, erase: boolean): Sketch {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const distance = (x: number, y: number) => {
    const along = ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy) || 0;
    const nearest = Math.min(Math.max(along, 0), 1);
    return Math.hypot(x - from.x - nearest * dx, y - from.y - nearest * dy);
  };
  return sketch.map((row, y) =>
    row.map((weight, x) => {
      if (erase) return distance(x, y) < 1 ? 0 : weight;
      return Math.max(weight, 1 - distance(x, y));
    }),
  );
}

/** What is drawn, without its empty margins, which would only shift the picture. Two decimals keep links short. */
export function drawnRows(sketch: Sketch): number[][] | undefined {
  const rows = sketch.map((row) => row.map((weight) => Math.round(100 * weight) / 100));
  const usedRows = rows.map((row) => row.some(Boolean));
  const usedColumns = rows.map((_, x) => rows.some((row) => row[x]));
  const trim = <T>(items: T[], used: boolean[]) =>
    items.slice(used.indexOf(true), used.lastIndexOf(true) + 1);
  return usedRows.includes(true) ? trim(rows, usedRows).map((row) => trim(row, usedColumns)) : undefined;
}
