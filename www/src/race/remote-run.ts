import type { Sample } from "../engine/core.ts";
import type { Lane } from "../engine/lane.ts";
import { newRunId } from "../engine/pool.ts";
import type { Job, Readings, Report, Slice } from "../engine/worker/runs.ts";
import { extend, filledIn } from "./trace.ts";

export interface Reading<Value> {
  value: Value;
  iteration: number;
  /** The key of the task that was read. */
  key: string;
  /** What the reading cost the worker. */
  milliseconds: number;
}

/** A run in a worker, and all that the page has heard of it. */
export class RemoteRun {
  readonly key: string;
  readonly job: Job;
  readonly lane: Lane;
  report: Report | undefined;
  samples: readonly Sample[];

  readonly #id = newRunId();
  /** Before this iteration the samples are only a sketch. */
  #sketchedTo: number;
  #filling: { id: number; done: Promise<void> } | undefined;
  #hurrying = false;
  #dropped = false;

  /** A replay of an `earlier` run starts with its samples. */
  constructor(key: string, job: Job, lane: Lane, earlier?: RemoteRun) {
    this.key = key;
    this.job = job;
    this.lane = lane;
    this.samples = earlier?.samples ?? [];
    this.#sketchedTo = earlier ? earlier.#sketchedTo : 0;
  }

  get iteration(): number {
    return this.report?.iteration ?? 0;
  }

  get isSketched(): boolean {
    return this.#sketchedTo > 0;
  }

  /** The first slice starts the run. */
  async advance(slice: Slice): Promise<void> {
    this.#hurrying = slice.hurry !== undefined;
    const report = await (this.report
      ? this.lane.call("advanceRun", this.#id, slice)
      : this.lane.call("startRun", this.#id, this.job, slice));
    this.report = report;
    this.samples = extend(this.samples, report.row ? [...report.samples, report.row] : report.samples);
    if (report.sketched) this.#sketchedTo = Math.max(this.#sketchedTo, report.iteration);
  }

  /** Cuts short a slice that hurries. */
  halt(): void {
    if (this.#hurrying) this.#tell("haltRun", this.#id);
    this.#hurrying = false;
  }

  async read<Name extends keyof Readings>(name: Name): Promise<Reading<Readings[Name]> | undefined> {
    const { key, iteration, report } = this;
    const sent = name === "frame" && report?.frame && { value: report.frame, iteration, milliseconds: 0 };
    const reading = sent || (await this.lane.call("readRun", this.#id, name));
    return reading && { ...reading, value: reading.value as Readings[Name], key };
  }

  /** Measures in full what was only sketched, by making those iterations again. */
  fill(): Promise<void> {
    if (!this.#filling && this.isSketched && !this.#dropped) {
      const id = newRunId();
      this.#filling = { id, done: this.#replay(id, this.#sketchedTo) };
    }
    return this.#filling?.done ?? Promise.resolve();
  }

  /** Ends all work on it. */
  rest(): void {
    this.halt();
    if (this.#filling) this.#tell("dropRun", this.#filling.id);
    this.#filling = undefined;
  }

  drop(): void {
    this.rest();
    if (!this.#dropped) this.#tell("dropRun", this.#id);
    this.#dropped = true;
  }

  async #replay(id: number, end: number): Promise<void> {
    // A replay is slower for its measuring, and must not run out of time.
    const job = { ...this.job, stop: { ...this.job.stop, seconds: undefined } };
    // The runner itself reports a lost worker.
    const replay = await this.lane.call("measureRun", id, job, end).catch(() => undefined);
    if (this.#filling?.id !== id) return;
    this.#filling = undefined;
    if (replay) this.samples = filledIn(this.samples, replay, end);
    if (this.#sketchedTo === end) this.#sketchedTo = 0;
  }

  #tell(call: "haltRun" | "dropRun", id: number): void {
    this.lane.call(call, id).catch(() => {});
  }
}
