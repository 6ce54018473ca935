// Each lesson's experiments are run, and what its text says of them is checked.
import { describe, expect, test } from "vitest";
import { claim, claimed } from "../../../../tests/lessons/claim.ts";
import { measure, measureSweep, sceneOf } from "../../../../tests/lessons/measure.ts";
import { guard } from "../../engine/core.ts";
import { readLesson } from "./format.ts";
import { LESSONS } from "./library.ts";

const psnr = (run) => run.end.psnr;
const peak = (run) => run.at.reduce((best, sample) => (sample.psnr > best.psnr ? sample : best));
const leader = (runs, score = psnr) => runs.findIndex((run) => score(run) === Math.max(...runs.map(score)));
const shrinkage = (run) => run.end.distance / run.at[0].distance;
const series = (run, field) => run.at.slice(1).map((sample) => sample[field]);
const neverRises = (values) => values.every((value, index) => index === 0 || value <= values[index - 1]);
const dips = ({ at }) =>
  at.filter(({ objective }, n) => objective < at[n - 1]?.objective && objective < at[n + 1]?.objective);
const shift = ({ from, to }) => [to[0] - from[0], to[1] - from[1]];

describe("one forward–backward step", () => {
  claim("one-step", 1, "Towards zero, in each coordinate", ({ runs: [fb], rerun, says }) => {
    const [, prox] = fb.movesOf(1);
    for (const axis of [0, 1]) says`αλ = ${Math.abs(prox.from[axis]) - Math.abs(prox.to[axis])} off the size`;
    expect(shift(rerun({ "problem.lambda": 0 })[0].movesOf(1)[1])).toEqual([0, 0]);
  });
  claim("one-step", 2, "Sets it to exactly zero", ({ step, runs: [fb], says }) => {
    const first = fb.at.findIndex(({ point }) => point[1] === 0);
    says`From iteration ${first} on`;
    expect([step.question.iteration, step.iteration]).toEqual([first - 1, first]);
    for (let n = first; n <= fb.end.iteration; n++) {
      const [forward, prox] = fb.movesOf(n);
      expect([forward.to[1] === 0, prox.to[1] === 0]).toEqual([false, true]);
    }
  });
  claim("one-step", 3, "It is moved to the nearest point of the box", ({ step, runs: [fb] }) => {
    const wall = step.after.problem.box[1];
    const [forward, prox] = fb.movesOf(step.iteration);
    expect(forward.to[0]).toBeGreaterThan(wall);
    expect(prox.to).toEqual([wall, forward.to[1]]);
    const [across, along] = shift(fb.movesOf(fb.end.iteration)[0]);
    expect(Math.abs(along / across)).toBeLessThan(1e-6);
  });
  claim("one-step", 4, "Turn most of it pure black", ({ runs: [fb], earlier, says }) => {
    says`sets ${(100 * fb.iterate.filter((value) => value === 0).length) / fb.iterate.length}% of the values`;
    const [plain] = earlier();
    expect(plain.iterate).not.toContain(0);
    expect(psnr(plain)).toBeGreaterThan(plain.info.observed_psnr + 1);
  });
});

describe("step size", () => {
  claim("step-size", 1, "About 40", ({ runs: [short, usual], rerun, says }) => {
    for (const { distance } of [short.at[40], usual.at[4]]) says`both are then about ${distance} from`;
    says`gains only ${100 * (1 - usual.at[3].distance / usual.at[2].distance)}% an iteration`;
    expect(shrinkage(rerun({ "problem.condition": 100 })[1])).toBeGreaterThan(shrinkage(usual));
  });
  claim("step-size", 2, "Only 1.9/L", ({ runs: [inside, outside], rerun, says }) => {
    const factor = ({ at }) => at[40].distance / at[39].distance;
    says`At 1.9 that is −${factor(inside)}:`;
    says`At 2.1 it is −${factor(outside)}:`;
    expect(factor(rerun({ "solvers.1.step": 2 })[1])).toBeCloseTo(1, 6);
  });
  claim("step-size", 3, "The longer one, 2.1/L", ({ runs, says }) => {
    expect(leader(runs, ({ at }) => at[20].psnr)).toBe(2);
    says`$L=${runs[0].info.lipschitz}$`;
    says`peaks at iteration ${peak(runs[2]).iteration},`;
    expect(psnr(runs[2])).toBeLessThan(0);
  });
});

