import type { Region } from "../../engine/core.ts";
import type { Point } from "../../ui/point.ts";

export interface Size {
  width: number;
  height: number;
}

/** A region of at most `size`, as nearly centred on `centre` as the photo allows. */
export function cropAround(centre: Point, size: Size, photo: Size): Region {
  const [width, height] = [Math.min(size.width, photo.width), Math.min(size.height, photo.height)];
  const start = (middle: number, length: number, limit: number) =>
    Math.min(Math.max(Math.round(middle - length / 2), 0), limit - length);
  return { x: start(centre.x, width, photo.width), y: start(centre.y, height, photo.height), width, height };
}

export function centreOf({ x, y, width, height }: Region): Point {
  return { x: x + width / 2, y: y + height / 2 };
}
