import { type Solver, tryBreaking } from "../core.ts";
import { type SceneSpec, withScene } from "./scenes.ts";

export const typedCalls = {
  tryBreaking: (solver: Solver, index: number) => tryBreaking(solver, index),
  compareSolvers: (spec: SceneSpec, solver: Solver, reference: Solver, iterations: number) =>
    withScene(spec, (scene) => scene.compare(solver, reference, iterations)),
};