describe("inertia", () => {
  claim("inertia", 1, "More than 100", ({ runs: [fb, fista], says }) => {
    const gain = ({ at }) => at[10].objective / at[100].objective;
    says`by about ${gain(fb)}.`;
    says`By ${gain(fista)}.`;
    expect(Math.abs(Math.log10(gain(fb)) - 1)).toBeLessThan(0.25);
    expect(Math.abs(Math.log10(gain(fista)) - 2)).toBeLessThan(0.25);
    expect(fista.end.cost).toBe(fb.end.cost);
  });
  claim("inertia", 2, "No, it goes uphill at times", ({ runs: [fb, fista], rerun, says }) => {
    expect(neverRises(series(fb, "objective"))).toBe(true);
    says`the first at iteration ${dips(fista)[0].iteration}.`;
    expect(fista.end.objective).toBeLessThan(fb.end.objective / 100);
    expect(dips(rerun({ "problem.condition": 25 })[1]).length).toBeGreaterThan(dips(fista).length);
  });
  claim("inertia", 3, "It starts well, then blows up", ({ runs: [fb, fista], rerun }) => {
    expect(fista.at[10].distance).toBeLessThan(fb.at[10].distance);
    expect(shrinkage(fb)).toBeLessThan(1e-3);
    expect(shrinkage(fista)).toBeGreaterThan(100);
    expect(shrinkage(rerun({ "solvers.1.step": 1.3 })[1])).toBeLessThan(1e-3);
  });
  claim("inertia", 4, "At strong inertia, but short of 1", ({ step, says }) => {
    const cells = measureSweep(step.after);
    const best = cells.filter(({ value }) => value).reduce((a, b) => (b.value < a.value ? b : a));
    says`is about ${best.x}.`;
    for (const { x: weight, y: size, status } of cells) {
      const excess = size - (2 * (1 + weight)) / (1 + 2 * weight);
      if (Math.abs(excess) > 0.02) expect(status === "diverged", `${weight}, ${size}`).toBe(excess > 0);
    }
  });
});

describe("linesearch", () => {
  claim("linesearch", 1, "Grow", ({ runs: [run], rerun, says }) => {
    expect(run.info.lipschitz).toBeUndefined();
    says`It is ${run.at[1].step} on the steep wall, and the whole of σ = ${run.end.step} at`;
    expect(rerun({ "problem.start": [-4, 2] })[0].at[1].step).toBeLessThan(run.at[1].step);
  });
  claim("linesearch", 2, "A longer step, for many more trials", ({ step, runs, earlier, rerun, says }) => {
    const [fine, coarse] = [runs[0].at[1], earlier()[0].at[1]];
    says`the edge: ${fine.step}, where it was ${coarse.step}.`;
    says`rejects ${fine.trials} trials, where it rejected ${coarse.trials}.`;
    expect(rerun({ "solvers.0.delta": 0.8 })[0].at[1].step).toBeGreaterThan(fine.step);
    expect(guard({ ...step.after.solvers[0], delta: 0.5 }).coverage).toBe("outside");
  });
  claim("linesearch", 3, "Nothing at all", ({ runs: [run], earlier, rerun }) => {
    const [before] = earlier();
    expect([run.iterate, run.end.cost]).toEqual([before.iterate, before.end.cost]);
    expect(run.idle.map(({ parameter }) => parameter)).toEqual(["delta", "theta"]);
    expect(psnr(rerun({ "solvers.0": { method: "fb", step: 0.2 } })[0])).toBeCloseTo(psnr(run), 6);
    expect(rerun({ "solvers.0.sigma": 5 })[0].idle).toEqual([]);
  });
});

