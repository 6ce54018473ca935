import { readFileSync } from "node:fs";
import { run } from "./support/playground.ts";
import { expect, tabTest as test } from "./support/test.ts";

const golden = (name: string) => readFileSync(new URL(`../golden/${name}`, import.meta.url));
const RELATIVE_TOLERANCE = 1e-7;

test("window.proxlab.run matches the independent implementation, for every method", async ({ page }) => {
  await page.goto("./#lesson");

  for (const { experiment, expected } of JSON.parse(golden("runs.json").toString())) {
    const truth = `data:image/png;base64,${golden(experiment.problem.truth).toString("base64")}`;
    const { solvers } = await run(page, { ...experiment, problem: { ...experiment.problem, truth } });
    expect(solvers).toHaveLength(expected.solvers.length);

    const misses = solvers.flatMap((row, index) => {
      const wanted = expected.solvers[index];
      const unequal = (["method", "iteration", "rejected"] as const).filter(
        (name) => row[name] !== wanted[name],
      );
      const distant = (["step", "objective", "psnr", "ssim"] as const).filter(
        (name) => !(Math.abs((row[name] ?? Number.NaN) / wanted[name] - 1) <= RELATIVE_TOLERANCE),
      );
      return [...unequal, ...distant].map(
        (name) => `${row.method} ${name}: ${row[name]}, not ${wanted[name]}`,
      );
    });
    expect(misses, JSON.stringify([experiment.problem, experiment.stop])).toEqual([]);
  }
});
