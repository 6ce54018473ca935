import type { Experiment } from "./core.ts";
import { keeper } from "./keeper.ts";
import type { Lane } from "./lane.ts";
import { lane, newRunId, poolSize } from "./pool.ts";
import type { PictureSource } from "./worker/scenes.ts";

interface Watcher {
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(done: number): void;
}

async function solveTile(worker: Lane, experiment: Experiment, cut: ArrayBuffer, watcher: Watcher) {
  const id = newRunId();
  try {
    await worker.call("startTile", id, experiment, cut);
    for (;;) {
      watcher.signal.throwIfAborted();
      const answer = await worker.call("advanceTile", id);
      if (typeof answer !== "number") return answer;
      watcher.onProgress(answer);
    }
  } finally {
    worker.call("release", id).catch(() => {});
  }
}

/** Restores all of a photo with the experiment's first solver, tile by tile across the pool, and gives the file. */
export async function restoreWhole(
  photo: PictureSource,
  experiment: Experiment,
  watcher: Watcher,
): Promise<Blob> {
  const id = newRunId();
  const ending = new AbortController();
  watcher.signal.addEventListener("abort", () => ending.abort());
  try {
    const { count, mostAtOnce } = await keeper().call("startRestoration", id, photo, experiment);
    const shares = new Array<number>(count).fill(0);
    const queue = shares.keys();
    const drain = async (worker: Lane) => {
      let parcel = new ArrayBuffer(0);
      for (const index of queue) {
        const onProgress = (share: number) => {
          shares[index] = share;
          watcher.onProgress(shares.reduce((sum, each) => sum + each) / count);
        };
        const cut = await keeper().call("cutTile", id, index, parcel);
        const solved = await solveTile(worker, experiment, cut, { signal: ending.signal, onProgress });
        parcel = await keeper().call("pasteTile", id, index, solved);
        onProgress(1);
      }
    };
    await Promise.all(
      Array.from({ length: Math.min(poolSize, mostAtOnce) }, (_, index) => drain(lane(index))),
    );
    return await keeper().call("encodeRestoration", id);
  } finally {
    // The failure of one tile stops the others.
    ending.abort();
    keeper()
      .call("release", id)
      .catch(() => {});
  }
}