describe("inertia against linesearch", () => {
  const name = "inertia-against-linesearch";
  claim(name, 1, "Inertia", ({ runs, rerun, says }) => {
    const [neither, inertia, linesearch, both] = runs.map(psnr);
    expect(leader(runs)).toBe(1);
    expect(runs.map(({ coverage }) => coverage)).toEqual(Array(4).fill("covered"));
    says`with ${inertia} dB. Both has ${both}, a linesearch alone ${linesearch}, and neither ${neither}.`;
    expect(series(runs[2], "step").filter((step) => step > 1).length).toBeGreaterThan(50);
    expect(neverRises(series(runs[3], "step"))).toBe(true);
    says`ever needed, here ${runs[3].end.step}.`;

    const [cold] = rerun({ solvers: [{ ...runs[3].solver, warm_start: false }] });
    says`Both wins with ${psnr(cold)} dB`;
    expect([psnr(cold) > inertia, cold.coverage]).toEqual([true, "outside"]);
    const solvers = [false, true].map((warm_start) => ({
      ...cold.solver,
      sigma: 10,
      theta: 0.2,
      warm_start,
    }));
    says`With σ = ${solvers[0].sigma} and θ = ${solvers[0].theta},`;
    const valley = rerun({ problem: { kind: "plane", condition: 100 }, "stop.iterations": 10_000, solvers });
    expect(valley.map(({ status }) => status === "diverged")).toEqual([true, false]);
  });
  claim(name, 2, "Inertia", ({ runs, says }) => {
    expect(leader(runs)).toBe(1);
    says`still with ${psnr(runs[1])} dB`;
    says`lasts ${runs[3].end.iteration} iterations, and buys ${psnr(runs[3])} dB`;
  });
  claim(name, 3, "No", ({ step, rerun, says }) => {
    const best = Math.max(...measureSweep(step.after).map(({ value }) => value));
    const [fista] = rerun({ sweep: undefined, "solvers.0": { method: "fista" } });
    says`The best cell has ${best} dB`;
    says`Inertia alone reached ${psnr(fista)} dB`;
    expect(best).toBeLessThan(psnr(fista));
    const [{ end }] = rerun({ "solvers.0.sigma": 0.1 });
    expect([end.rejected, Math.round(end.cost / end.iteration)]).toEqual([0, 2]);
  });
  const lowest = (runs) => leader(runs, ({ end }) => -end.objective);
  claim(name, 4, "Both", ({ runs, says }) => {
    const [neither, inertia, linesearch, both] = runs.map(({ end }) => end.objective);
    expect(lowest(runs)).toBe(3);
    expect(runs.map(({ coverage }) => coverage)).toEqual(Array(4).fill("covered"));
    says`with ${both}. A linesearch alone has ${linesearch}, inertia alone ${inertia}, and neither ${neither}.`;
    says`${runs[2].end.iteration} iterations with a linesearch do more than ${runs[1].end.iteration} of`;
  });
  claim(name, 5, "Hundreds of times as long", ({ runs: [, , , { end, info }], rerun, says }) => {
    says`$L=${info.lipschitz}$`;
    says`It is ${end.step * info.lipschitz} times as long`;
    expect(Math.round(end.cost / end.iteration)).toBe(2);
    expect(lowest(rerun({ "problem.photons.background": 1000 }))).toBe(1);
  });
  claim(name, 6, "It wrecks the picture", ({ runs: [bold, careful], says }) => {
    says`from ${bold.at[0].psnr} dB to −${-bold.at[1].psnr},`;
    says`reaches ${psnr(careful)} dB`;
    expect(psnr(bold)).toBeLessThan(0);
  });
});

