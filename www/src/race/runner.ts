import { batch, type Signal, signal } from "@preact/signals";
import type { Cadence, Progress, Row, Sample, Solver, Status, Stop } from "../engine/core.ts";
import { isCrash, messageOf } from "../engine/errors.ts";
import type { Lane } from "../engine/lane.ts";
import { lane, newRunId, turns } from "../engine/pool.ts";
import type { Readings, Report, Slice } from "../engine/worker/runs.ts";
import type { SceneSpec } from "../engine/worker/scenes.ts";
import type { Haste } from "./haste.ts";
import { type Reading, RemoteRun } from "./remote-run.ts";
import { Shelf } from "./shelf.ts";
import { sampleAt } from "./trace.ts";

/** Settings that last less than this were passed through in a drag, and leave no ghost. */
const GHOST_MILLISECONDS = 400;
/** A sketch is filled in when its settings have lasted this long past catching up. */
const FILL_MILLISECONDS = 120;
/** Whatever is sketched is computed twice, so a long run stops hurrying after this much stepping. */
const MOST_HURRIED_SECONDS = 2;

export interface Task {
  /** Equal for tasks that compute the same. */
  key: string;
  scene: Promise<SceneSpec>;
  solver: Solver;
  stop: Stop;
}

/** What a runner needs of its race. */
export interface Pacer {
  cadence(): Cadence;
  /** Whether the goal will stay where it is, so that arriving is worth an exact measurement. */
  resting(): boolean;
  haste?(): Haste | undefined;
  /** There is something to publish: at once if `urgent`, otherwise with the next tick. */
  reported(urgent: boolean): void;
}

export interface Failure {
  message: string;
  /** The worker was lost. The same settings may well run on another. */
  crashed: boolean;
}

/** One solver's place in a race. It follows a goal, with one call to its worker in flight at a time. */
export class Runner {
  readonly id = newRunId();
  /** Its position in the experiment, which decides its colour. */
  readonly index = signal(0);
  readonly solver: Signal<Solver>;
  readonly status = signal<Status | "failed">("running");
  readonly failure = signal<Failure | undefined>(undefined);
  readonly iteration = signal(0);
  /** Every sample so far, also past the current iteration after going back. */
  readonly trace = signal<readonly Sample[]>([]);
  /** The trace before the last change. */
  readonly ghost = signal<readonly Sample[]>([]);
  /** The latest measurement at or before the current iteration. */
  readonly current = signal<Sample | undefined>(undefined);
  /** The summary row of the current iterate, while the runner is at rest. */
  readonly row = signal<Row | undefined>(undefined);
  readonly idle = signal<Progress["idle"]>([]);
  readonly mishap = signal<Progress["mishap"]>(undefined);
  /** Whether it has yet to reach its goal. */
  readonly busy = signal(true);
  /** Changes whenever the iterate has, for views that `read` it. */
  readonly revision = signal(0);

  readonly #pacer: Pacer;
  #wanted: Task;
  #wantedSince = performance.now();
  /** The last task that was sent to a worker, and the last that one has answered for. */
  #sent: Task | undefined;
  #started: Task | undefined;
  #lane: Lane | undefined;
  #leaveLane = () => {};
  /** The run of the task that was started. */
  #run: RemoteRun | undefined;
  #shelf = new Shelf();
  #published: Report | undefined;
  /** Whether it has yet to catch up after a change. */
  #behind = false;
  #fillTimer: ReturnType<typeof setTimeout> | undefined;
  #goal = 0;
  #seeking = false;
  #replaying = false;
  #working = false;
  #disposed = false;

  constructor(task: Task, pacer: Pacer) {
    this.solver = signal(task.solver);
    this.#wanted = task;
    this.#pacer = pacer;
  }

  get key(): string {
    return this.#wanted.key;
  }

  /** Where the worker is, which may be ahead of what is published. */
  get reached(): number {
    return this.#started === this.#wanted ? (this.#report?.iteration ?? 0) : 0;
  }

