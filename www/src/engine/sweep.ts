import { type Experiment, type SweepCell, type SweepResult, sweepCells, sweepResult } from "./core.ts";
import { resolveScene } from "./pictures.ts";
import { mapOverPool } from "./pool.ts";
import { runToEnd } from "./run.ts";

interface SweepOptions {
  /** The cells to run, if not all. */
  cells?: readonly SweepCell[];
  onResult?(result: SweepResult): void;
  signal?: AbortSignal;
}

/** Runs an experiment's sweep over the pool, from coarse to fine. The results are row by row. */
export async function runSweep(
  experiment: Experiment,
  { cells = sweepCells(experiment), onResult, signal }: SweepOptions = {},
): Promise<SweepResult[]> {
  const { sweep } = experiment;
  if (!sweep) return [];
  const scene = await resolveScene(experiment);
  const results = await mapOverPool(cells, async (lane, cell) => {
    signal?.throwIfAborted();
    const row = await runToEnd(lane, { scene, solver: cell.solver, stop: sweep.stop }, signal);
    const result = sweepResult(experiment, cell, row);
    onResult?.(result);
    return result;
  });
  return results.sort((a, b) => a.row - b.row || a.column - b.column);
}
