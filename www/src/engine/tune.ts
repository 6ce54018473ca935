import { normalize, type ShownTuning, type TuneOptions, Tuner, type Tuning } from "./core.ts";
import { resolveScene } from "./pictures.ts";
import { lane, mapOverPool } from "./pool.ts";
import { runToEnd } from "./run.ts";

export interface TuningOptions extends Partial<TuneOptions> {
  signal?: AbortSignal;
  /** Gets the best values so far, whenever every solver has had a few more runs. */
  onRound?(tuning: Tuning): void;
}

/** Tunes every solver of an experiment, over the pool. */
export async function runTuning(
  input: unknown,
  { signal, onRound, ...options }: TuningOptions,
  show?: (shown: ShownTuning) => void,
): Promise<Tuning> {
  const scene = await resolveScene(normalize(input));
  const { info } = await lane(0).call("describeScene", scene);
  const tuner = new Tuner(input, options, info.lipschitz);
  try {
    for (let round = tuner.round(); round.length > 0; round = tuner.round()) {
      const rows = await mapOverPool(round, async (free, { solver, stop }) => {
        signal?.throwIfAborted();
        return runToEnd(free, { scene, solver, stop }, signal);
      });
      signal?.throwIfAborted();
      tuner.record(rows);
      onRound?.(tuner.tuning());
      show?.(tuner.shown());
    }
    return tuner.tuning();
  } finally {
    tuner.free();
  }
}
