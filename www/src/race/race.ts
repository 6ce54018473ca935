import { batch, computed, type ReadonlySignal, type Signal, signal, untracked } from "@preact/signals";
import { type Experiment, normalize } from "../engine/core.ts";
import { messageOf } from "../engine/errors.ts";
import { ownFilesOf, ownPictures, resolveScene } from "../engine/pictures.ts";
import { lane } from "../engine/pool.ts";
import type { SceneSpec } from "../engine/worker/scenes.ts";
import { Clock, type ClockOptions } from "./clock.ts";
import type { Display } from "./display.ts";
import { type Haste, hasteFor } from "./haste.ts";
import { matchKeys } from "./matching.ts";
import { getPath, setPath } from "./paths.ts";
import { Runner, type Task } from "./runner.ts";
import { SceneLoader } from "./scene-loader.ts";
import type { Axis } from "./trace.ts";

const EXTRAS = ["sweep", "vary"] as const;

/** An experiment, running. Views read its signals; any number of races can share the pool. */
export class Race {
  /** Always valid, with every default filled in. Change it through `edit`, `change` or `load`. */
  readonly experiment: Signal<Experiment>;
  readonly runners = signal<readonly Runner[]>([]);
  readonly clock: Clock;
  /** The problem's facts and pictures. After a change it is the previous problem's, for a moment. */
  readonly scene: SceneLoader["loaded"];
  readonly sceneFailure: SceneLoader["failure"];
  /** The index of the solver whose controls are shown. */
  readonly selected = signal(0);
  readonly selectedRunner: ReadonlySignal<Runner | undefined>;
  /** Change it through `show`. */
  readonly display = signal<Display>({});
  /** The point on a chart at which every view reads the solvers. */
  readonly hover = signal<{ axis: Axis; value: number } | undefined>(undefined);
  /** Set while the editor is open. It is `summoned` until it has come into view, and may keep to `only` one solver. */
  readonly editing = signal<{ summoned?: boolean; only?: number } | undefined>(undefined);
  /** The path of the last change, if that was to one value. */
  lastEdit: string | undefined;

  readonly #loader = new SceneLoader();
  readonly #unsubscribe: () => void;
  #resolved: { key: string; scene: Promise<SceneSpec> } | undefined;

  /** Throws if the experiment is not valid. */
  constructor(experiment: unknown, options: ClockOptions = {}) {
    this.experiment = signal(normalize(experiment));
    this.clock = new Clock(this.runners, this.experiment, () => this.#haste(), options);
    this.scene = this.#loader.loaded;
    this.sceneFailure = this.#loader.failure;
    this.selectedRunner = computed(() => this.runners.value[this.selected.value]);
    // Runs now, and again when a picture arrives that the experiment may be waiting for.
    this.#unsubscribe = ownPictures.subscribe(() => this.#synchronize());
  }

  /** Sets one value, such as "solvers.0.sigma". Returns the reason if it is refused. */
  edit(path: string, value: unknown): string | undefined {
    return this.#apply(setPath(this.experiment.peek(), path, value), path);
  }

  /**
   * Takes another experiment, starting again only the solvers that differ. `path` names the value from which the
   * whole change follows. Returns the reason if it is refused.
   */
  change(experiment: unknown, path?: string): string | undefined {
    return this.#apply(experiment, path);
  }

  /** Races another experiment from the start, without ghosts. Returns the reason if it is refused. */
  load(experiment: unknown): string | undefined {
    return batch(() => {
      const refusal = this.change(experiment);
      if (refusal) return refusal;
      this.clearGhosts();
      this.clock.reset();
      this.clock.play();
      return undefined;
    });
  }

  show(change: Display): void {
    this.display.value = { ...this.display.peek(), ...change };
  }

  clearGhosts(): void {
    for (const runner of this.runners.peek()) runner.ghost.value = [];
  }

  /** Resolves when every trace has every metric. */
  async measured(): Promise<void> {
    await Promise.all(this.runners.peek().map((runner) => runner.measured()));
  }

  /** Tries again whatever has failed, with the same settings. */
  recover(): void {
    batch(() => {
      this.#resolved = undefined;
      const tasks = this.#tasks();
      for (const [index, runner] of this.runners.peek().entries()) {
        if (runner.failure.peek()) runner.restart(tasks[index]);
      }
      this.clock.drive();
    });
  }

  /** Frees everything that the race holds in the workers. */
  dispose(): void {
    this.#unsubscribe();
    for (const runner of this.runners.peek()) runner.dispose();
  }

  #haste(): Haste | undefined {
    const alone = this.runners.peek().filter((runner) => runner.busy.peek()).length <= 1;
    return hasteFor(this.experiment.peek(), this.scene.peek(), this.display.peek(), alone);
  }

  #apply(input: unknown, path: string | undefined): string | undefined {
    let next: Experiment;
    try {
      next = normalize(input);
    } catch (error) {
      // A sweep or cases that no longer fit must not keep a solver or the problem from being changed.
      const present = this.experiment.peek();
      const carried = EXTRAS.filter((name) => present[name] && getPath(input, name) === present[name]);
      const unfit = carried.find((name) => messageOf(error).startsWith(name));
      if (unfit) return this.#apply(setPath(input, unfit, undefined), path);
      return messageOf(error);
    }
    const previous = this.experiment.peek();
    if (JSON.stringify(next) === JSON.stringify(previous)) return undefined;
    this.lastEdit = path;
    batch(() => {
      this.experiment.value = next;
      this.#synchronize();
      if (next.problem.kind === previous.problem.kind) return;
      this.scene.value = undefined;
      this.clearGhosts();
    });
    return undefined;
  }

  #synchronize(): void {
    untracked(() => {
      const tasks = this.#tasks();
      const existing = this.runners.value;
      const matches = matchKeys(
        existing.map((runner) => runner.key),
        tasks.map((task) => task.key),
      );
      const runners = tasks.map((task, index) => {
        const runner = existing[matches[index] ?? -1] ?? new Runner(task, this.clock);
        runner.index.value = index;
        runner.assign(task);
        return runner;
      });
      for (const runner of existing) if (!runners.includes(runner)) runner.dispose();
      const same =
        runners.length === existing.length && runners.every((runner, at) => runner === existing[at]);
      if (!same) this.runners.value = runners;
      this.selected.value = Math.max(Math.min(this.selected.value, runners.length - 1), 0);
      this.clock.drive();
    });
  }

  /** One task a solver. Loads the scene if it has changed. */
  #tasks(): Task[] {
    const experiment = this.experiment.peek();
    const { problem, precision, stop, solvers } = experiment;
    const files = ownFilesOf(problem).map((name) => ownPictures.peek().get(name)?.id);
    const sceneKey = JSON.stringify([problem, precision, files]);
    if (this.#resolved?.key !== sceneKey) {
      const scene = resolveScene(experiment);
      // The loader and the runners report a failure, unless newer settings overtake this scene.
      scene.catch(() => {});
      this.#resolved = { key: sceneKey, scene };
      // The last solver's lane builds this scene anyway.
      void this.#loader.load(scene, lane(Math.max(solvers.length - 1, 0)));
    }
    const { scene } = this.#resolved;
    return solvers.map((solver) => {
      const key = sceneKey + JSON.stringify([stop, { ...solver, label: undefined }]);
      return { key, scene, solver, stop };
    });
  }
}
