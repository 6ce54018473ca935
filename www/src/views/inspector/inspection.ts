import { effect } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Inspection } from "../../engine/core.ts";
import { resolveScene } from "../../engine/pictures.ts";
import { watchReading } from "../../race/hooks.ts";
import type { Race } from "../../race/race.ts";
import { type Pacer, Runner, type Task } from "../../race/runner.ts";

/**
 * The linesearch of the iteration that `runner` has just made, which is the one that the other views show. A run
 * can only look into its next linesearch, so a second run follows one iteration behind.
 */
export function useInspection(race: Race, runner: Runner): Inspection | undefined {
  const [inspection, setInspection] = useState<Inspection>();
  useLayoutEffect(() => {
    let follower: Runner | undefined;
    let stopWatching = () => {};
    const pacer: Pacer = {
      cadence: () => "none",
      resting: () => !race.clock.playing.peek() || race.clock.finished.peek(),
      reported: () => follower?.publish(),
    };
    const task = (): Task => {
      const experiment = race.experiment.peek();
      const scene = resolveScene(experiment);
      // The race itself reports a picture that is missing.
      scene.catch(() => {});
      return { key: runner.key, scene, solver: runner.solver.peek(), stop: experiment.stop };
    };

    const stopFollowing = effect(() => {
      void runner.revision.value;
      if (!follower) {
        follower = new Runner(task(), pacer);
        stopWatching = watchReading(follower, "inspect", ({ value }) => setInspection(value));
      } else if (follower.key !== runner.key || follower.failure.peek()) {
        follower.restart(task());
      }
      follower.follow(Math.max(runner.iteration.peek() - 1, 0), true);
    });
    return () => {
      stopFollowing();
      stopWatching();
      follower?.dispose();
      setInspection(undefined);
    };
  }, [race, runner]);
  return inspection;
}
