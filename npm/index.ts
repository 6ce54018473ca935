import { prepareDecoders } from "../www/src/engine/decoders.ts";
import { messageOf } from "../www/src/engine/errors.ts";
import {
  type Case,
  casePlans,
  type Experiment,
  Inputs,
  lastPanic,
  normalize,
  Photo,
  problemFacts,
  type Reference,
  type Row,
  Scene,
  type TuneOptions as SearchOptions,
  type Solver,
  type Stop,
  type Summary,
  type SweepResult,
  sweepCells,
  sweepResult,
  Tuner,
  type Tuning,
} from "../www/wasm/proxlab.js";
import { bytesOf, compileDecoders, loadSample, startCore } from "./assets.ts";
import type { ExperimentInput } from "./input.ts";

export type { Case, ExperimentInput as Experiment, Row, Summary, Tuning };

export interface RunOptions {
  /** The files behind the names that the experiment gives as `truth` or `observed`. */
  pictures?: Record<string, Uint8Array>;
  /** Those behind any other name, such as a `matrix`, a `table` or a mask's `picture`. */
  files?: Record<string, Uint8Array>;
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Gets each case of `vary` as it ends, with its place among all `count` of them. */
  onCase?(ended: Case, index: number, count: number): void;
}

export interface TuneOptions extends Omit<RunOptions, "onCase">, Partial<SearchOptions> {
  /** Gets the best values so far, whenever every solver has had a few more runs. */
  onRound?(tuning: Tuning): void;
}

const SAMPLE_PREFIX = "sample:";
/** How long the solvers may keep the thread before other work gets a turn. */
const SLICE_SECONDS = 0.05;
const MOST_ITERATIONS = 2 ** 30;

/**
 * Runs an experiment on the calling thread and resolves to its summary.
 * An invalid experiment rejects with an error that names the field.
 */
export function run(input: ExperimentInput, options: RunOptions = {}): Promise<Summary> {
  return withCore(async () => {
    const plans = casePlans(input);
    const summary = await runAll(normalize(input), options);
    const cases: Case[] = [];
    for (const [index, { values, blame, experiment }] of plans.entries()) {
      const { solvers } = await runAll(experiment, options).catch((cause) => {
        if (options.signal?.aborted || cause instanceof WebAssembly.RuntimeError) throw cause;
        throw new Error(`${blame}: ${messageOf(cause)}`, { cause });
      });
      cases.push({ values, solvers });
      options.onCase?.({ values, solvers }, index, plans.length);
    }
    return cases.length > 0 ? { ...summary, cases } : summary;
  });
}

/** Gives every solver the same number of runs, on the calling thread, to search its own parameters. */
export function tune(input: ExperimentInput, options: TuneOptions = {}): Promise<Tuning> {
  const { runs, seed, metric, anywhere, onRound } = options;
  const searchOn = (scene: Scene) =>
    freeAfter(new Tuner(input, { runs, seed, metric, anywhere }, scene.info().lipschitz), async (tuner) => {
      for (let round = tuner.round(); round.length > 0; round = tuner.round()) {
        const rows: Row[] = [];
        for (const { solver, stop } of round) rows.push(await runToEnd(scene, solver, stop, options));
        tuner.record(rows);
        onRound?.(tuner.tuning());
      }
      return tuner.tuning();
    });
  return withCore(async () => freeAfter(await buildScene(normalize(input), options), searchOn));
}

async function withCore<Result>(work: () => Promise<Result>): Promise<Result> {
  await startCore();
  try {
    return await work();
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
    const panic = lastPanic();
    const advice = "The experiment ran out of memory: crop the picture, or set `precision` to f32.";
    throw new Error(panic ? `A solver hit an internal error: ${panic}` : advice, { cause });
  }
}

async function runAll(experiment: Experiment, options: RunOptions): Promise<Summary> {
  return freeAfter(await buildScene(experiment, options), async (scene) => {
    const solvers: Row[] = [];
    for (const solver of experiment.solvers) {
      solvers.push(await runToEnd(scene, solver, experiment.stop, options));
    }
    const { sweep } = experiment;
    if (!sweep) return { solvers };
    const cells: SweepResult[] = [];
    for (const cell of sweepCells(experiment).sort((a, b) => a.row - b.row || a.column - b.column)) {
      cells.push(sweepResult(experiment, cell, await runToEnd(scene, cell.solver, sweep.stop, options)));
    }
    return { solvers, sweep: { cells } };
  });
}

function runToEnd(scene: Scene, solver: Solver, stop: Stop, { signal }: RunOptions): Promise<Row> {
  return freeAfter(scene.start(solver, stop), async (running) => {
    do {
      await new Promise((resolve) => setTimeout(resolve));
      signal?.throwIfAborted();
    } while (running.advance(MOST_ITERATIONS, SLICE_SECONDS, "none").status === "running");
    return running.row();
  });
}

function buildScene({ problem, precision }: Experiment, options: RunOptions): Promise<Scene> {
  return freeAfter(new Inputs(), async (inputs) => {
    for (const file of problemFacts(problem).files) await addFile(inputs, file, options);
    return new Scene(problem, precision, inputs);
  });
}

async function addFile(inputs: Inputs, reference: Reference, options: RunOptions): Promise<void> {
  const { field, source, form, crop } = reference;
  const name = source.startsWith("data:") ? `the embedded ${form}` : source;
  const file = await readFile(reference, options);
  await prepareDecoders(file, compileDecoders);
  if (form === "table") return inputs.addTable(field, file, name);
  if (form === "matrix") return inputs.addMatrix(field, file, name);
  await freeAfter(Photo.decode(file, name), (photo) => inputs.addPhoto(field, photo, crop));
}

async function freeAfter<Owned extends { free(): void }, Result>(
  owned: Owned,
  use: (owned: Owned) => Result | Promise<Result>,
): Promise<Result> {
  let trapped = false;
  try {
    return await use(owned);
  } catch (error) {
    trapped = error instanceof WebAssembly.RuntimeError;
    throw error;
  } finally {
    // A trap leaves the object borrowed, and freeing it would throw in place of the real error.
    if (!trapped) owned.free();
  }
}

/** Never touches the disk or the network, so that an experiment from a stranger is safe to run. */
async function readFile({ source, form }: Reference, { pictures, files }: RunOptions): Promise<Uint8Array> {
  if (source.startsWith(SAMPLE_PREFIX)) return loadSample(source.slice(SAMPLE_PREFIX.length));
  if (source.startsWith("data:")) return bytesOf(source);
  // What follows a colon may name a variable within the file.
  const bytes = pictures?.[source] ?? files?.[source] ?? files?.[source.replace(/:\w+$/, "")];
  if (bytes instanceof Uint8Array) return bytes;
  const option = form === "picture" ? "pictures" : "files";
  throw new Error(
    `The experiment needs the ${form} “${source}”: pass its bytes in the option \`${option}\`.`,
  );
}
