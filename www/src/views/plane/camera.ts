import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { PlaneSpec } from "../../engine/core.ts";
import type { Size } from "../../ui/size.ts";
import {
  type Camera,
  cameraBetween,
  cameraOn,
  distance,
  isInView,
  type Point,
  type Region,
  regionAround,
  toScreen,
} from "./geometry.ts";

const GLIDE_MILLISECONDS = 280;

/** The start and where it is heading, with room to overshoot or to circle. */
function overview({ shape, start, centre, angle, lambda, box }: PlaneSpec): Region {
  const radius = (distance(start, centre) || 1) * (shape === "rotation" ? 1.2 : 0.2);
  const beside = (x: number, y: number): Point => [centre[0] + x, centre[1] + y];
  const points = [start, beside(-radius, -radius), beside(radius, radius)];
  if (shape !== "rotation") {
    // Paths first fall to the valley's floor.
    const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    const along = (start[0] - centre[0]) * cos + (start[1] - centre[1]) * sin;
    points.push(beside(along * cos, along * sin));
  }
  if (lambda > 0) points.push([0, 0]);
  if (box) points.push(centre.map((value) => Math.min(Math.max(value, box[0]), box[1])) as Point);
  return regionAround(points, 1.12);
}

/** The camera for the whole problem. It holds still while the start moves, unless that leaves the view. */
export function useOverview(problem: PlaneSpec, size: Size): Camera {
  const kept = useRef<{ key: string; region: Region }>(undefined);
  const key = JSON.stringify([problem.shape, problem.centre, problem.box]);
  const showsStart = (region: Region) => {
    const camera = cameraOn(region, size);
    return isInView(camera, toScreen(camera, problem.start), 0);
  };
  if (kept.current?.key !== key || !showsStart(kept.current.region)) {
    kept.current = { key, region: overview(problem) };
  }
  const { region } = kept.current;
  return useMemo(() => cameraOn(region, size), [region, size]);
}

/** A camera that glides to `goal` whenever that changes. */
export function useGlide(goal: Camera): Camera {
  const [shown, setShown] = useState(goal);
  useLayoutEffect(() => {
    const resized = shown.width !== goal.width || shown.height !== goal.height;
    if (shown === goal) return;
    if (resized || matchMedia("(prefers-reduced-motion: reduce)").matches) return setShown(goal);
    const began = performance.now();
    const advance = () => {
      const share = (performance.now() - began) / GLIDE_MILLISECONDS;
      setShown(share < 1 ? cameraBetween(shown, goal, 1 - (1 - share) ** 2) : goal);
      if (share < 1) frame = requestAnimationFrame(advance);
    };
    let frame = requestAnimationFrame(advance);
    return () => cancelAnimationFrame(frame);
  }, [JSON.stringify(goal)]);
  return shown;
}
