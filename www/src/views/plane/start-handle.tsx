import { useRef } from "preact/hooks";
import { formatNumber } from "../../ui/format.ts";
import type { Drag } from "./drag.ts";
import { type Camera, coordinates, isInView, type Point, toPlane, toScreen } from "./geometry.ts";

const KEYS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const KEY_PIXELS = 8;
/** The handle stays this many pixels inside the box. */
const INSET = 6;

/** The point of the plane at a place on the screen, with no more digits than a pixel is worth. */
function pointAt(camera: Camera, [x, y]: Point): Point {
  const inside = (value: number, side: number) => Math.min(Math.max(value, INSET), side - INSET);
  const decimals = Math.min(Math.max(Math.ceil(Math.log10(camera.scale)), 0), 12);
  const point = toPlane(camera, [inside(x, camera.width), inside(y, camera.height)]);
  return point.map((value) => Number(value.toFixed(decimals))) as Point;
}

/** The start point, to drag or to move with the arrow keys. */
export function StartHandle({ drag, start, camera }: { drag: Drag; start: Point; camera: Camera }) {
  const grip = useRef<Point>(undefined);
  const [x, y] = toScreen(camera, start);
  if (!grip.current && !isInView(camera, [x, y], 0)) return null;
  const release = () => {
    grip.current = undefined;
    drag.release();
  };
  return (
    <button
      type="button"
      class="start-handle"
      style={{ transform: `translate(${coordinates([x, y]).replace(" ", "px, ")}px)` }}
      aria-label={`Start, at ${start.map((value) => formatNumber(value)).join(", ")}. The arrow keys move it.`}
      onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
        currentTarget.setPointerCapture(pointerId);
        grip.current = [x - clientX, y - clientY];
      }}
      onPointerMove={({ clientX, clientY }) => {
        if (grip.current) drag.move(pointAt(camera, [clientX + grip.current[0], clientY + grip.current[1]]));
      }}
      onLostPointerCapture={release}
      onKeyDown={(event) => {
        const direction = KEYS[event.key];
        if (!direction) return;
        event.preventDefault();
        drag.move(pointAt(camera, [x + KEY_PIXELS * direction[0], y + KEY_PIXELS * direction[1]]));
        drag.release();
      }}
    >
      <span>start</span>
    </button>
  );
}
