import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";

const read = (path: string) => readFileSync(new URL(`../../../../${path}`, import.meta.url));

test("a worker's memory stays flat over 1,000 changes of a solver or the problem", async () => {
  // A core of its own, in which no other test has left room for a leak to hide in.
  vi.resetModules();
  const [{ initSync, normalize, problemFacts }, { runCalls }] = [
    await import("../core.ts"),
    await import("./runs.ts"),
  ];
  const { memory } = initSync({ module: read("www/wasm/proxlab_bg.wasm") });
  const source = { id: "camera", name: "camera", file: new Blob([read("assets/samples/camera.png")]) };
  const crop = { x: 90, y: 40, width: 32, height: 24 };

  const change = async (count: number) => {
    for (let done = 0; done < count; done++) {
      const regularizer = { kind: "l1", lambda: 1e-4 * (1 + Math.floor(done / 10)) };
      const { problem, precision, solvers, stop } = normalize({
        problem: { kind: "deblur", truth: "camera", crop, regularizer },
        stop: { iterations: 3 },
        solvers: [{ method: "imfbs", sigma: 1 + (done % 10) }],
      });
      const scene = {
        problem,
        precision,
        files: problemFacts(problem).files.map((file) => ({ ...file, source })),
      };
      const job = { scene, solver: solvers[0], stop };
      await runCalls.startRun(1, job, { goal: 3, cadence: "dense", measure: true });
      expect(runCalls.readRun(1, "frame").value.width).toBe(32);
      if (done % 10 === 0) await runCalls.firstLinesearch(job);
    }
    return memory.buffer.byteLength / 1e6;
  };
  const warm = await change(100);
  expect(await change(1000)).toBeLessThan(warm + 0.5);
});

test("a run that hurries ends as any other, and its sketch agrees with the full measurement", async () => {
  const [{ initSync, normalize, problemFacts }, { runCalls }] = [
    await import("../core.ts"),
    await import("./runs.ts"),
  ];
  initSync({ module: read("www/wasm/proxlab_bg.wasm") });
  const source = { id: "camera", name: "camera", file: new Blob([read("assets/samples/camera.png")]) };
  const { problem, precision, solvers, stop } = normalize({
    problem: { kind: "deblur", truth: "camera" },
    stop: { iterations: 60 },
    solvers: [{ method: "imfbs", sigma: 5 }],
  });
  const files = problemFacts(problem).files.map((file) => ({ ...file, source }));
  const job = { scene: { problem, precision, files }, solver: solvers[0], stop };
  const slice = { goal: Infinity, cadence: "dense", measure: false, hurry: { metric: "psnr", alone: true } };

  const reports = [await runCalls.startRun(2, job, slice)];
  while (!reports.at(-1).row) {
    const next = runCalls.advanceRun(2, slice);
    if (reports.length % 2) runCalls.haltRun(2);
    reports.push(await next);
  }
  const sketch = reports.flatMap(({ samples }) => samples);
  const full = await runCalls.measureRun(3, job, 60);
  expect(full.map(({ iteration }) => iteration)).toEqual([...Array(61).keys()]);
  expect(sketch.some(({ ssim }) => ssim === undefined)).toBe(true);
  for (const { iteration, psnr, cost } of sketch) expect(full[iteration]).toMatchObject({ psnr, cost });
  expect({ ...sketch.at(-1), seconds: 0 }).toEqual({ ...full[60], seconds: 0 });
  expect(reports.at(-1).frame.data).toEqual(runCalls.readRun(2, "frame").value.data);

  const abandoned = runCalls.measureRun(4, { ...job, stop: { ...stop, iterations: 1e6 } }, 1e6);
  setTimeout(() => runCalls.dropRun(4));
  expect(await abandoned).toBeUndefined();
});
