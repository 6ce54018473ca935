import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { PlaneSpec } from "../../engine/core.ts";
import { lane, poolSize } from "../../engine/pool.ts";
import { type Camera, coordinates, type Point, toPlane, toScreen } from "./geometry.ts";
import { latestOnly } from "./latest.ts";
import { gridFor, type Relief, reliefOf } from "./relief.ts";

/** The problem's relief as `camera` sees it, or the one before while that is being sampled. */
function useRelief(problem: PlaneSpec, camera: Camera): Relief | undefined {
  const [relief, setRelief] = useState<Relief>();
  const request = useMemo(latestOnly, []);
  // The contours go on under the box's shade, and do not depend on the start.
  const unbounded = { ...problem, kind: "plane" as const, box: undefined, start: problem.centre };

  useLayoutEffect(() => {
    request(async () => {
      const grid = gridFor(camera);
      setRelief(reliefOf(camera, grid, await lane(poolSize - 1).call("sampleField", unbounded, grid)));
    });
  }, [JSON.stringify([unbounded, camera])]);
  return relief;
}

interface LandscapeProps {
  problem: PlaneSpec;
  camera: Camera;
  /** Where the camera is going. The relief is sampled for this, and stretched on the way. */
  goal: Camera;
}

/** What lies under the paths: contours or arrows, the axes and the box. A drag does not repaint it. */
export function Landscape({ problem, camera, goal }: LandscapeProps) {
  const relief = useRelief(problem, goal);
  const { box } = problem;
  return useMemo(() => {
    const { width, height } = camera;
    const near = ([x, y]: Point): Point => [
      Math.min(Math.max(x, -9), width + 9),
      Math.min(Math.max(y, -9), height + 9),
    ];
    const [x, y] = near(toScreen(camera, [0, 0]));
    const rectangle = (a: Point, b: Point) => `M${coordinates(a)}H${b[0]}V${b[1]}H${a[0]}Z`;
    const [low, high] = box?.map((bound) => near(toScreen(camera, [bound, bound]))) ?? [];
    return (
      <svg class="landscape" aria-hidden="true">
        {relief && <Lines relief={relief} camera={camera} />}
        <path class="axes" d={`M0 ${y}H${width}M${x} 0V${height}`} />
        {low && high && (
          <path class="outside" d={rectangle([-9, -9], [width + 9, height + 9]) + rectangle(low, high)} />
        )}
      </svg>
    );
  }, [relief, camera, box?.[0], box?.[1]]);
}

/** Beyond this a stretched relief shows nothing of use, and is slow to paint. */
const MOST_STRETCH = 30;

function Lines({ relief, camera }: { relief: Relief; camera: Camera }) {
  const stretch = camera.scale / relief.camera.scale;
  if (stretch > MOST_STRETCH) return null;
  const corner = toScreen(camera, toPlane(relief.camera, [0, 0]));
  return (
    <g transform={`translate(${coordinates(corner)}) scale(${stretch})`}>
      {relief.levels.map((data, level) => (
        <path key={level} class="level" d={data} style={{ "--level": level + 1 }} />
      ))}
      {relief.flow && <path class="flow" d={relief.flow} />}
    </g>
  );
}
