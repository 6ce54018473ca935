import { transfer } from "comlink";
import type { Cadence, Inspection, Progress, Row, Run, SceneInfo, Solver, Stop } from "../core.ts";
import { colourErrors } from "./error-colours.ts";
import { type SceneSpec, withScene } from "./scenes.ts";

/** A worker answers at least this often, so that a command never waits long behind other runs. */
const SLICE_SECONDS = 0.016;
/** At full speed, where each handover between workers leaves a core idle for a moment. */
const LONG_SLICE_SECONDS = 0.05;
const MOST_ITERATIONS = 2 ** 30;

export interface Job {
  scene: SceneSpec;
  solver: Solver;
  stop: Stop;
}

export interface Slice {
  /** The iteration at which to wait. */
  goal: number;
  cadence: Cadence;
  /** Whether to measure the iterate on reaching the goal. The end of a run is always measured. */
  measure: boolean;
}

export interface Report extends Progress {
  row?: Row;
}

interface Entry {
  run: Run;
  info: SceneInfo;
  iteration: number;
}

const entries = new Map<number, Entry>();

/** What a view can ask of a run. */
const readers = {
  frame: ({ run }: Entry) => run.frame(),
  error: ({ run, info }: Entry) => {
    const levels = run.errorFrame();
    return levels && new ImageData(colourErrors(levels), info.width ?? 1);
  },
  png: ({ run }: Entry) => run.png(),
  drawing: ({ run }: Entry) => run.drawing(),
  iterate: ({ run }: Entry) => run.iterate(),
  moves: ({ run }: Entry) => run.moves(),
  inspect: ({ run }: Entry) => run.inspect(),
};

export type Readings = { [Name in keyof typeof readers]: ReturnType<(typeof readers)[Name]> };

function advanceRun(id: number, { goal, cadence, measure }: Slice): Report {
  const entry = entries.get(id);
  if (!entry) throw new Error("The run was lost with its worker.");
  const iterations = Math.min(Math.max(goal - entry.iteration, 0), MOST_ITERATIONS);
  const seconds = cadence === "adaptive" && entry.iteration > 0 ? LONG_SLICE_SECONDS : SLICE_SECONDS;
  const progress = entry.run.advance(iterations, seconds, cadence);
  entry.iteration = progress.iteration;
  const measured = progress.status !== "running" || (measure && progress.iteration >= goal);
  return measured ? { ...progress, row: entry.run.row() } : progress;
}

/** Starts a run in place of any earlier one with this id, and works through its first slice. */
function startRun(id: number, job: Job, slice: Slice): Promise<Report> {
  return withScene(job.scene, (scene) => {
    dropRun(id);
    entries.set(id, { run: scene.start(job.solver, job.stop), info: scene.info(), iteration: 0 });
    return advanceRun(id, slice);
  });
}

function readRun(id: number, name: keyof Readings) {
  const entry = entries.get(id);
  if (!entry) return undefined;
  const began = performance.now();
  const value = readers[name](entry);
  const buffers = value instanceof ImageData ? [value.data.buffer] : [];
  return transfer({ iteration: entry.iteration, value, milliseconds: performance.now() - began }, buffers);
}

/** The linesearch with which a run would begin. */
function firstLinesearch(job: Job): Promise<Inspection | undefined> {
  return withScene(job.scene, (scene) => {
    const run = scene.start(job.solver, job.stop);
    try {
      return run.inspect();
    } finally {
      run.free();
    }
  });
}

function dropRun(id: number): void {
  entries.get(id)?.run.free();
  entries.delete(id);
}

export const runCalls = { startRun, advanceRun, readRun, dropRun, firstLinesearch };
