import { batch, signal } from "@preact/signals";
import { runCases } from "../../engine/cases.ts";
import {
  type CasePlan,
  casePlans,
  caseReport,
  type Experiment,
  type Measured,
  type ShownCases,
} from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";

/** The report is made again at most this often, and at most a tenth of the time. */
const PUBLISH_MILLISECONDS = 200;

/** The cases of an experiment, filling in. */
export class Study {
  readonly experiment: Experiment;
  readonly plans: readonly CasePlan[];
  readonly done = signal(0);
  readonly report = signal<ShownCases | undefined>(undefined);
  readonly state = signal<"running" | "cancelled" | "done" | "failed">("cancelled");
  failure: string | undefined;

  readonly #results = new Map<CasePlan, Measured>();
  #abort = new AbortController();
  #quietUntil = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(experiment: Experiment) {
    this.experiment = experiment;
    this.plans = casePlans(experiment);
  }

  /** Runs the cases that have no result yet. */
  async run(): Promise<void> {
    const abort = new AbortController();
    this.#abort = abort;
    this.state.value = "running";
    const onCase = (measured: Measured, plan: CasePlan) => {
      if (abort.signal.aborted) return;
      this.#results.set(plan, measured);
      this.#timer ??= setTimeout(() => this.#publish(), this.#quietUntil - performance.now());
    };
    const waiting = this.plans.filter((plan) => !this.#results.has(plan));
    const running = runCases(waiting, { chase: true, signal: abort.signal, onCase });
    const failure = await running.then(() => undefined, messageOf);
    if (abort.signal.aborted) return;
    this.failure = failure;
    this.#end(failure ? "failed" : "done");
  }

  cancel(): void {
    if (this.state.peek() === "running") this.#end("cancelled");
  }

  #end(state: "cancelled" | "done" | "failed"): void {
    this.#abort.abort();
    batch(() => {
      this.#publish();
      this.state.value = state;
    });
  }

  #publish(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const began = performance.now();
    const results = this.plans.flatMap((plan) => this.#results.get(plan) ?? []);
    this.report.value = caseReport(results, this.plans.length);
    this.done.value = results.length;
    this.#quietUntil = began + Math.max(PUBLISH_MILLISECONDS, 10 * (performance.now() - began));
  }
}
