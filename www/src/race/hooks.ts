import { untracked } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Readings } from "../engine/worker/runs.ts";
import type { ClockOptions } from "./clock.ts";
import { Race } from "./race.ts";
import type { Reading } from "./remote-run.ts";
import type { Runner } from "./runner.ts";

/** While a solver works, it steps for this many times as long as a view's reading took. */
const WORK_PER_READING = 12;

/** A race that lives as long as the component. It starts afresh when `experiment` is another object. */
export function useRace(experiment: unknown, options?: ClockOptions): Race {
  const race = useMemo(() => untracked(() => new Race(experiment, options)), [experiment]);
  useEffect(() => () => race.dispose(), [race]);
  return race;
}

/** Calls `show` with a reading whenever the iterate has changed, with one request in flight at most. */
export function watchReading<Name extends keyof Readings>(
  runner: Runner,
  name: Name,
  show: (reading: Reading<Readings[Name]>) => void,
): () => void {
  let stale = false;
  let reading = false;
  let stopped = false;
  let resting: { key: string; wake(): void } | undefined;

  const refresh = async () => {
    stale = true;
    // The first sight of new settings does not wait.
    if (resting?.key !== runner.key) resting?.wake();
    if (reading) return;
    reading = true;
    while (stale && !stopped) {
      stale = false;
      // The runner itself reports a lost worker.
      const result = await runner.read(name).catch(() => undefined);
      if (!result || stopped) continue;
      show(result);
      const rest = runner.row.peek() ? 0 : result.milliseconds * WORK_PER_READING;
      if (rest <= 16 || result.key !== runner.key) continue;
      await new Promise<void>((wake) => {
        resting = { key: result.key, wake };
        setTimeout(wake, Math.min(rest, 1000));
      });
    }
    reading = false;
  };

  const unsubscribe = runner.revision.subscribe(() => void refresh());
  return () => {
    stopped = true;
    unsubscribe();
  };
}

/** The latest answer to `runner.read(name)`, kept up to date. */
export function useReading<Name extends keyof Readings>(
  runner: Runner | undefined,
  name: Name,
): Readings[Name] | undefined {
  const [latest, setLatest] = useState<{ runner: Runner; name: Name; value: Readings[Name] }>();
  useLayoutEffect(
    () => runner && watchReading(runner, name, ({ value }) => setLatest({ runner, name, value })),
    [runner, name],
  );
  return latest && latest.runner === runner && latest.name === name ? latest.value : undefined;
}
