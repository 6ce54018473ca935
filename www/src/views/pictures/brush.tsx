import type { TargetedPointerEvent } from "preact";
import { useState } from "preact/hooks";
import type { Race } from "../../race/race.ts";
import { complain } from "../../ui/notices.tsx";

/** In pixels, for a picture of this width. */
export function brushWidth(width: number): number {
  return Math.min(Math.max(Math.round(width / 64), 2), 64);
}

/** Lies over a picture while its mask is a painted one, and adds a stroke for each drag. */
export function Brush({ race }: { race: Race }) {
  const [points, setPoints] = useState<[number, number][]>([]);
  const { problem } = race.experiment.value;
  const { width, height } = race.scene.value?.info ?? {};
  const mask = problem.kind === "deblur" ? problem.mask : undefined;
  if (mask?.kind !== "strokes" || !width || !height) return null;
  const brush = brushWidth(width);

  const place = ({
    currentTarget,
    clientX,
    clientY,
  }: TargetedPointerEvent<SVGSVGElement>): [number, number] => {
    // The picture may be zoomed, or fitted into a frame of another shape.
    const box = currentTarget.getBoundingClientRect();
    const scale = Math.max(width / box.width, height / box.height);
    const [x, y] = [clientX - box.x - box.width / 2, clientY - box.y - box.height / 2];
    return [Math.round(width / 2 + scale * x), Math.round(height / 2 + scale * y)];
  };
  const begin = (event: TargetedPointerEvent<SVGSVGElement>) => {
    if (event.button !== 0 || !event.isPrimary) return;
    // The frame underneath would pan.
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
    setPoints([place(event)]);
  };
  // Points closer than the brush is wide would only lengthen the link.
  const extend = (event: TargetedPointerEvent<SVGSVGElement>) => {
    const [last, next] = [points.at(-1), place(event)];
    if (last && Math.hypot(next[0] - last[0], next[1] - last[1]) >= brush) setPoints([...points, next]);
  };
  const end = (event: TargetedPointerEvent<SVGSVGElement>) => {
    const stroke = [brush, ...points.flat(), ...place(event)];
    if (points.length > 0) complain(race.edit("problem.mask.strokes", [...mask.strokes, stroke]));
    setPoints([]);
  };
  return (
    <svg
      class="brush"
      viewBox={`0 0 ${width} ${height}`}
      aria-hidden="true"
      onPointerDown={begin}
      onPointerMove={extend}
      onPointerUp={end}
      onPointerCancel={() => setPoints([])}
    >
      {points.length > 0 && <path d={`M${points.join("L")}h0`} stroke-width={brush} />}
    </svg>
  );
}
