import type { TargetedPointerEvent } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Race } from "../../race/race.ts";
import { IconButton } from "../../ui/icon.tsx";
import { complain } from "../../ui/notices.tsx";
import type { Point } from "../../ui/point.ts";
import { LiveCanvas, PictureFrame, StillCanvas } from "../../views/pictures/picture-frame.tsx";
import { SolverCard } from "../../views/pictures/solver-card.tsx";
import { Viewport } from "../../views/pictures/viewport.ts";
import { streakBlur } from "./streak.ts";
import "./streak.css";

type Streak = [Point, Point];

/** The blurred picture, large enough to drag along a streak in, beside what that streak restores. */
export function StreakTracer({ race, onDone }: { race: Race; onDone(): void }) {
  const viewport = useMemo(() => new Viewport(), []);
  const [streak, setStreak] = useState<Streak>();
  const section = useRef<HTMLElement>(null);
  useEffect(() => section.current?.scrollIntoView({ block: "nearest" }), []);
  const observed = race.scene.value?.observed;
  const runner = race.selectedRunner.value;
  const blur = streak && streakBlur(...streak);
  const apply = () => blur && complain(race.edit("problem.blur", blur));
  return (
    <section
      class="tracer"
      ref={section}
      aria-label="Trace a streak"
      style={{
        "--aspect": observed ? observed.width / observed.height : 1,
        "--zoom": viewport.view.value.zoom,
      }}
    >
      <div class="toolbar">
        <p class="small">
          Drag from end to end of a streak, such as a smeared highlight.{" "}
          <span class="muted">Zoom in for a short one, and pan in the restored picture.</span>
        </p>
        <IconButton icon="minus" label="Zoom out" onClick={() => viewport.zoomBy(0.5)} />
        <IconButton icon="plus" label="Zoom in" onClick={() => viewport.zoomBy(2)} />
        <button type="button" class="button primary" onClick={onDone}>
          Done
        </button>
      </div>
      <div class="tracer-pictures">
        <figure class="card">
          <figcaption>
            <span class="card-title">Blurred</span>
            <output class="score">{blur && `${blur.length} pixels at ${blur.angle}°`}</output>
          </figcaption>
          <PictureFrame viewport={viewport}>
            <StillCanvas frame={observed} label="Blurred" />
            {observed && <Overlay picture={observed} streak={streak} onDrag={setStreak} onDrop={apply} />}
          </PictureFrame>
        </figure>
        {runner && (
          <SolverCard race={race} runner={runner}>
            <PictureFrame viewport={viewport}>
              <LiveCanvas runner={runner} reading="frame" />
            </PictureFrame>
          </SolverCard>
        )}
      </div>
    </section>
  );
}

interface OverlayProps {
  picture: ImageData;
  streak: Streak | undefined;
  onDrag(streak: Streak): void;
  onDrop(): void;
}

/** Zooms with the canvas under it, and has the picture's pixels as its units. */
function Overlay({ picture: { width, height }, streak, onDrag, onDrop }: OverlayProps) {
  const locate = ({ currentTarget, clientX, clientY }: TargetedPointerEvent<SVGSVGElement>): Point => {
    const box = currentTarget.getBoundingClientRect();
    const scale = Math.max(width / box.width, height / box.height);
    return {
      x: width / 2 + scale * (clientX - box.left - box.width / 2),
      y: height / 2 + scale * (clientY - box.top - box.height / 2),
    };
  };
  const path = streak && `M${streak.map(({ x, y }) => `${x} ${y}`).join("L")}`;
  return (
    <svg
      class="streak"
      viewBox={`0 0 ${width} ${height}`}
      aria-hidden="true"
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.stopPropagation();
        event.currentTarget.setPointerCapture(event.pointerId);
        onDrag([locate(event), locate(event)]);
      }}
      onPointerMove={(event) => {
        if (streak && event.currentTarget.hasPointerCapture(event.pointerId))
          onDrag([streak[0], locate(event)]);
      }}
      onPointerUp={onDrop}
    >
      <path class="halo" d={path} />
      <path d={path} />
    </svg>
  );
}
