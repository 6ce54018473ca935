import type { Sample } from "../../engine/core.ts";
import { readSample } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { solverColour, solverDash } from "../../ui/palette.tsx";
import { type Camera, coordinates, distance, isInView, type Point, polyline, toScreen } from "./geometry.ts";

/** Iterates closer together than this many pixels are not marked one by one. */
const DOT_SPACING = 7;

function dots(camera: Camera, points: Point[]): string {
  const marked = points.filter((point, index) => {
    const before = points[index - 1];
    return before && isInView(camera, point) && distance(before, point) >= DOT_SPACING;
  });
  return marked.map((point) => `M${coordinates(point)}h0`).join("");
}

interface TrailProps {
  race: Race;
  runner: Runner;
  camera: Camera;
  /** Stands in for the runner's path during a drag. */
  sketch: Point[] | undefined;
}

/** A solver's path up to the iteration being read, and faintly what follows and what it was before a change. */
export function Trail({ race, runner, camera, sketch }: TrailProps) {
  const index = runner.index.value;
  const onScreen = (samples: readonly Sample[]) =>
    samples.flatMap(({ point }) => (point ? [toScreen(camera, point)] : []));
  const trace = runner.trace.value;
  const reached = readSample(race, runner)?.iteration ?? 0;
  const points = sketch?.map((point) => toScreen(camera, point)) ?? onScreen(trace);
  const count = sketch?.length ?? trace.findLastIndex(({ iteration }) => iteration <= reached) + 1;
  const past = points.slice(0, count);
  const head = past.at(-1);

  return (
    <g
      class={race.selected.value === index ? "trail selected" : "trail"}
      style={{ color: solverColour(index) }}
      data-solver={index}
    >
      <path class="ghost" d={polyline(camera, onScreen(runner.ghost.value))} />
      <path class="ahead" d={polyline(camera, points.slice(Math.max(count - 1, 0)))} />
      <path class="travelled" d={polyline(camera, past)} stroke-dasharray={solverDash(index).join(" ")} />
      <path class="iterates" d={dots(camera, past)} />
      {head && isInView(camera, head) && <path class="head" d={`M${coordinates(head)}h0`} />}
    </g>
  );
}