describe("adaptive steps", () => {
  claim("adaptive-steps", 1, "It falls, then levels off", ({ runs: [run], rerun, says }) => {
    expect(neverRises(series(run, "second_step"))).toBe(true);
    expect(run.end.second_step).toBeGreaterThanOrEqual(0.4);
    says`settles at ${run.end.second_step}.`;
    expect(run.at[1].distance).toBeGreaterThan(run.at[0].distance);
    expect(rerun({ "solvers.0.mu1": 0.39 })[0].idle.map(({ parameter }) => parameter)).toContain("rho");
  });
  claim("adaptive-steps", 2, "adaPGM", ({ runs: [ifbas, adapgm], rerun, says }) => {
    expect(neverRises(series(ifbas, "step"))).toBe(true);
    expect([ifbas.coverage, adapgm.coverage]).toEqual(["outside", "covered"]);
    says`has seen, ${ifbas.end.step}, and is still ${ifbas.end.distance} away`;
    expect(Math.max(...series(adapgm, "step"))).toBeGreaterThan(3);
    expect(adapgm.end.distance).toBeLessThan(1e-6);
    const near = (alpha1) => shrinkage(rerun({ "problem.start": [-0.5, 0], "solvers.0.alpha1": alpha1 })[0]);
    expect(near(1)).toBeLessThan(near(0.05) / 2);
  });
  claim("adaptive-steps", 3, "adaPGM", ({ runs, says }) => {
    const [fb, linesearch, adapgm] = runs;
    expect(leader(runs)).toBe(2);
    says`adaPGM has ${psnr(adapgm)} dB, the linesearch ${psnr(linesearch)} and FB ${psnr(fb)}.`;
    expect(adapgm.end.cost).toBe(adapgm.end.iteration);
    expect(series(adapgm, "step").filter((step) => step > 4).length).toBeGreaterThan(20);
  });
});

describe("schedules", () => {
  claim("schedules", 1, "Level with FB", ({ runs: [fb, fista, summable], says }) => {
    expect(Math.abs(psnr(summable) - psnr(fb))).toBeLessThan(0.1);
    says`and ${psnr(fista) - psnr(summable)} dB behind FISTA`;
    says`the weight is ${summable.at[10].inertia}:`;
  });
  claim("schedules", 2, "It keeps its gain, but slows to FB's pace", ({ runs, rerun, says }) => {
    const [fb, fista, switched] = runs;
    expect(switched.at[30].psnr).toBe(fista.at[30].psnr);
    says`ends ${psnr(fista) - psnr(switched)} dB behind`;
    const lateGain = ({ at }) => at[100].psnr - at[30].psnr;
    expect(psnr(switched)).toBeGreaterThan(psnr(fb) + 1);
    expect(lateGain(switched)).toBeLessThan(lateGain(fb));
    expect(psnr(rerun({ "solvers.2.inertia.after": 101 })[2])).toBe(psnr(fista));
    const { problem } = LESSONS.find(({ name }) => name === "tseng").file.experiment;
    const [mifbf] = rerun({ problem, solvers: [{ method: "mifbf" }] });
    says`With $M=${mifbf.solver.inertias[0].after}$, MIFBF`;
    says`blows up at iteration ${mifbf.end.iteration}.`;
    expect([mifbf.status, mifbf.coverage]).toEqual(["diverged", "eventually"]);
  });
  claim("schedules", 3, "Next to nothing", ({ runs, rerun }) => {
    const [none, one, two] = runs.map(psnr);
    expect(runs.map(({ coverage }) => coverage)).toEqual(["covered", "outside", "outside"]);
    expect(Math.abs(one - two)).toBeLessThan(0.2);
    expect(Math.min(one, two) - none).toBeGreaterThan(4);
    expect(psnr(rerun({ "solvers.2.inertias.1.value": 0.8 })[2])).toBeLessThan(none);
  });
  claim("schedules", 4, "Yes, by many digits", ({ runs: [fista, restarted] }) => {
    const parting = restarted.at.findIndex(({ distance }, n) => distance !== fista.at[n].distance);
    expect(Math.abs(parting - dips(fista)[0].iteration)).toBeLessThanOrEqual(2);
    expect(fista.end.distance / restarted.end.distance).toBeGreaterThan(1e9);
    expect([restarted.end.cost, restarted.coverage]).toEqual([fista.end.cost, "unknown"]);
  });
});

