import type { Inspection, Trial } from "../../engine/core.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { formatCount } from "../../ui/format.ts";
import { Tex } from "../../ui/math.tsx";
import { type Size, useSize } from "../../ui/size.ts";
import { extent, logTickLabel, logTicks } from "../charts/series.ts";
import { evaluated, outcome, passes, passingRanges } from "../charts/trials.ts";
import { inspectedSample, useInspection } from "./inspection.ts";

/** Both sides of a linesearch's test against the step size, with the trials marked. */
export function Linesearch({ race, runner }: { race: Race; runner: Runner }) {
  const [box, size] = useSize<HTMLDivElement>();
  const inspection = useInspection(race, runner);
  return (
    <figure
      class="linesearch"
      data-iteration={inspection?.iteration}
      aria-busy={inspectedSample(race, runner).behind}
    >
      <figcaption>
        <span>
          <strong>The linesearch{inspection && ` of iteration ${formatCount(inspection.iteration)}`}</strong>
          {inspection && `: ${outcome(inspection.trials)}`}
        </span>
      </figcaption>
      <div class="test-plot" ref={box}>
        {size && inspection && <TestPlot inspection={inspection} size={size} />}
      </div>
      {inspection && (
        <p class="test-key">
          A trial passes when
          <span class="side left">
            <Tex tex={inspection.left} />
          </span>
          is at most
          <span class="side right">
            <Tex tex={inspection.right} />
          </span>
        </p>
      )}
    </figure>
  );
}

function TestPlot({ inspection, size: { width, height, em } }: { inspection: Inspection; size: Size }) {
  const { trials } = inspection;
  const curve = evaluated(inspection);
  const logs = (values: number[]) => values.map(Math.log10).filter(Number.isFinite);
  const across = extent([logs(curve.map(({ step }) => step))]);
  const up = extent([logs(curve.flatMap(({ left, right }) => [left, right]))]);
  if (!across || !up) return <p class="note">Both sides are zero: the iterate no longer moves.</p>;

  const [left, right, top, bottom] = [3.4 * em, width - em, 1.9 * em, height - 2 * em];
  const x = (log: number) => left + ((right - left) * (log - across[0])) / (across[1] - across[0] || 1);
  const y = (log: number) => bottom - ((bottom - top) * Math.max(log - up[0], 0)) / (up[1] - up[0] || 1);
  const xOf = (trial: Trial) => x(Math.log10(trial.step));
  const yOf = (value: number) => y(Math.log10(Math.max(value, 0)));
  const line = (side: "left" | "right") =>
    curve.map((trial) => `${xOf(trial)},${yOf(trial[side])}`).join(" ");
  const passing = passingRanges(inspection).map(
    ([from, to]) => `M${x(from)} ${top}H${x(to)}V${bottom}H${x(from)}Z`,
  );
  const [first, second] = trials.map(xOf);
  const stride = Math.ceil((3.4 * em) / ((first ?? 0) - (second ?? -Infinity))) || 1;
  const named = (index: number) =>
    index === trials.length - 1 || (index % stride === 0 && index + stride < trials.length);

  return (
    <svg role="img" aria-label={`Both sides of the test against α. ${outcome(trials)}.`}>
      <path class="passing" d={passing.join("")} />
      {logTicks(...up, Math.max(Math.floor((bottom - top) / (2.6 * em)), 2)).map((tick) => (
        <g key={tick} class="tick">
          <path d={`M${left} ${y(tick)}H${right}`} />
          <text x={left - 0.4 * em} y={y(tick)} text-anchor="end">
            {logTickLabel(tick)}
          </text>
        </g>
      ))}
      {logTicks(...across, Math.max(Math.floor((right - left) / (4 * em)), 2))
        .filter((tick) => x(tick) < right - 4.5 * em)
        .map((tick) => (
          <text key={tick} class="tick" x={x(tick)} y={bottom + 1.1 * em} text-anchor="middle">
            {logTickLabel(tick)}
          </text>
        ))}
      <text class="tick" x={right} y={bottom + 1.1 * em} text-anchor="end">
        step α
      </text>
      <polyline class="side right" points={line("right")} />
      <polyline class="side left" points={line("left")} />
      {trials.map((trial, index) => (
        <g key={index} class={passes(trial) ? "trial accepted" : "trial rejected"}>
          <path d={`M${xOf(trial)} ${top}V${bottom}`} />
          <circle cx={xOf(trial)} cy={yOf(trial.left)} r={0.33 * em} />
          {named(index) && (
            <text x={xOf(trial)} y={top - 0.5 * em} text-anchor="middle">
              {index === 0 ? "σ" : "σθ"}
              {index > 1 && <tspan dy="-0.5em">{index}</tspan>}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
