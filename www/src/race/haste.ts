import { factsOf } from "../engine/catalogue.ts";
import type { Experiment, Problem } from "../engine/core.ts";
import type { Hurry } from "../engine/worker/runs.ts";
import type { Display } from "./display.ts";
import type { LoadedScene } from "./scene-loader.ts";

/** Smaller pictures are quickly measured in full. On larger ones a second run would take too much memory. */
const PIXELS = { least: 96 * 96, most: 512 * 512 };
/** One solver's shelved runs hold at most this many bytes in each of their vectors, together. */
const SHELF_BYTES = 6 * 4 * 256 * 256;
const MOST_SHELVED = 6;

/** How a runner saves time after a change. */
export interface Haste {
  hurry: Hurry;
  /** How many earlier runs it keeps. */
  room: number;
}

/** What decides the size of a problem's pictures. */
function picturesOf(problem: Problem): string | undefined {
  return problem.kind === "deblur"
    ? JSON.stringify([problem.truth, problem.observed, problem.crop])
    : undefined;
}

/** Only pictures are costly to measure. `scene` may still be that of the problem before. */
export function hasteFor(
  { problem, precision }: Experiment,
  scene: LoadedScene | undefined,
  display: Display,
  alone: boolean,
): Haste | undefined {
  if (!scene || picturesOf(problem) !== picturesOf(scene.spec.problem)) return undefined;
  const { width = 0, height = 0, channels = 1 } = scene.info;
  if (width * height < PIXELS.least || width * height > PIXELS.most) return undefined;
  const { metrics } = factsOf(problem);
  const bytes = width * height * channels * (precision === "f32" ? 4 : 8);
  return {
    hurry: { metric: metrics.find((metric) => metric === display.metric) ?? metrics[0], alone },
    room: Math.min(Math.floor(SHELF_BYTES / bytes), MOST_SHELVED),
  };
}