describe("Tseng's correction", () => {
  claim("tseng", 1, "Spiral out", ({ rerun }) => {
    for (const step of [0.01, 0.3, 1]) {
      const [{ at }] = rerun({ "solvers.0.step": step });
      expect(at[9].distance / at[8].distance).toBeCloseTo(Math.hypot(1, step), 9);
    }
  });
  claim("tseng", 2, "Inwards", ({ runs: [fb, tseng], rerun, says }) => {
    says`a distance of ${fb.at[1].distance}, and the correction comes in to ${tseng.at[1].distance}.`;
    expect(tseng.end.cost).toBe(2 * fb.end.cost);
    for (const step of [0.05, 0.5, 0.99, 1.01]) {
      expect(shrinkage(rerun({ "solvers.1.step": step })[1]) < 1).toBe(step < 1);
    }
  });
  claim("tseng", 3, "Only the one with the correction", ({ runs, rerun }) => {
    const [inertia, linesearch, corrected] = runs.map(shrinkage);
    expect(inertia).toBeGreaterThan(linesearch);
    expect(linesearch).toBeGreaterThan(2);
    expect(corrected).toBeLessThan(0.1);
    expect(rerun({ "problem.damping": 0.3 }).map((run) => shrinkage(run) < 1)).toEqual([false, true, true]);
  });
});

describe("noise", () => {
  claim("noise", 1, "FB's", ({ runs: [fb, fista], says }) => {
    says`FISTA peaks at ${peak(fista).psnr} dB at iteration ${peak(fista).iteration}, then falls to ${psnr(fista)}.`;
    says`the same peak at iteration ${peak(fb).iteration},`;
    expect(peak(fb).psnr).toBeCloseTo(peak(fista).psnr, 1);
    expect(peak(fb).psnr - psnr(fb)).toBeLessThan(1);
    expect(fista.end.objective).toBeLessThan(fb.end.objective);
  });
  claim("noise", 2, "FISTA's", ({ runs: [fb, fista], rerun, says }) => {
    says`with ${psnr(fista)} dB against ${psnr(fb)}.`;
    for (const plain of rerun({ "problem.regularizer": { kind: "none" } }))
      expect(psnr(fb)).toBeGreaterThan(peak(plain).psnr);
    expect(peak(fista).psnr - psnr(fista)).toBeLessThan(0.2);
  });
  claim("noise", 3, "Flat patches without detail", ({ step, runs, earlier, says }) => {
    for (const run of runs) says`both solvers end at ${psnr(run)} dB`;
    const flat = ({ iterate }) =>
      iterate.filter((value, at) => Math.abs(value - iterate[at + 1]) < 1 / 255).length;
    const [, moderate] = earlier();
    expect(flat(runs[1])).toBeGreaterThan(flat(moderate));
    expect(psnr(runs[1])).toBeLessThan(psnr(moderate) - 3);
    expect(step.after.problem.regularizer.lambda / step.before.problem.regularizer.lambda).toBe(40);
  });
});

