import { batch, signal } from "@preact/signals";
import {
  type Experiment,
  normalize,
  type Sweep,
  type SweepCell,
  type SweepResult,
  sweepCells,
} from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { runSweep } from "../../engine/sweep.ts";

/** Results are shown in batches, since a small problem gives thousands a second. */
const PUBLISH_MILLISECONDS = 100;

/** Whether a cell meets its theorem's conditions, though that may promise something only in the limit. */
export function meetsTheorem(result: SweepResult | undefined): boolean {
  return result?.coverage === "covered" || result?.coverage === "eventually";
}

/** One sweep of an experiment, filling in. */
export class Survey {
  readonly experiment: Experiment;
  readonly sweep: Sweep;
  /** Row by row, from the bottom left. */
  readonly cells: readonly SweepCell[];
  /** In the order of `cells`, with gaps for those that have not run. */
  readonly results = signal<readonly (SweepResult | undefined)[]>([]);
  readonly state = signal<"running" | "cancelled" | "done" | "failed">("cancelled");
  failure: string | undefined;

  readonly #coarseToFine: SweepCell[];
  #abort = new AbortController();

  /** Throws if the sweep is not valid for the experiment. */
  constructor(experiment: Experiment, sweep: Sweep) {
    this.experiment = normalize({ ...experiment, sweep });
    this.sweep = this.experiment.sweep ?? sweep;
    this.#coarseToFine = sweepCells(this.experiment);
    this.cells = this.#coarseToFine.toSorted((a, b) => this.indexOf(a) - this.indexOf(b));
  }

  indexOf({ column, row }: { column: number; row: number }): number {
    return row * this.sweep.x.count + column;
  }

  /** Runs the cells that have no result yet. */
  async run(): Promise<void> {
    this.#abort = new AbortController();
    const { signal: aborted } = this.#abort;
    const results = [...this.results.peek()];
    const publish = () => {
      if (!aborted.aborted) this.results.value = [...results];
    };
    const timer = setInterval(publish, PUBLISH_MILLISECONDS);
    this.state.value = "running";
    this.failure = await runSweep(this.experiment, {
      cells: this.#coarseToFine.filter((cell) => !results[this.indexOf(cell)]),
      signal: aborted,
      onResult: (result) => {
        results[this.indexOf(result)] = result;
      },
    }).then(() => undefined, messageOf);
    clearInterval(timer);
    if (aborted.aborted) return;
    batch(() => {
      publish();
      this.state.value = this.failure ? "failed" : "done";
    });
  }

  cancel(): void {
    this.#abort.abort();
    if (this.state.peek() === "running") this.state.value = "cancelled";
  }

  /** For each cell its own result, or else that of the finest coarser cell that stands for it. */
  estimates(): (SweepResult | undefined)[] {
    const results = this.results.value;
    const longest = Math.max(this.sweep.x.count, this.sweep.y.count);
    return this.cells.map(({ column, row }) => {
      for (let span = 1; span < 2 * longest; span *= 2) {
        const result = results[this.indexOf({ column: column - (column % span), row: row - (row % span) })];
        if (result) return result;
      }
      return undefined;
    });
  }
}
