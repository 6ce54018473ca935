import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Move, PlaneSpec } from "../../engine/core.ts";
import { useReading } from "../../race/hooks.ts";
import type { Race } from "../../race/race.ts";
import { Segmented } from "../../ui/choice.tsx";
import { type Size, useSize } from "../../ui/size.ts";
import { Anatomy, AnatomyCaption, landmarks } from "./anatomy.tsx";
import { useGlide, useOverview } from "./camera.ts";
import { Drag } from "./drag.ts";
import { type Camera, cameraOn, isInView, regionAround, toScreen } from "./geometry.ts";
import { Landscape } from "./landscape.tsx";
import { StartHandle } from "./start-handle.tsx";
import { Trail } from "./trail.tsx";
import "./plane.css";

const FRAMINGS = [
  { value: "whole", label: "Whole path" },
  { value: "close", label: "One iteration" },
] as const;

/** Faster than this many iterations a second, the arrows of each would only flicker. */
const FASTEST_ANATOMY = 2;

interface PlaneProps {
  race: Race;
  /** Whether it opens on a close-up of the current iteration. */
  close?: boolean;
  /** Goes in the top left corner. */
  children?: ComponentChildren;
}

/** A problem in two variables, with every solver's path and the anatomy of the selected one's iteration. */
export function Plane({ race, close: closeAtFirst = false, children }: PlaneProps) {
  const [box, size] = useSize<HTMLDivElement>();
  const [close, setClose] = useState(closeAtFirst);
  const { clock } = race;
  const { problem, stop } = race.experiment.value;
  const runner = race.selectedRunner.value;
  const slow = !clock.playing.value || clock.speed.value <= FASTEST_ANATOMY || clock.finished.value;
  const stepping = slow && (close || clock.position.value < stop.iterations) && !runner?.failure.value;
  const moves = useReading(stepping ? runner : undefined, "moves") ?? [];
  if (problem.kind !== "plane") return null;

  const frame = (framing: string) => {
    setClose(framing === "close");
    // At the end of a run the steps are too small to learn from.
    const position = clock.finished.peek() ? 1 : Math.max(clock.position.peek(), 1);
    if (framing === "close") clock.seek(position);
  };
  return (
    <section class={moves.length > 0 ? "plane stepping" : "plane"} aria-label="The plane">
      <div class="toolbar">
        {children}
        <Segmented label="Framing" options={FRAMINGS} value={close ? "close" : "whole"} onChange={frame} />
      </div>
      <div class="plane-box" ref={box}>
        {size && <Drawing race={race} problem={problem} size={size} moves={moves} close={close} />}
      </div>
      <p class="plane-caption">
        {runner && moves.length > 0 ? (
          <AnatomyCaption runner={runner} moves={moves} />
        ) : (
          "Drag the start. Pause and step to see inside an iteration."
        )}
      </p>
    </section>
  );
}

interface DrawingProps {
  race: Race;
  problem: PlaneSpec;
  size: Size;
  moves: Move[];
  close: boolean;
}

function Drawing({ race, problem, size, moves: raced, close }: DrawingProps) {
  const overview = useOverview(problem, size);
  const drag = useMemo(() => new Drag(race), [race]);
  useLayoutEffect(() => drag.watch(), [drag]);
  const held = drag.start.value;
  const sketches = drag.sketches.value;
  const moves = raced.length > 0 ? (sketches?.[race.selected.value]?.moves ?? raced) : raced;
  const kept = useRef(overview);
  const points = close ? landmarks(moves) : [];
  // The ground must not move under a drag.
  if (!held) {
    kept.current = points.length > 0 ? cameraOn(regionAround(points, 1.35), size) : overview;
  }
  const goal = kept.current;
  const camera = useGlide(goal);
  const subject = problem.shape === "rotation" ? "The field −F" : "Contours of the objective";

  return (
    <>
      <Landscape problem={problem} camera={camera} goal={goal} />
      <svg role="img" aria-label={`${subject}, with each solver's path from the start`}>
        {race.runners.value.map((runner, index) => (
          <Trail
            key={runner.id}
            race={race}
            runner={runner}
            sketch={sketches?.[index]?.points}
            camera={camera}
          />
        ))}
        <Solution race={race} camera={camera} em={size.em} />
        {moves.length > 0 && <Anatomy moves={moves} camera={camera} em={size.em} />}
      </svg>
      <StartHandle drag={drag} start={held ?? problem.start} camera={camera} />
    </>
  );
}

function Solution({ race, camera, em }: { race: Race; camera: Camera; em: number }) {
  const solution = race.scene.value?.info.solution;
  const at = solution && toScreen(camera, solution);
  if (!at || !isInView(camera, at)) return null;
  return (
    <g class="solution" transform={`translate(${at.join(" ")})`}>
      <circle r={0.5 * em} />
      <text x={0.6 * em} y={1.2 * em}>
        solution
      </text>
    </g>
  );
}
