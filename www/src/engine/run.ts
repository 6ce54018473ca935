import { type Case, casePlans, normalize, type Row, type Summary, type Tuning } from "./core.ts";
import type { Lane } from "./lane.ts";
import { resolveScene } from "./pictures.ts";
import { mapOverPool, newRunId, startEngine } from "./pool.ts";
import type { TuningOptions } from "./tune.ts";
import type { Job, Slice } from "./worker/runs.ts";

const FLAT_OUT: Slice = { goal: Infinity, cadence: "none", measure: false };

/** Runs one solver to its end, in slices, so that whatever else uses the lane keeps going. */
export async function runToEnd(lane: Lane, job: Job, signal?: AbortSignal): Promise<Row> {
  const id = newRunId();
  try {
    let report = await lane.call("startRun", id, job, FLAT_OUT);
    while (!report.row) {
      signal?.throwIfAborted();
      report = await lane.call("advanceRun", id, FLAT_OUT);
    }
    return report.row;
  } finally {
    lane.call("dropRun", id).catch(() => {});
  }
}

export interface RunOptions {
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Gets each case of `vary` as it ends, with its place among all `count` of them. */
  onCase?(ended: Case, index: number, count: number): void;
}

/** What `window.proxlab.run` does: the whole experiment, apart from any race on the page. */
export async function runExperiment(input: unknown, { signal, onCase }: RunOptions = {}): Promise<Summary> {
  await startEngine();
  signal?.throwIfAborted();
  const experiment = normalize(input);
  const plans = casePlans(input);
  const scene = await resolveScene(experiment);
  const { stop } = experiment;
  const summary: Summary = {
    solvers: await mapOverPool(experiment.solvers, (lane, solver) =>
      runToEnd(lane, { scene, solver, stop }, signal),
    ),
  };
  if (experiment.sweep) {
    const { runSweep } = await import("./sweep.ts");
    summary.sweep = { cells: await runSweep(experiment, { signal }) };
  }
  if (plans.length > 0) {
    const { runCases } = await import("./cases.ts");
    const ended = await runCases(plans, {
      signal,
      onCase: (measured, plan) => onCase?.(measured.case, plans.indexOf(plan), plans.length),
    });
    summary.cases = ended.map((measured) => measured.case);
  }
  return summary;
}

/** What `window.proxlab.tune` does. */
export async function tuneExperiment(input: unknown, options: TuningOptions = {}): Promise<Tuning> {
  const [{ runTuning }] = await Promise.all([import("./tune.ts"), startEngine()]);
  return runTuning(input, options);
}