  /** Whether it would go on if its goal moved. */
  get alive(): boolean {
    if (this.#disposed || this.failure.peek()) return false;
    return this.#started !== this.#wanted || this.#mustRewind || this.#report?.status === "running";
  }

  get #report(): Report | undefined {
    return this.#run?.report;
  }

  get #progress(): number {
    if (this.#started !== this.#wanted || !this.#report) return -1;
    const { iterations, cost = Infinity } = this.#wanted.stop;
    return Math.max(this.#report.iteration / iterations, this.#report.cost / cost);
  }

  get #mustRewind(): boolean {
    return this.#seeking && this.#goal < this.reached;
  }

  get #hasWork(): boolean {
    if (!this.alive) return false;
    if (this.#started !== this.#wanted || this.#mustRewind) return true;
    return this.reached < this.#goal || (this.#pacer.resting() && !this.#report?.row);
  }

  /** Takes new settings. If they compute something else, it starts again and its trace becomes the ghost. */
  assign(task: Task): void {
    this.solver.value = task.solver;
    if (task.key === this.key) return;
    const settled = performance.now() - this.#wantedSince > GHOST_MILLISECONDS;
    const finished = !this.alive && this.ghost.peek().length === 0;
    if ((settled || finished) && this.#started === this.#wanted) this.ghost.value = this.#run?.samples ?? [];
    this.#wantedSince = performance.now();
    this.restart(task);
    this.#behind = true;
  }

  /** Starts again from nothing, as soon as it is given a goal. */
  restart(task = this.#wanted): void {
    this.#wanted = { ...task };
    this.#behind = false;
    this.#run?.rest();
    this.failure.value = undefined;
    this.status.value = "running";
    this.mishap.value = undefined;
    this.busy.value = true;
  }

  /** Works towards iteration `goal`. Only when `seeking` does it go back, by replaying from the start. */
  follow(goal: number, seeking = false): void {
    if (goal < this.#goal) this.#run?.halt();
    this.#goal = goal;
    this.#seeking = seeking;
    void this.#work();
  }

  /** Asks the worker about the current iterate. Resolves to nothing while there is none to show. */
  async read<Name extends keyof Readings>(name: Name): Promise<Reading<Readings[Name]> | undefined> {
    return this.#replaying || this.#disposed ? undefined : this.#run?.read(name);
  }

  /** Resolves when the trace has every metric. Just after a change it may have only the chart's. */
  async measured(): Promise<void> {
    const run = this.#run;
    if (!run?.isSketched || this.#started !== this.#wanted) return;
    await run.fill();
    if (run !== this.#run) return;
    this.#published = undefined;
    this.#pacer.reported(true);
  }

  /** Copies the latest report to the signals. The race does this for all runners together, at its own pace. */
  publish(): void {
    this.busy.value = this.#hasWork;
    const { report, samples = [] } = this.#run ?? {};
    if (!report || report === this.#published || this.#replaying) return;
    this.#published = report;
    const sample = sampleAt(samples, "iteration", report.iteration);
    this.status.value = this.#started === this.#wanted ? report.status : "running";
    this.mishap.value = this.#started === this.#wanted ? report.mishap : undefined;
    this.iteration.value = report.iteration;
    this.trace.value = samples;
    this.current.value = sample?.iteration === report.iteration ? sample : (report.row ?? sample);
    this.row.value = report.row;
    if (JSON.stringify(report.idle) !== JSON.stringify(this.idle.peek())) this.idle.value = report.idle;
    this.revision.value = this.revision.peek() + 1;
  }

  dispose(): void {
    this.#disposed = true;
    this.#run?.rest();
    if (!this.#working) this.#moveTo(undefined);
  }

  async #work(): Promise<void> {
    if (this.#working || !this.#hasWork) return;
    this.#working = true;
    this.busy.value = true;
    while (this.#hasWork) {
      await turns.take(this, {
        place: this.#lane ?? lane(this.index.peek()),
        progress: () => this.#progress,
      });
      if (!this.#hasWork) break;
      const task = this.#wanted;
      this.#sent = task;
      try {
        await this.#slice(task);
      } catch (error) {
        this.#fail(error);
      }
    }
    turns.release(this);
    this.#working = false;
    this.#pacer.reported(false);
    if (this.#disposed) this.#moveTo(undefined);
  }

  // A report is shown even if newer settings are waiting, so that a drag gives feedback all the way.
  async #slice(task: Task): Promise<void> {
    const fresh = task !== this.#started;
    let run = this.#run;
    if (fresh || this.#mustRewind || !run) {
      // Without a wait, the worker has its job before the page redraws.
      const scene = run && task.scene === this.#started?.scene ? run.job.scene : await task.scene;
      this.#replaying = !fresh;
      run = this.#replace(task, scene, fresh);
    }
    const goal = this.#goal;
    // A run from the shelf has its report already.
    if (run === this.#run || !run.report) await run.advance(this.#nextSlice(run));

    this.#started = task;
    this.#run = run;
    const arrived = run.iteration === this.#goal || run.report?.status !== "running";
    if (arrived || !this.#seeking) this.#replaying = false;
    const stepped = run.samples.at(-1)?.seconds ?? 0;
    if (task === this.#wanted && (arrived || run.iteration >= goal || stepped > MOST_HURRIED_SECONDS)) {
      this.#behind = false;
    }
    if (run.isSketched && !this.#behind) {
      this.#fillTimer ??= setTimeout(() => {
        this.#fillTimer = undefined;
        if (!this.#behind && !this.#disposed) void this.measured();
      }, FILL_MILLISECONDS);
    }
    this.#pacer.reported(fresh || run.report?.row !== undefined);
  }

  /** Puts the present run away, and gives the task's: a new one, or one from the shelf. */
  #replace({ key, solver, stop }: Task, scene: SceneSpec, fresh: boolean): RemoteRun {
    const [last, home] = [this.#run, lane(this.index.peek())];
    this.#moveTo(home);
    if (last?.job.scene !== scene) this.#shelf.clear();
    const shelved = this.#shelf.take(key, this.#behind ? this.#goal : -1);
    const keep = last?.job.scene === scene && last.lane === home && last.key !== key;
    if (keep) this.#shelf.put(last, this.#pacer.haste?.()?.room ?? 0);
    else last?.drop();
    return shelved ?? new RemoteRun(key, { scene, solver, stop }, home, fresh ? undefined : last);
  }

  #nextSlice({ iteration, samples }: RemoteRun): Slice {
    const measure = this.#pacer.resting();
    const measuredUpTo = samples.at(-1)?.iteration ?? 0;
    if (iteration < measuredUpTo)
      return { goal: Math.min(this.#goal, measuredUpTo), cadence: "none", measure };
    const hurry = this.#behind ? this.#pacer.haste?.()?.hurry : undefined;
    return { goal: this.#goal, cadence: this.#pacer.cadence(), measure, hurry };
  }

  #moveTo(next: Lane | undefined): void {
    if (next === this.#lane) return;
    this.#leaveLane();
    this.#run?.drop();
    this.#shelf.clear();
    this.#lane = next;
    this.#leaveLane = next?.onCrash((error) => this.#fail(error)) ?? (() => {});
  }

  #fail(error: unknown): void {
    const crashed = isCrash(error);
    // What a lost worker held is gone with it.
    if (crashed) this.#shelf = new Shelf();
    else this.#shelf.clear();
    if (!crashed) this.#run?.drop();
    this.#run = undefined;
    this.#started = undefined;
    this.#replaying = false;
    // Newer settings have not been tried yet, and may well run.
    if (this.#sent !== this.#wanted) return;
    batch(() => {
      this.failure.value = { message: messageOf(error), crashed };
      this.status.value = "failed";
      this.idle.value = [];
      // After a crash the curve so far is still true of these settings.
      if (crashed) return;
      this.trace.value = [];
      this.iteration.value = 0;
      this.current.value = undefined;
      this.row.value = undefined;
    });
    this.#pacer.reported(true);
  }
}
