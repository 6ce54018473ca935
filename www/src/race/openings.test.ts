import { expect, test } from "vitest";
import { sceneOf } from "../../../tests/lessons/measure.ts";
import { normalize } from "../engine/core.ts";
import { OPENING } from "./openings.ts";

const opening = normalize({ ...OPENING, solvers: OPENING.solvers.slice(0, 1) });

function finalPsnr(change: object): number {
  const run = sceneOf(opening).start({ ...opening.solvers[0], ...change }, opening.stop);
  run.advance(1e9, 1e9, "none");
  return run.row().psnr;
}

test("each of the five controls can change the opening race by half a decibel", () => {
  const usual = finalPsnr({});
  for (const change of [
    { delta: 0.03 },
    { sigma: 1 },
    { theta: 0.05 },
    { rho: 0.1 },
    { inertia: { kind: "none" } },
  ]) {
    expect(Math.abs(finalPsnr(change) - usual), JSON.stringify(change)).toBeGreaterThan(0.5);
  }
});
