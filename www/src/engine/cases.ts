import { factsOf } from "./catalogue.ts";
import { type CasePlan, chaseStop, type Measured, type Row, type Solver, type Stop } from "./core.ts";
import { messageOf } from "./errors.ts";
import type { Lane } from "./lane.ts";
import { resolveScene } from "./pictures.ts";
import { mapOverPool } from "./pool.ts";
import { runToEnd } from "./run.ts";

interface CaseOptions {
  /** Whether a case without a target runs again, to one found from its results, as a profile needs. */
  chase?: boolean;
  signal?: AbortSignal;
  onCase?(measured: Measured, plan: CasePlan): void;
}

type Step = (lane: Lane) => Promise<unknown>;

/** Runs cases over the pool, a solver to a worker, and so ends them about in order. */
export async function runCases(plans: readonly CasePlan[], options: CaseOptions = {}): Promise<Measured[]> {
  const results: Measured[] = [];
  const steps: Step[] = [];
  for (const [index, plan] of plans.entries()) {
    const end = (measured: Measured) => {
      results[index] = measured;
      options.onCase?.(measured, plan);
    };
    steps.push(...(await stepsOf(plan, options, end)));
  }
  await mapOverPool(steps, (lane, step) => step(lane));
  return results;
}

/** They must be started in order. The last to finish calls `end`. */
async function stepsOf(plan: CasePlan, { chase, signal }: CaseOptions, end: (measured: Measured) => void) {
  const { values, experiment } = plan;
  const { problem, solvers, stop } = experiment;
  const blame = (cause: unknown): never => {
    signal?.throwIfAborted();
    throw new Error(`${plan.blame}: ${messageOf(cause)}`, { cause });
  };
  const scene = await resolveScene(experiment).catch(blame);
  const run = async (lane: Lane, solver: Solver, until: Stop) => {
    signal?.throwIfAborted();
    return runToEnd(lane, { scene, solver, stop: until }, signal).catch(blame);
  };

  const rows: Promise<Row>[] = [];
  const again: Row[] = [];
  let chased: Promise<Stop | undefined> | undefined;
  const first = solvers.map((solver, index) => (lane: Lane) => {
    rows[index] = run(lane, solver, stop);
    return rows[index];
  });
  const second = solvers.map((solver, index) => async (lane: Lane) => {
    chased ??= Promise.all([run(lane, solver, { iterations: 0 }), ...rows]).then(([start, ...ends]) =>
      chaseStop(experiment, start, ends),
    );
    const until = await chased;
    if (until) again[index] = await run(lane, solver, until);
  });

  const steps: Step[] = chase && !stop.target ? [...first, ...second] : first;
  let left = steps.length;
  return steps.map((step) => async (lane: Lane) => {
    await step(lane);
    if (--left > 0) return;
    const target = (await chased)?.target;
    end({
      case: { values, solvers: await Promise.all(rows) },
      metric: factsOf(problem).metrics[0] ?? "objective",
      target: stop.target,
      chased: target && [target, again],
    });
  });
}
