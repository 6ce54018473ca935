// Runs a lesson's experiments in Node, on the same wasm as the page.
import { readFileSync } from "node:fs";
import * as core from "../../www/src/engine/core.ts";
import { setPath } from "../../www/src/race/paths.ts";

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url));
core.initSync({ module: read("www/wasm/proxlab_bg.wasm") });

export function sceneOf({ problem, precision }: core.Experiment): core.Scene {
  const inputs = new core.Inputs();
  for (const { field, source, crop } of core.problemFacts(problem).files) {
    const file = read(`assets/samples/${source.replace("sample:", "")}.png`);
    inputs.addPhoto(field, core.Photo.decode(file, source), crop);
  }
  return new core.Scene(problem, precision, inputs);
}

/** Every solver's run, after `changes` to the experiment. `at[n]` is the sample of iteration n. */
export function measure(base: core.Experiment, changes: Record<string, unknown> = {}) {
  const experiment = core.normalize(
    Object.entries(changes).reduce((all, [path, value]) => setPath(all, path, value), base),
  );
  const scene = sceneOf(experiment);
  return experiment.solvers.map((solver) => {
    const run = scene.start(solver, experiment.stop);
    const { samples, status, idle } = run.advance(1e9, 1e9, "dense");
    const movesOf = (iteration: number) => {
      const replay = scene.start(solver, experiment.stop);
      replay.advance(iteration, 1e9, "none");
      return replay.moves();
    };
    return {
      at: samples,
      end: samples.at(-1),
      solver,
      status,
      coverage: run.row().coverage,
      idle,
      iterate: run.iterate(),
      info: scene.info(),
      movesOf,
    };
  });
}

export function measureSweep(experiment: core.Experiment): core.SweepResult[] {
  const scene = sceneOf(experiment);
  return core.sweepCells(experiment).map((cell) => {
    const run = scene.start(cell.solver, experiment.sweep?.stop);
    run.advance(1e9, 1e9, "none");
    const result = core.sweepResult(experiment, cell, run.row());
    run.free();
    return result;
  });
}
