import init from "../../wasm/proxlab.js";
import { compileModule } from "./assets.ts";
import { Lane } from "./lane.ts";
import { Turns } from "./turns.ts";
import { tryWorkers } from "./workers.ts";

const MOST_WORKERS = 8;

/** How many workers compute at once. */
export const poolSize = Math.min(Math.max(navigator.hardwareConcurrency || 2, 1), MOST_WORKERS);

/** Spare workers let a race's solvers take turns on whichever core is free. They start only when needed. */
const LANES = poolSize === 1 ? 1 : Math.min(2 * poolSize, MOST_WORKERS);

export const turns = new Turns(poolSize);

let lanes: Lane[] = [];
let starting: Promise<void> | undefined;
let lastRunId = 0;

/** Compiles the core once, for this thread and for every worker. Nothing else in the engine works before it. */
export function startEngine(): Promise<void> {
  starting ??= Promise.all([compileModule(), tryWorkers()]).then(async ([module]) => {
    lanes = Array.from({ length: LANES }, () => new Lane(module));
    for (const first of lanes.slice(0, 3)) first.warm();
    await init({ module_or_path: module });
  });
  return starting;
}

/** Consecutive indices are spread evenly over the pool. */
export function lane(index: number): Lane {
  const chosen = lanes[index % LANES];
  if (!chosen) throw new Error("The engine has not started.");
  return chosen;
}

/** A name for a run that no other run has, on any lane. */
export function newRunId(): number {
  return ++lastRunId;
}

/** Hands the items out in order, each to the next lane that is free. The first failure stops the rest. */
export async function mapOverPool<Item, Result>(
  items: readonly Item[],
  work: (lane: Lane, item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  let failed = false;
  const drain = async (free: Lane) => {
    for (const [index, item] of queue) {
      if (failed) return;
      results[index] = await work(free, item).catch((error) => {
        failed = true;
        throw error;
      });
    }
  };
  await Promise.all(lanes.slice(0, poolSize).map(drain));
  return results;
}
