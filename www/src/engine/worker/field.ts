import { transfer } from "comlink";
import type { Problem } from "../core.ts";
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
  return withScene({ problem, precision: "f64" }, (scene) => {
    const nodes = scene.field(left, right, bottom, top, columns, rows);
    return transfer({ nodes, optimum: scene.info().optimum }, [nodes.buffer]);
  });
}

export const fieldCalls = { sampleField };
