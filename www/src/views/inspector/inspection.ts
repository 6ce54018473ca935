import { effect, signal, untracked } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import type { Inspection, Sample } from "../../engine/core.ts";
import { resolveScene } from "../../engine/pictures.ts";
import { watchReading } from "../../race/hooks.ts";
import { readSample } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import type { Reading } from "../../race/remote-run.ts";
import { type Pacer, Runner, type Task } from "../../race/runner.ts";

/** The linesearch on the screen, with the sample of its iteration. */
const inspected = signal<{ runner: Runner; inspection: Inspection; sample: Sample } | undefined>(undefined);

/**
 * The sample that both halves of the inspector show. A linesearch takes a moment to arrive, so the pseudocode beside
 * it waits for it, and both are `behind` the race meanwhile.
 */
export function inspectedSample(race: Race, runner: Runner): { sample?: Sample; behind: boolean } {
  const wanted = readSample(race, runner);
  const sample = inspected.value?.runner === runner ? inspected.value.sample : wanted;
  const resting = !race.clock.playing.value || race.clock.finished.value;
  return { sample, behind: resting && sample?.iteration !== wanted?.iteration };
}

/**
 * The linesearch of the iteration at which the other views read `runner`. A run can only look into its next
 * linesearch, so a second run follows one iteration behind.
 */
export function useInspection(race: Race, runner: Runner): Inspection | undefined {
  useLayoutEffect(() => {
    let follower: Runner | undefined;
    let stopWatching: (() => void) | undefined;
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

    const show = ({ value: inspection, iteration, key }: Reading<Inspection | undefined>) => {
      const wanted = readSample(race, runner);
      const arrived = iteration === Math.max((wanted?.iteration ?? 0) - 1, 0);
      if (key !== runner.key || (!arrived && pacer.resting())) return;
      const sample = arrived ? wanted : runner.trace.peek().find((each) => each.iteration === iteration + 1);
      if (sample) inspected.value = inspection && { runner, inspection, sample };
    };

    const stopFollowing = effect(() => {
      void runner.revision.value;
      const goal = Math.max((readSample(race, runner)?.iteration ?? 0) - 1, 0);
      untracked(() => {
        follower ??= new Runner(task(), pacer);
        if (follower.key !== runner.key || follower.failure.peek()) follower.restart(task());
        follower.follow(goal, true);
        stopWatching ??= watchReading(follower, "inspect", show);
        // Iterations 0 and 1 share a linesearch, and a follower that stays where it is reports nothing.
        if (follower.reached === goal) follower.revision.value++;
      });
    });
    return () => {
      stopFollowing();
      stopWatching?.();
      follower?.dispose();
      inspected.value = undefined;
    };
  }, [race, runner]);
  return inspected.value?.runner === runner ? inspected.value.inspection : undefined;
}
