// Between the plane and the screen. Both axes have one scale, so angles are true.
import type { Size } from "../../ui/size.ts";

export type Point = [x: number, y: number];

/** A rectangle of the plane that has to be in view. */
export interface Region {
  centre: Point;
  /** Half its width and half its height. */
  reach: Point;
}

/** What a box on the screen shows. */
export interface Camera {
  width: number;
  height: number;
  centre: Point;
  /** Pixels for each unit of the plane. */
  scale: number;
}

/** Closer than this, rounding would show in the contours. */
const LEAST_REACH = 1e-6;

/** The region that holds `points`, enlarged by the factor `room`. */
export function regionAround(points: readonly Point[], room: number): Region {
  const along = (axis: 0 | 1) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { middle: (low + high) / 2, reach: Math.max(((high - low) / 2) * room, LEAST_REACH) };
  };
  const [x, y] = [along(0), along(1)];
  return { centre: [x.middle, y.middle], reach: [x.reach, y.reach] };
}

/** Shows the region, with room around it for labels. */
export function cameraOn({ centre, reach }: Region, { width, height, em }: Size): Camera {
  const room = (side: number) => Math.max(side / 2 - 1.8 * em, side / 4);
  return { width, height, centre, scale: Math.min(room(width) / reach[0], room(height) / reach[1]) };
}

/** The camera a `share` of the way through a move, in which the one point that can stay still does. */
export function cameraBetween(from: Camera, to: Camera, share: number): Camera {
  const scale = from.scale * (to.scale / from.scale) ** share;
  const shrinkage = 1 / to.scale - 1 / from.scale;
  const weight = Math.abs(shrinkage) * scale < 1e-6 ? share : (1 / scale - 1 / from.scale) / shrinkage;
  const mix = (axis: 0 | 1) => from.centre[axis] + (to.centre[axis] - from.centre[axis]) * weight;
  return { ...to, scale, centre: [mix(0), mix(1)] };
}

export function toScreen({ width, height, centre, scale }: Camera, [x, y]: Point): Point {
  return [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale];
}

export function toPlane({ width, height, centre, scale }: Camera, [x, y]: Point): Point {
  return [centre[0] + (x - width / 2) / scale, centre[1] - (y - height / 2) / scale];
}

/** How far outside the box things are still drawn, in pixels. */
const MARGIN = 20;

export function isInView({ width, height }: Camera, [x, y]: Point, margin = MARGIN): boolean {
  return x >= -margin && x <= width + margin && y >= -margin && y <= height + margin;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** The part of a line on the screen that is in view. A diverging path would take seconds to dash in full. */
export function clip({ width, height }: Camera, from: Point, to: Point): [Point, Point] | undefined {
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1] as const) {
    const run = to[axis] - from[axis];
    const [low, high] = [-MARGIN - from[axis], (axis === 0 ? width : height) + MARGIN - from[axis]];
    if (run === 0 && (low > 0 || high < 0)) return undefined;
    if (run === 0) continue;
    enter = Math.max(enter, Math.min(low / run, high / run));
    leave = Math.min(leave, Math.max(low / run, high / run));
  }
  const at = (share: number): Point =>
    share === 1 ? to : [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
  return enter <= leave ? [enter === 0 ? from : at(enter), at(leave)] : undefined;
}

export function coordinates([x, y]: Point): string {
  return `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
}

/** SVG path data for a line through points on the screen, without what is out of view or too small to see. */
export function polyline(camera: Camera, points: readonly Point[]): string {
  let data = "";
  let [last] = points;
  let pen: Point | undefined;
  for (const point of points) {
    if (!last || distance(last, point) < 0.5) continue;
    const piece = clip(camera, last, point);
    last = point;
    if (!piece) continue;
    data += `${piece[0] === pen ? "" : `M${coordinates(piece[0])}`}L${coordinates(piece[1])}`;
    pen = piece[1];
  }
  return data;
}

/** SVG path data for the two barbs of an arrow that ends at `to`. */
export function arrowhead(from: Point, to: Point, size: number): string {
  const angle = Math.atan2(from[1] - to[1], from[0] - to[0]);
  const barb = (turn: number) =>
    coordinates([to[0] + size * Math.cos(angle + turn), to[1] + size * Math.sin(angle + turn)]);
  return `M${barb(0.45)}L${coordinates(to)}L${barb(-0.45)}`;
}