describe("your own method", () => {
  claim("your-own-method", 1, "differs at 1", ({ step }) => {
    const [descent, fb] = measure(step.before, { "stop.iterations": 1000 });
    for (const axis of [0, 1]) expect(descent.end.point[axis]).toBeCloseTo(step.before.problem.centre[axis]);
    expect(fb.end.distance).toBeCloseTo(0);
    expect(descent.end.distance).toBeGreaterThan(1);
  });
  claim("your-own-method", 2, "differs at 2", ({ runs: [fista], earlier, says }) => {
    const [fb] = earlier();
    says`After ${fista.end.iteration} iterations FISTA is ${fista.end.distance} from the solution and FB ${fb.end.distance}`;
    expect(fista.end.cost).toBe(fb.end.cost);
  });
  claim("your-own-method", 3, "differs at 1", ({ runs: [yours, builtIn], earlier, rerun, says }) => {
    says`${yours.end.cost} for these ${yours.end.iteration} iterations, where FISTA took ${earlier()[0].end.cost}.`;
    expect(rerun({ "problem.shape": "quartic" })[0].end.iteration).toBeGreaterThan(1);
    expect([neverRises(series(yours, "step")), builtIn.coverage]).toEqual([false, "outside"]);
  });
  claim("your-own-method", 4, "differs at 1", ({ runs: [yours, imfbs], says }) => {
    for (const mu of series(imfbs, "second_step")) says`With μ = ${mu} this`;
    says`here L = ${yours.info.lipschitz}.`;
  });
  claim("your-own-method", 5, "differs at 2", ({ runs: [yours], earlier, says }) => {
    expect(earlier()[0].status).toBe("diverged");
    const steps = series(yours, "second_step");
    says`from ${steps[0]} down to ${steps[1]},`;
    const floor = yours.solver.parameters.rho / yours.info.lipschitz;
    says`below ρ/L = ${floor}.`;
    expect(Math.min(...steps)).toBeGreaterThanOrEqual(floor);
  });
  claim("your-own-method", 6, "3", ({ runs, says }) => {
    says`F in ${runs[0].solver.source.split("F(").length - 1} places`;
    for (const run of runs) says`end at ${psnr(run)} dB, for a cost of ${run.end.cost}.`;
    const { cost, iteration, rejected } = runs[0].end;
    expect(cost - rejected).toBe(3 * iteration);
  });
});

describe("sparsity", () => {
  const used = ({ iterate }) => iterate.filter((value) => value !== 0).length;
  claim("sparsity", 1, "No", ({ runs, says }) => {
    for (const run of runs) {
      says`All ${used(run)} values are in use, and the signal-to-noise ratio (SNR) is ${run.end.snr} dB`;
      expect(run.end.objective).toBeLessThan(1e-8);
    }
  });
  claim("sparsity", 2, "Only FISTA", ({ runs: [fb, fista], rerun, says }) => {
    says`FISTA has ${fista.end.snr} dB, with ${used(fista)} values that are not zero. FB still has ${used(fb)}, and ${fb.end.snr} dB`;
    const [quick, short] = rerun({ "problem.lambda": 0.1 });
    expect([quick.end.snr > fb.end.snr, short.end.snr < fista.end.snr]).toEqual([true, true]);
  });
  claim("sparsity", 3, "Mostly wrong spikes", ({ step, runs: [few], earlier, rerun, says }) => {
    says`falls from ${earlier()[0].end.snr} dB to ${few.end.snr}.`;
    const { truth } = sceneOf(step.after).figure().signal;
    const [settled] = rerun({ "stop.iterations": 20_000 });
    const norm = (values) => values.reduce((sum, value) => sum + Math.abs(value), 0);
    expect([settled.end.snr < 3, norm(settled.iterate) < 0.95 * norm(truth)]).toEqual([true, true]);
    expect(few.iterate.filter((value, index) => value && !truth[index]).length).toBeGreaterThan(
      used(few) / 2,
    );
  });
  claim("sparsity", 4, "It fills them from their neighbours", ({ runs: [filled], earlier, says }) => {
    const [black] = earlier();
    says`goes from ${psnr(black)} dB to ${psnr(filled)}.`;
    expect(used(black) / black.iterate.length).toBeCloseTo(0.4, 1);
  });
});

describe.each(LESSONS)("the file of $name", ({ name, file }) => {
  test("is valid, and all its solvers can run", () => {
    for (const { before, after } of readLesson(file).steps) {
      for (const experiment of [before, after]) {
        const scene = sceneOf(experiment);
        for (const solver of experiment.solvers)
          expect(scene.start(solver, experiment.stop).advance(1, 60, "none").iteration).toBe(1);
      }
    }
  });
  test.runIf(claimed.has(`${name} 1`))("has no step whose claim goes unchecked", () => {
    expect(
      readLesson(file)
        .steps.map((_, index) => `${name} ${index + 1}`)
        .filter((step) => !claimed.has(step)),
    ).toEqual([]);
  });
});
