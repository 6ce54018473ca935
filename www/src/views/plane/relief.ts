// From a sampled field to the lines that show it.
import { contours } from "d3-contour";
import type { Field, Grid } from "../../engine/worker/plane.ts";
import { arrowhead, type Camera, coordinates, type Point, toPlane } from "./geometry.ts";

const LEVELS = 15;
/** Pixels between the nodes of the grid. */
const CELL = 6;
/** The grid overhangs the box by this many cells, which hides the edges along which contours are closed. */
const OVERHANG = 2;
/** Nodes between the arrows of a field that has no contours. */
const ARROW_STRIDE = 6;

/** SVG path data, for one camera. */
export interface Relief {
  camera: Camera;
  /** The regions below each level, from the highest. */
  levels: string[];
  /** The direction of −F, where there is no objective. */
  flow: string;
}

function nodeOnScreen(column: number, row: number): Point {
  return [(column - OVERHANG) * CELL, (row - OVERHANG) * CELL];
}

export function gridFor(camera: Camera): Grid {
  const count = (pixels: number) => Math.ceil(pixels / CELL) + 1 + 2 * OVERHANG;
  const [columns, rows] = [count(camera.width), count(camera.height)];
  const [left, top] = toPlane(camera, nodeOnScreen(0, 0));
  const [right, bottom] = toPlane(camera, nodeOnScreen(columns - 1, rows - 1));
  return { left, right, bottom, top, columns, rows };
}

export function reliefOf(camera: Camera, grid: Grid, { nodes, optimum }: Field): Relief {
  return optimum === undefined
    ? { camera, levels: [], flow: flowOf(grid, nodes) }
    : { camera, levels: levelsOf(grid, nodes, optimum), flow: "" };
}

/** Levels are evenly spaced in the root of the gap, which spaces a quadratic's ellipses evenly. */
function levelsOf({ columns, rows }: Grid, nodes: Float64Array, optimum: number): string[] {
  const depths = Array.from(
    { length: columns * rows },
    (_, node) => -Math.sqrt(Math.max((nodes[3 * node] ?? 0) - optimum, 0)),
  );
  const shallowest = depths.reduce((a, b) => Math.min(a, b));
  const deepest = depths.reduce((a, b) => Math.max(a, b));
  if (!(deepest > shallowest && Number.isFinite(shallowest))) return [];
  const tracer = contours().size([columns, rows]);
  return Array.from({ length: LEVELS }, (_, level) => {
    const depth = shallowest + ((deepest - shallowest) * (level + 0.6)) / LEVELS;
    const rings = tracer.contour(depths, depth).coordinates.flat();
    // The tracer puts each node at the middle of a unit square.
    const corner = ([x = 0, y = 0]: number[]) => coordinates(nodeOnScreen(x - 0.5, y - 0.5));
    return rings.map((ring) => `M${ring.map(corner).join("L")}Z`).join("");
  });
}

function flowOf({ columns, rows }: Grid, nodes: Float64Array): string {
  const arrows: { at: Point; push: Point }[] = [];
  for (let row = ARROW_STRIDE - 1; row < rows; row += ARROW_STRIDE) {
    for (let column = ARROW_STRIDE - 1; column < columns; column += ARROW_STRIDE) {
      const [, x = 0, y = 0] = nodes.subarray(3 * (row * columns + column));
      arrows.push({ at: nodeOnScreen(column, row), push: [-x, y] });
    }
  }
  const strongest = Math.max(...arrows.map(({ push }) => Math.hypot(...push)));
  const draw = ({ at, push }: (typeof arrows)[number]) => {
    const strength = Math.hypot(...push);
    if (!(strength > 0)) return "";
    const half = (0.36 * CELL * ARROW_STRIDE * Math.sqrt(strength / strongest)) / strength;
    const end = (side: number): Point => [at[0] + side * half * push[0], at[1] + side * half * push[1]];
    return `M${coordinates(end(-1))}L${coordinates(end(1))}${arrowhead(end(-1), end(1), 4)}`;
  };
  return arrows.map(draw).join("");
}
