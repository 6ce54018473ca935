import type { TargetedPointerEvent } from "preact";
import { StillCanvas } from "./picture-frame.tsx";
import type { Viewport } from "./viewport.ts";

const KEY_MOVES: Record<string, number> = { ArrowLeft: -0.05, ArrowRight: 0.05, Home: -1, End: 1 };

/** Covers the left of a picture frame with the picture from before, up to a line that can be dragged. */
export function Divider({ viewport, before }: { viewport: Viewport; before: ImageData | undefined }) {
  const fraction = viewport.divider.value;
  const moveTo = (next: number) => {
    viewport.divider.value = Math.min(Math.max(next, 0), 1);
  };
  const drag = ({ currentTarget, pointerId, clientX }: TargetedPointerEvent<HTMLElement>) => {
    const frame = currentTarget.parentElement?.getBoundingClientRect();
    if (frame && currentTarget.hasPointerCapture(pointerId)) moveTo((clientX - frame.left) / frame.width);
  };
  return (
    <>
      <div class="before" style={{ clipPath: `inset(0 ${100 * (1 - fraction)}% 0 0)` }}>
        <StillCanvas frame={before} label="Before" />
      </div>
      <div
        class="divider"
        style={{ left: `${100 * fraction}%` }}
        role="slider"
        tabIndex={0}
        aria-label="Before/after divider"
        aria-valuemin={0}
        aria-valuemax={100}
        aria-valuenow={Math.round(100 * fraction)}
        onPointerDown={(event) => {
          event.stopPropagation();
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={drag}
        onKeyDown={(event) => {
          const move = KEY_MOVES[event.key];
          if (move === undefined) return;
          event.preventDefault();
          moveTo(fraction + move);
        }}
      />
    </>
  );
}
