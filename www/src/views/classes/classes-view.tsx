import { useLayoutEffect } from "preact/hooks";
import type { Scatter } from "../../engine/core.ts";
import { useReading } from "../../race/hooks.ts";
import { allMetrics, readSample } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { formatCount } from "../../ui/format.ts";
import { useSize } from "../../ui/size.ts";
import { Redraw } from "../controls/redraw.tsx";
import { DrawnCards } from "../pictures/solver-card.tsx";
import type { ViewProps } from "../view.ts";
import { markOf, paint } from "./paint.ts";
import { creditOf, TablePicker } from "./table-picker.tsx";
import "./classes.css";

const MOST_LISTED = 12;

/** Each solver's decision boundaries, among the rows. */
export function ClassesView({ race, options }: ViewProps) {
  const scatter = race.scene.value?.scatter;
  return (
    <section class="classes" aria-label="Classification">
      {options.includes("full") && (
        <TablePicker race={race}>
          <Redraw race={race} />
        </TablePicker>
      )}
      <DrawnCards race={race} draw={(runner) => <Regions race={race} runner={runner} scatter={scatter} />} />
      {scatter && <Key scatter={scatter} credit={creditOf(race)} />}
    </section>
  );
}

function Regions({ race, runner, scatter }: { race: Race; runner: Runner; scatter: Scatter | undefined }) {
  const [canvas, size] = useSize<HTMLCanvasElement>();
  const winners = useReading(runner, "drawing");
  const [width = 1, height = 1] = size
    ? [size.width, size.height].map((side) => Math.round(side * devicePixelRatio))
    : [];
  useLayoutEffect(() => {
    if (canvas.current && scatter && winners) paint(canvas.current, scatter, winners);
  }, [scatter, winners, width, height]);
  const sample = readSample(race, runner);
  const { format } = allMetrics().accuracy;
  const tested = scatter?.dots.some((dot) => dot.held_out);
  return (
    <div class="regions">
      <canvas
        class="drawing"
        ref={canvas}
        width={width}
        height={height}
        role="img"
        aria-label={`The classes according to ${runner.solver.value.label}`}
      />
      <p>
        training {format(sample?.training_accuracy)}
        {tested && ` · test ${format(sample?.accuracy)}`}
      </p>
    </div>
  );
}

function Key({
  scatter: { classes, axes, dots, rows, features },
  credit,
}: {
  scatter: Scatter;
  credit: string | undefined;
}) {
  return (
    <p class="credit">
      {classes.slice(0, MOST_LISTED).map((name, index) => (
        <span key={name} class="class-name ellipsis">
          <svg viewBox="-1.5 -1.5 3 3" aria-hidden="true">
            <path d={markOf(index).shape} fill={markOf(index).colour} />
          </svg>
          {name}
        </span>
      ))}
      {classes.length > MOST_LISTED && <span>and {classes.length - MOST_LISTED} more</span>}
      <span>{dots.some((dot) => dot.held_out) && "Test rows are hollow. "}Mistakes are ringed.</span>
      <span>
        {features > 2
          ? `A slice through ${features} features, along their two principal components.`
          : `${axes[1]} against ${axes[0]}.`}
        {dots.length < rows && ` It shows ${formatCount(dots.length)} of ${formatCount(rows)} rows.`}
        {credit && ` ${credit}.`}
      </span>
    </p>
  );
}
