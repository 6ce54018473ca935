import type { Inspection } from "../../engine/core.ts";
import { lane } from "../../engine/pool.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { useAnswer } from "../../race/use-answer.ts";
import { extent, logTickLabel, logTicks } from "../charts/series.ts";
import { outcome, passes, passingRanges } from "../charts/trials.ts";

/** It takes some 30 gradients, which on a larger picture would hold up the race. */
const MOST_PIXELS = 512 * 512;
/** The race shows new settings first. */
const REST_MILLISECONDS = 120;
/** In log₁₀ α. The ruler stays still while the steps are within this, so that it is they that move. */
const USUAL_RANGE = [-1.6, 1];
const MARGIN = 0.15;

/**
 * A solver's first linesearch, on a ruler of step sizes: σ places the first trial, θ spaces the others, and δ moves the
 * end of what passes. The outcome of a race can hide all that, since smaller steps early allow larger ones later.
 */
export function StepRuler({ race, runner }: { race: Race; runner: Runner }) {
  const scene = race.scene.value;
  const solver = runner.solver.value;
  const { width = 0, height = 0 } = scene?.info ?? {};
  const affordable = width * height <= MOST_PIXELS;
  const inspection = useAnswer(`${runner.key} ${JSON.stringify(scene?.spec.problem)}`, async () => {
    await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
    if (!scene || !affordable) return undefined;
    const { stop } = race.experiment.peek();
    // In the next solver's worker, since its own is catching up.
    return lane((runner.index.peek() + 1) % race.runners.peek().length).call("firstLinesearch", {
      scene: scene.spec,
      solver,
      stop,
    });
  });
  if (!affordable || runner.failure.value) return null;
  return (
    <figure class="step-ruler">
      <figcaption class="ellipsis">
        First linesearch{inspection && `: ${outcome(inspection.trials)}`}
      </figcaption>
      {inspection && <Ruler inspection={inspection} />}
    </figure>
  );
}

function Ruler({ inspection }: { inspection: Inspection }) {
  const logs = inspection.trials.map(({ step }) => Math.log10(step));
  const [least, most] = extent([USUAL_RANGE, logs.filter(Number.isFinite)]) ?? [0, 1];
  const [low, high] = [least - MARGIN, most + MARGIN];
  const at = (log: number) => `${(100 * (Math.min(Math.max(log, low), high) - low)) / (high - low)}%`;
  return (
    <div class="ruler" aria-hidden="true">
      {passingRanges(inspection).map(([from, to], index) => (
        <span key={index} class="passing" style={{ left: at(from), right: `calc(100% - ${at(to)})` }} />
      ))}
      {logTicks(low, high, 5).map((tick) => (
        <span key={tick} class="tick" style={{ left: at(tick) }}>
          {logTickLabel(tick)}
        </span>
      ))}
      {inspection.trials.map((trial, index) => (
        <span
          key={index}
          class="tried"
          data-passes={passes(trial)}
          style={{ left: at(Math.log10(trial.step)) }}
        />
      ))}
    </div>
  );
}
