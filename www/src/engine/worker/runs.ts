import { transfer } from "comlink";
import type { Cadence, Inspection, MetricEntry, Progress, Row, Run, Sample, Solver, Stop } from "../core.ts";
import { colourErrors } from "./error-colours.ts";
import { inPieces, PIECE_SECONDS } from "./pieces.ts";
import { type SceneSpec, withScene } from "./scenes.ts";

/** A worker answers at least this often, so that a command never waits long behind other runs. */
const SLICE_SECONDS = 0.016;
/** At full speed, where each handover between workers leaves a core idle for a moment. */
const LONG_SLICE_SECONDS = 0.05;
/** A run that hurries shows its first picture after one piece, and a new one this often. */
const HURRIED_SLICE_SECONDS = 0.08;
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
  hurry?: Hurry;
}

/** For a run that has to catch up. In place of the cadence it sketches one metric, and measures all only to report. */
export interface Hurry {
  metric: MetricEntry["id"] | undefined;
  /** Whether to go on while the report is on its way, since no other run wants the core. */
  alone: boolean;
}

export interface Report extends Progress {
  row?: Row;
  /** A run that hurries sends its picture unasked. */
  frame?: ImageData;
  /** Some of the samples have only one metric. */
  sketched?: boolean;
}

interface Entry {
  run: Run;
  iteration: number;
  /** The samples of a sketch that have yet to be reported. */
  sketch: Sample[];
  /** Stands for the work in pieces that is under way. Replacing it ends that. */
  errand?: object;
  /** Work that goes on after a report. The next call learns if it has failed. */
  ahead?: Promise<void>;
}

const entries = new Map<number, Entry>();

/** What a view can ask of a run. */
const readers = {
  frame: ({ run }: Entry) => run.frame(),
  error: ({ run }: Entry) => {
    const levels = run.errorFrame();
    return levels && new ImageData(colourErrors(levels), run.width() ?? 1);
  },
  png: ({ run }: Entry) => run.png(),
  drawing: ({ run }: Entry) => run.drawing(),
  iterate: ({ run }: Entry) => run.iterate(),
  moves: ({ run }: Entry) => run.moves(),
  inspect: ({ run }: Entry) => run.inspect(),
};

export type Readings = { [Name in keyof typeof readers]: ReturnType<(typeof readers)[Name]> };

function entryOf(id: number): Entry {
  const entry = entries.get(id);
  if (!entry) throw new Error("The run was lost with its worker.");
  return entry;
}

function iterationsTo(goal: number, entry: Entry): number {
  return Math.min(Math.max(goal - entry.iteration, 0), MOST_ITERATIONS);
}

/** With `wait`, the answer that is being made leaves first. */
function sketchFor(
  seconds: number,
  entry: Entry,
  goal: number,
  { metric }: Hurry,
  wait = false,
): Promise<void> {
  const [errand, end] = [{}, performance.now() + 1000 * seconds];
  entry.errand = errand;
  return inPieces((index) => {
    if (entry.errand !== errand) return false;
    if (wait && index === 0) return true;
    const progress = entry.run.sketch(iterationsTo(goal, entry), PIECE_SECONDS, metric);
    entry.iteration = progress.iteration;
    entry.sketch.push(...progress.samples);
    return progress.status === "running" && progress.iteration < goal && performance.now() < end;
  });
}

/** Steps for `seconds`, and reports all since the last report. */
function reportAfter(seconds: number, entry: Entry, { goal, cadence, measure }: Slice): Report {
  const progress = entry.run.advance(seconds && iterationsTo(goal, entry), seconds, cadence);
  entry.iteration = progress.iteration;
  const first = progress.samples[0]?.iteration ?? Infinity;
  const sketch = entry.sketch.splice(0).filter(({ iteration }) => iteration < first);
  const report = { ...progress, samples: [...sketch, ...progress.samples], sketched: sketch.length > 0 };
  const measured = progress.status !== "running" || (measure && progress.iteration >= goal);
  return measured ? { ...report, row: entry.run.row() } : report;
}

async function advanceRun(id: number, slice: Slice): Promise<Report> {
  const { goal, cadence, hurry } = slice;
  const entry = entryOf(id);
  haltRun(id);
  if (entry.ahead) await entry.ahead;
  entry.ahead = undefined;
  if (!hurry) {
    const long = cadence === "adaptive" && entry.iteration > 0;
    return reportAfter(long ? LONG_SLICE_SECONDS : SLICE_SECONDS, entryOf(id), slice);
  }
  await sketchFor(entry.iteration > 0 ? HURRIED_SLICE_SECONDS : 0, entry, goal, hurry);
  const report = { ...reportAfter(0, entryOf(id), { ...slice, cadence: "dense" }), frame: entry.run.frame() };
  if (hurry.alone && entry.errand && report.status === "running" && report.iteration < goal) {
    entry.ahead = sketchFor(HURRIED_SLICE_SECONDS, entry, goal, hurry, true);
    entry.ahead.catch(() => {});
  }
  return transfer(report, report.frame ? [report.frame.data.buffer] : []);
}

/** Makes a run that hurries report at once. */
function haltRun(id: number): void {
  const entry = entries.get(id);
  if (entry) entry.errand = undefined;
}

function begin(id: number, job: Job): Promise<void> {
  return withScene(job.scene, (scene) => {
    dropRun(id);
    entries.set(id, { run: scene.start(job.solver, job.stop), iteration: 0, sketch: [] });
  });
}

/** Starts a run in place of any earlier one with this id, and works through its first slice. */
async function startRun(id: number, job: Job, slice: Slice): Promise<Report> {
  await begin(id, job);
  return advanceRun(id, slice);
}

/** All the samples of a run up to iteration `goal`, or nothing if it is dropped first. Other calls hardly wait. */
async function measureRun(id: number, job: Job, goal: number): Promise<Sample[] | undefined> {
  await begin(id, job);
  const entry = entryOf(id);
  const samples: Sample[] = [];
  await inPieces(() => {
    if (!entries.has(id)) return false;
    const progress = entry.run.advance(iterationsTo(goal, entry), PIECE_SECONDS, "dense");
    entry.iteration = progress.iteration;
    samples.push(...progress.samples);
    return progress.status === "running" && progress.iteration < goal;
  });
  const whole = entries.has(id);
  dropRun(id);
  return whole ? samples : undefined;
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
  haltRun(id);
  entries.get(id)?.run.free();
  entries.delete(id);
}

export const runCalls = { startRun, advanceRun, haltRun, measureRun, readRun, dropRun, firstLinesearch };
