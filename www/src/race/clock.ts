import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { Cadence, Experiment } from "../engine/core.ts";
import type { Haste } from "./haste.ts";
import type { Pacer, Runner } from "./runner.ts";

/** Iterations a second. */
export const SPEEDS = [1, 2, 5, 10, 20, 50, 100, 200, 500, Infinity];

const TICK_MILLISECONDS = 33;
/** At full speed the screen is redrawn less often, to leave the cores to the solvers. */
const FULL_SPEED_TICK_MILLISECONDS = 250;
/** How far the clock may run ahead of the leading solver. */
const LEAD_SECONDS = 0.1;
/** On a pause, a solver this few iterations behind draws level. One further behind stops where it is. */
const LEVELLING_ITERATIONS = 12;

export interface ClockOptions {
  speed?: number;
  playing?: boolean;
}

/**
 * Tells a race's runners which iteration to be at. A runner that has started again catches up as fast as it
 * can, so the effect of a change shows at once, also while the race is paused or over.
 */
export class Clock implements Pacer {
  /** The iteration that the race is asked to show. */
  readonly position = signal(0);
  /** Stays set when the race ends by itself. */
  readonly playing: Signal<boolean>;
  readonly speed: Signal<number>;
  readonly finished: ReadonlySignal<boolean>;
  /** The last iteration that any solver has computed. */
  readonly furthest: ReadonlySignal<number>;

  readonly haste: () => Haste | undefined;

  readonly #runners: ReadonlySignal<readonly Runner[]>;
  readonly #experiment: ReadonlySignal<Experiment>;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lastTick: number | undefined;
  #fraction = 0;
  /** Whether the position was chosen, so that a runner past it has to go back. */
  #seeking = false;

  constructor(
    runners: ReadonlySignal<readonly Runner[]>,
    experiment: ReadonlySignal<Experiment>,
    haste: () => Haste | undefined,
    { speed = 50, playing = true }: ClockOptions,
  ) {
    this.haste = haste;
    this.#runners = runners;
    this.#experiment = experiment;
    this.speed = signal(speed);
    this.playing = signal(playing);
    this.finished = computed(() => runners.value.every((runner) => runner.status.value !== "running"));
    this.furthest = computed(() =>
      Math.max(0, ...runners.value.map((runner) => runner.trace.value.at(-1)?.iteration ?? 0)),
    );
  }

  /** Plays on, or again from the start if the race is over. */
  play(): void {
    batch(() => {
      if (this.finished.peek()) this.reset();
      this.playing.value = true;
      this.#seeking = false;
      this.drive();
    });
  }

  pause(): void {
    this.playing.value = false;
    this.#seeking = false;
    this.#holdAt(this.#flatOut ? this.#leader : this.position.peek());
  }

  toggle(): void {
    if (this.playing.peek() && !this.finished.peek()) this.pause();
    else this.play();
  }

  /** Pauses, and goes one iteration on, or back if `by` is −1. */
  step(by = 1): void {
    if (this.playing.peek()) this.pause();
    this.seek(this.position.peek() + by);
  }

  /** Pauses at `iteration`, which may lie in the past. */
  seek(iteration: number): void {
    const position = Math.min(Math.max(Math.round(iteration), 0), this.#end);
    batch(() => {
      this.playing.value = false;
      this.position.value = position;
      this.#seeking = true;
      this.drive();
    });
  }

  /** Pauses at the start, with nothing computed. */
  reset(): void {
    batch(() => {
      for (const runner of this.#runners.peek()) runner.restart();
      this.seek(0);
    });
  }

  setSpeed(speed: number): void {
    this.speed.value = speed;
    if (this.playing.peek()) this.drive();
  }

  /** Gives every runner its goal, after the position or the runners have changed. */
  drive(): void {
    const position = Math.min(this.position.peek(), this.#end);
    this.position.value = position;
    const goal = this.playing.peek() && this.#flatOut ? Infinity : position;
    for (const runner of this.#runners.peek()) runner.follow(goal, this.#seeking);
    this.#wake();
  }

  cadence(): Cadence {
    // Only pictures are costly to measure.
    const thrifty = this.speed.peek() === Infinity && this.#experiment.peek().problem.kind === "deblur";
    return thrifty ? "adaptive" : "dense";
  }

  resting(): boolean {
    return !this.playing.peek();
  }

  reported(urgent: boolean): void {
    if (urgent) this.#publish();
    this.#wake();
  }

  get #end(): number {
    return this.#experiment.peek().stop.iterations;
  }

  get #flatOut(): boolean {
    return this.speed.peek() === Infinity || this.position.peek() >= this.#end;
  }

  get #leader(): number {
    return Math.max(0, ...this.#runners.peek().map((runner) => runner.reached));
  }

  #holdAt(level: number): void {
    this.position.value = level;
    for (const runner of this.#runners.peek()) {
      runner.follow(level - runner.reached <= LEVELLING_ITERATIONS ? level : runner.reached);
    }
  }

  #wake(): void {
    const delay = this.speed.peek() === Infinity ? FULL_SPEED_TICK_MILLISECONDS : TICK_MILLISECONDS;
    this.#timer ??= setTimeout(() => this.#tick(), delay);
  }

  #publish(): void {
    batch(() => {
      const runners = this.#runners.peek();
      // Slices that were under way at the pause carry the race a little further.
      const overshot = !this.playing.peek() && !this.#seeking && this.#leader > this.position.peek();
      if (overshot) this.#holdAt(this.#leader);
      for (const runner of runners) runner.publish();
      // A race that has run its course shows the whole outcome of any later change.
      const over = !runners.some((runner) => runner.alive) && this.#leader > 0;
      if (over && this.playing.peek()) this.position.value = this.#end;
    });
  }

  #tick(): void {
    this.#timer = undefined;
    this.#publish();
    if (!this.playing.peek() || !this.#runners.peek().some((runner) => runner.alive)) {
      this.#lastTick = undefined;
      return;
    }
    const now = performance.now();
    this.position.value = Math.max(this.position.peek(), this.#due((now - (this.#lastTick ?? now)) / 1000));
    this.#lastTick = now;
    this.drive();
  }

  /** Where the race should be, `seconds` after the last tick. */
  #due(seconds: number): number {
    const speed = this.speed.peek();
    if (speed === Infinity) return this.#leader;
    const due = this.position.peek() + this.#fraction + speed * seconds;
    this.#fraction = due % 1;
    const living = this.#runners.peek().filter((runner) => runner.alive);
    const front = Math.max(...living.map((runner) => runner.reached));
    return Math.min(Math.floor(due), front + Math.ceil(speed * LEAD_SECONDS));
  }
}
