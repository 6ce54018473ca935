import { effect, signal } from "@preact/signals";
import { lane, poolSize } from "../../engine/pool.ts";
import type { Sketch } from "../../engine/worker/plane.ts";
import type { Race } from "../../race/race.ts";
import type { Point } from "./geometry.ts";
import { latestOnly } from "./latest.ts";

const EDIT_MILLISECONDS = 300;

/**
 * A move of the start. An edit of the race redraws the whole page, which is too much for every frame. So the
 * plane follows the hand with sketches of the paths alone, and the race follows a few times a second.
 */
export class Drag {
  /** Where the hand holds the start. */
  readonly start = signal<Point | undefined>(undefined);
  /** One a solver, until the race has caught up. */
  readonly sketches = signal<Sketch[] | undefined>(undefined);

  readonly #race: Race;
  readonly #request = latestOnly();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(race: Race) {
    this.#race = race;
  }

  move(start: Point): void {
    const { clock, experiment } = this.#race;
    this.start.value = start;
    // Whole paths are shown, unless the user is stepping through them.
    if (clock.playing.peek() || clock.position.peek() === 0) clock.seek(Infinity);
    this.#timer ??= setTimeout(() => this.#edit(), EDIT_MILLISECONDS);
    this.#request(async () => {
      const { problem, ...rest } = experiment.peek();
      if (problem.kind !== "plane") return;
      const moved = { ...rest, problem: { ...problem, start } };
      const sketches = await lane(poolSize - 1).call("sketchPaths", moved, clock.position.peek());
      if (this.start.peek()) this.sketches.value = sketches;
    });
  }

  release(): void {
    this.#edit();
    this.start.value = undefined;
  }

  /** Drops the sketches whenever the race has caught up. Returns the way to end the drag for good. */
  watch(): () => void {
    const stop = effect(() => {
      const settled = !this.start.value && !this.#race.runners.value.some((runner) => runner.busy.value);
      if (settled) this.sketches.value = undefined;
    });
    return () => {
      stop();
      clearTimeout(this.#timer);
    };
  }

  #edit(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const start = this.start.peek();
    if (start) this.#race.edit("problem.start", start);
  }
}
