import { useMemo, useState } from "preact/hooks";
import { useReading } from "../../race/hooks.ts";
import type { Runner } from "../../race/runner.ts";
import { formatCount, formatNumber } from "../../ui/format.ts";
import { Icon } from "../../ui/icon.tsx";
import { complain } from "../../ui/notices.tsx";
import { Redraw } from "../controls/redraw.tsx";
import { DrawnCards } from "../pictures/solver-card.tsx";
import type { ViewProps } from "../view.ts";
import { OwnSystem } from "./own-system.tsx";
import { stemsOf } from "./stems.ts";
import "./spikes.css";

/** Each solver's iterate as stems, over the true spikes. */
export function SpikesView({ race, options }: ViewProps) {
  const [choosing, setChoosing] = useState(false);
  const { problem } = race.experiment.value;
  const { truth, length } = race.scene.value?.signal ?? {};
  const spikes = useMemo(() => truth && stemsOf(truth), [truth]);
  if (problem.kind !== "lasso") return null;
  const drawn = { ...problem, matrix: undefined, data: undefined, truth: undefined };
  return (
    <section class="spikes" aria-label="Sparse recovery">
      {options.includes("full") && (
        <div class="toolbar">
          {problem.matrix ? (
            <button type="button" class="button" onClick={() => complain(race.edit("problem", drawn))}>
              Back to a drawn problem
            </button>
          ) : (
            <Redraw race={race} />
          )}
          <button
            type="button"
            class="button"
            aria-expanded={choosing}
            onClick={() => setChoosing(!choosing)}
          >
            <Icon name="open" /> Your own matrix…
          </button>
        </div>
      )}
      {choosing && <OwnSystem race={race} />}
      <DrawnCards race={race} draw={(runner) => <Stems runner={runner} spikes={spikes} />} />
      <p class="credit">
        <span>
          Stems are the iterate’s {formatCount(length)} unknowns
          {truth && `, and rings the ${formatCount(countOf(truth))} true spikes`}.
        </span>
        <span>
          {problem.matrix
            ? "Your files never leave your browser."
            : `From ${formatCount(problem.rows)} random measurements.`}
        </span>
      </p>
    </section>
  );
}

function countOf(values: Iterable<number>): number {
  return [...values].filter((value) => value !== 0).length;
}

function Stems({ runner, spikes }: { runner: Runner; spikes: [number, number][] | undefined }) {
  const values = useReading(runner, "drawing") ?? [];
  const stems = stemsOf(values);
  const tallest =
    Math.max(0, ...(spikes?.length ? spikes : stems).map(([, height]) => Math.abs(height))) || 1;
  // The tallest reaches 38% of the way from the middle. One that blows up ends just outside.
  const tip = ([place, height]: [number, number]) =>
    `M${(2 + 96 * place).toFixed(2)} ${(50 - Math.min(Math.max((38 * height) / tallest, -55), 55)).toFixed(2)}`;
  const rings = spikes?.map((spike) => `${tip(spike)}h0`).join("");
  const count = `${formatCount(countOf(values))} not zero`;
  return (
    <div class="stems">
      <svg
        class="drawing"
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        role="img"
        aria-label={`Recovered by ${runner.solver.value.label}: ${count}`}
      >
        <path class="floor" d="M0 50H100" />
        <path class="ring" d={rings} />
        <path class="ring hole" d={rings} />
        <path class="stem" d={stems.map((stem) => `${tip(stem)}V50`).join("")} />
      </svg>
      <p aria-hidden="true">
        <span>±{formatNumber(tallest, 2)}</span>
        <span>{count}</span>
      </p>
    </div>
  );
}
