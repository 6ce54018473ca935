import { normalize, type Row, type Summary } from "./core.ts";
import type { Lane } from "./lane.ts";
import { resolveScene } from "./pictures.ts";
import { mapOverPool, newRunId, startEngine } from "./pool.ts";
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

/** What `window.proxlab.run` does: the whole experiment, apart from any race on the page. */
export async function runExperiment(input: unknown): Promise<Summary> {
  await startEngine();
  const experiment = normalize(input);
  const scene = await resolveScene(experiment);
  const { stop } = experiment;
  const solvers = await mapOverPool(experiment.solvers, (lane, solver) =>
    runToEnd(lane, { scene, solver, stop }),
  );
  if (!experiment.sweep) return { solvers };
  const { runSweep } = await import("./sweep.ts");
  return { solvers, sweep: { cells: await runSweep(experiment) } };
}
