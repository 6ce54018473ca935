import { useRef } from "preact/hooks";
import type { Race } from "../race/race.ts";
import { formatNumber } from "../ui/format.ts";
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

/** Puts the start at a point on the screen, with no more digits than a pixel is worth. */
function moveStart(race: Race, camera: Camera, [x, y]: Point): void {
  const inside = (value: number, side: number) => Math.min(Math.max(value, INSET), side - INSET);
  const decimals = Math.min(Math.max(Math.ceil(Math.log10(camera.scale)), 0), 12);
  const start = toPlane(camera, [inside(x, camera.width), inside(y, camera.height)]);
  race.edit(
    "problem.start",
    start.map((value) => Number(value.toFixed(decimals))),
  );
  // Whole paths are shown, unless the user is stepping through them.
  const { clock } = race;
  if (clock.playing.peek() || clock.position.peek() === 0) clock.seek(Infinity);
}

interface HandleProps {
  race: Race;
  start: Point;
  camera: Camera;
  /** Called with true when the user takes hold of it, and with false on letting go. */
  onHold(held: boolean): void;
}

/** The start point, to drag or to move with the arrow keys. */
export function StartHandle({ race, start, camera, onHold }: HandleProps) {
  const grip = useRef<Point>(undefined);
  const [x, y] = toScreen(camera, start);
  if (!grip.current && !isInView(camera, [x, y], 0)) return null;
  const release = () => {
    grip.current = undefined;
    onHold(false);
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
        onHold(true);
      }}
      onPointerMove={({ clientX, clientY }) => {
        if (grip.current) moveStart(race, camera, [clientX + grip.current[0], clientY + grip.current[1]]);
      }}
      onLostPointerCapture={release}
      onKeyDown={(event) => {
        const direction = KEYS[event.key];
        if (!direction) return;
        event.preventDefault();
        moveStart(race, camera, [x + KEY_PIXELS * direction[0], y + KEY_PIXELS * direction[1]]);
      }}
    >
      <span>start</span>
    </button>
  );
}
