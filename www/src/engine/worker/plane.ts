import { transfer } from "comlink";
import type { Experiment, Move, Problem, Run } from "../core.ts";
import { withScene } from "./scenes.ts";

export interface Grid {
  left: number;
  right: number;
  bottom: number;
  top: number;
  columns: number;
  rows: number;
}

export interface Field {
  /** For each node, from the top row down: the objective and the two components of F. */
  nodes: Float64Array;
  /** The least value of the objective anywhere, if there is an objective. */
  optimum: number | undefined;
}

function sampleField(problem: Problem, { left, right, bottom, top, columns, rows }: Grid): Promise<Field> {
  return withScene({ problem, precision: "f64", files: [] }, (scene) => {
    const nodes = scene.field(left, right, bottom, top, columns, rows);
    return transfer({ nodes, optimum: scene.info().optimum }, [nodes.buffer]);
  });
}

/** A path for each frame of a drag has this long. The race completes one that is cut short. */
const SKETCH_SECONDS = 0.01;

export interface Sketch {
  points: [number, number][];
  /** The anatomy of its last iteration. */
  moves: Move[];
}

function sketchPaths(
  { problem, precision, solvers, stop }: Experiment,
  iterations: number,
): Promise<Sketch[]> {
  return withScene({ problem, precision, files: [] }, (scene) =>
    solvers.map((solver) => {
      let run: Run | undefined;
      try {
        run = scene.start(solver, stop);
        const { samples } = run.advance(iterations, SKETCH_SECONDS, "dense");
        return { points: samples.flatMap(({ point }) => (point ? [point] : [])), moves: run.moves() };
      } catch (error) {
        // A method that cannot run on the problem has no path, and the race says why.
        if (run || error instanceof WebAssembly.RuntimeError) throw error;
        return { points: [], moves: [] };
      } finally {
        run?.free();
      }
    }),
  );
}

export const planeCalls = { sampleField, sketchPaths };
