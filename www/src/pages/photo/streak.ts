import type { Blur } from "../../engine/core.ts";
import type { Point } from "../../ui/point.ts";

const tenths = (value: number) => Math.round(10 * value) / 10;

/** The motion blur that smears a point from one end to the other. A slip of the pointer gives none. */
export function streakBlur(from: Point, to: Point): Extract<Blur, { kind: "motion" }> | undefined {
  const length = tenths(Math.hypot(to.x - from.x, to.y - from.y));
  const degrees = (Math.atan2(from.y - to.y, to.x - from.x) * 180) / Math.PI;
  return length < 2 ? undefined : { kind: "motion", length, angle: tenths((degrees + 360) % 180) % 180 };
}
