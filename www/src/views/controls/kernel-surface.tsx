import type { TargetedPointerEvent } from "preact";
import { useId, useMemo, useRef, useState } from "preact/hooks";
import { ARROWS, type Point } from "../../ui/point.ts";
import { StillCanvas } from "../pictures/picture-frame.tsx";
import { type Sketch, stroke } from "./sketch.ts";

function frameOf(sketch: Sketch): ImageData {
  const pixels = sketch.flat().flatMap((weight) => [255 * weight, 255 * weight, 255 * weight, 255]);
  return new ImageData(Uint8ClampedArray.from(pixels), sketch.length);
}

interface SurfaceProps {
  sketch: Sketch;
  erase: boolean;
  onDraw(sketch: Sketch): void;
  onCommit(sketch: Sketch): void;
}

/** The square that is drawn on, by pointer or keyboard. */
export function KernelSurface({ sketch, erase, onDraw, onCommit }: SurfaceProps) {
  const side = sketch.length;
  const helpId = useId();
  const [moved, setCursor] = useState<Point>();
  const inside = (value: number) => Math.min(Math.max(value, 0), side - 1);
  const cursor = { x: inside(moved?.x ?? side >> 1), y: inside(moved?.y ?? side >> 1) };
  // Pointer events can come faster than renders, so a stroke keeps its own sketch.
  const pen = useRef<{ at: Point; sketch: Sketch } | undefined>(undefined);

  const drawTo = ({ currentTarget, clientX, clientY }: TargetedPointerEvent<HTMLElement>) => {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const at = { x: ((clientX - left) / width) * side - 0.5, y: ((clientY - top) / width) * side - 0.5 };
    pen.current = { at, sketch: stroke(pen.current?.sketch ?? sketch, pen.current?.at ?? at, at, erase) };
    onDraw(pen.current.sketch);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const move = ARROWS[event.key];
    if (!move && event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    const next = { x: inside(cursor.x + (move?.x ?? 0)), y: inside(cursor.y + (move?.y ?? 0)) };
    setCursor(next);
    if (!move || event.shiftKey) onCommit(stroke(sketch, cursor, next, erase));
  };

  return (
    <div
      class="kernel-surface"
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it is drawn on with the keyboard
      tabIndex={0}
      aria-label={`Kernel drawing pad, row ${cursor.y + 1}, column ${cursor.x + 1}`}
      aria-describedby={helpId}
      style={{ "--side": side, "--x": cursor.x, "--y": cursor.y }}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drawTo(event);
      }}
      onPointerMove={(event) => pen.current && drawTo(event)}
      onLostPointerCapture={() => {
        if (pen.current) onCommit(pen.current.sketch);
        pen.current = undefined;
      }}
    >
      <StillCanvas frame={useMemo(() => frameOf(sketch), [sketch])} label="The drawn kernel" />
      <span id={helpId} hidden>
        Arrow keys move, and Space draws. Hold Shift to draw while moving.
      </span>
    </div>
  );
}
