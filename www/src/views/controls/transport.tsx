import { type Clock, SPEEDS } from "../../race/clock.ts";
import type { Race } from "../../race/race.ts";
import { LabelledSelect } from "../../ui/choice.tsx";
import { formatCount } from "../../ui/format.ts";
import { IconButton } from "../../ui/icon.tsx";
import { useShortcuts } from "./shortcuts.ts";

/** Play, pause, step, reset, the timeline and the speed. */
export function Transport({ race }: { race: Race }) {
  const { clock } = race;
  useShortcuts(clock);
  const finished = clock.finished.value;
  const moving = clock.playing.value && !finished;
  const speeds = [...new Set([...SPEEDS, clock.speed.value])].sort((a, b) => a - b);
  const state = finished ? "finished" : moving ? "playing" : "paused";

  return (
    <section class="transport" aria-label="Transport" data-state={state}>
      <div class="transport-buttons">
        <IconButton icon="reset" label="Reset" shortcut="R" onClick={() => clock.reset()} />
        <IconButton
          class="primary"
          icon={moving ? "pause" : "play"}
          label={moving ? "Pause" : finished ? "Play again" : "Play"}
          shortcut="Space"
          onClick={() => clock.toggle()}
        />
        <IconButton icon="step" label="One step" shortcut="." onClick={() => clock.step()} />
      </div>
      <Timeline clock={clock} end={race.experiment.value.stop.iterations} />
      <LabelledSelect
        label="Speed"
        value={String(clock.speed.value)}
        options={speeds.map((speed) => ({
          value: String(speed),
          label: speed === Infinity ? "Full speed" : `${speed} a second`,
        }))}
        onChange={(speed) => clock.setSpeed(Number(speed))}
      />
      <span class="visually-hidden" role="status">
        {finished ? "The race is over." : ""}
      </span>
    </section>
  );
}

function Timeline({ clock, end }: { clock: Clock; end: number }) {
  const furthest = clock.furthest.value;
  // While the race plays, its position may be a goal that the solvers are still working towards.
  const position = clock.playing.value ? Math.min(clock.position.value, furthest) : clock.position.value;
  return (
    <div class="timeline">
      <div class="counter" aria-hidden="true">
        <span>Iteration</span>
        <span>
          <strong>{formatCount(position)}</strong> / {formatCount(end)}
        </span>
      </div>
      <div class="track" style={{ "--from": 0, "--to": Math.min(furthest / Math.max(end, 1), 1) }}>
        <span class="computed" />
        <input
          type="range"
          aria-label="Iteration"
          min={0}
          max={end}
          value={position}
          onInput={({ currentTarget }) => clock.seek(currentTarget.valueAsNumber)}
        />
      </div>
    </div>
  );
}
