import type { Curve } from "../../engine/core.ts";
import { useReading } from "../../race/hooks.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { formatNumber } from "../../ui/format.ts";
import { solverColour, solverDash } from "../../ui/palette.tsx";
import { type Size, useSize } from "../../ui/size.ts";
import { extent, linearTicks, type Range } from "../charts/series.ts";
import "./regression.css";

/** How many places along the curve the table for screen readers has. */
const TABLE_COLUMNS = 9;
/** A fit that blows up is drawn this many heights of the plot away, at most. */
const FARTHEST = 20;

interface Frame {
  x(value: number): number;
  y(value: number): number;
}

/** The training points, the true function if it is known, and every solver's fit, live. */
export function FitPlot({ race }: { race: Race }) {
  const [box, size] = useSize<HTMLDivElement>();
  const curve = race.scene.value?.curve;
  const runners = race.runners.value.filter((runner) => !runner.failure.value);
  return (
    <div class="fits">
      <div class="fit-plot" ref={box}>
        {curve && size && <Drawing curve={curve} size={size} runners={runners} />}
      </div>
      {curve && !curve.target && (
        <p class="fit-axes">
          {curve.titles[1]} against {curve.titles[0]}
        </p>
      )}
      {curve && <FitTable curve={curve} runners={runners} />}
    </div>
  );
}

function Drawing({ curve, size, runners }: { curve: Curve; size: Size; runners: Runner[] }) {
  const { width, height, em } = size;
  const across = padded(extent([curve.x]) ?? [0, 1], 0.01);
  const up = padded(extent([curve.points.map(([, y]) => y), curve.target ?? []]) ?? [0, 1], 0.2);
  // The user's units may need long labels.
  const room = (range: Range) =>
    (Math.max(5, ...linearTicks(range, 10).map((tick) => label(tick).length)) * 0.55 + 1) * em;
  const [left, right, bottom] = [room(up), width - room(across) / 2, height - 2 * em];
  const share = (value: number, [low, high]: Range) =>
    Math.max(Math.min((value - low) / (high - low), FARTHEST), -FARTHEST);
  const frame: Frame = {
    x: (value) => left + (right - left) * share(value, across),
    y: (value) => bottom * (1 - share(value, up)),
  };
  const dots = curve.points.map(([x, y]) => `M${frame.x(x).toFixed(1)} ${frame.y(y).toFixed(1)}h0`).join("");

  return (
    <svg width={width} height={height} role="img" aria-label="The fitted curves. A table follows.">
      {linearTicks(up, Math.ceil(bottom / (2.6 * em))).map((tick, index) => (
        <g key={index} transform={`translate(0 ${frame.y(tick)})`}>
          <path class="rule" d={`M${left} 0H${right}`} />
          <text x={left - em / 2} dy="0.35em" text-anchor="end">
            {label(tick)}
          </text>
        </g>
      ))}
      {linearTicks(across, Math.ceil((right - left) / (1.5 * room(across)))).map((tick, index) => (
        <text key={index} x={frame.x(tick)} y={bottom + 1.4 * em} text-anchor="middle">
          {label(tick)}
        </text>
      ))}
      <svg width={width} height={bottom} aria-hidden="true">
        {curve.target && <path class="target" d={path(curve, curve.target, frame)} />}
        <path class={curve.points.length > 200 ? "points many" : "points"} d={dots} />
        {runners.map((runner) => (
          <Fit key={runner.id} runner={runner} curve={curve} frame={frame} />
        ))}
      </svg>
    </svg>
  );
}

/** With digits enough to tell timestamps apart. */
function label(tick: number): string {
  return formatNumber(tick, 13);
}

/** `range` with `share` of its length added at each end. A single value gets room of its own size. */
function padded([low, high]: Range, share: number): Range {
  const room = high > low ? (high - low) * share : Math.max(Math.abs(low), 1);
  return [low - room, high + room];
}

function path({ x }: Curve, values: ArrayLike<number>, frame: Frame): string {
  const places = x.map((at, index) => [frame.x(at), frame.y(values[index] ?? Number.NaN)]);
  const drawable = places.filter((place) => place.every(Number.isFinite));
  return drawable.map((place, index) => (index ? "L" : "M") + place.map((v) => v.toFixed(1))).join("");
}

function Fit({ runner, curve, frame }: { runner: Runner; curve: Curve; frame: Frame }) {
  const values = useReading(runner, "drawing");
  const index = runner.index.value;
  if (!values) return null;
  return (
    <path
      class="fit"
      d={path(curve, values, frame)}
      stroke={solverColour(index)}
      stroke-dasharray={solverDash(index).join(" ")}
    />
  );
}

function FitTable({ curve, runners }: { curve: Curve; runners: Runner[] }) {
  const last = curve.x.length - 1;
  const places = Array.from({ length: TABLE_COLUMNS }, (_, at) =>
    Math.round((last * at) / (TABLE_COLUMNS - 1)),
  );
  return (
    <div class="visually-hidden">
      <table>
        <caption>The fitted curves</caption>
        <thead>
          <tr>
            <th scope="col">{curve.titles[0]}</th>
            {places.map((place) => (
              <th key={place} scope="col">
                {formatNumber(curve.x[place])}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {curve.target && <ValuesRow label="sin x" values={curve.target} places={places} />}
          {runners.map((runner) => (
            <FitRow key={runner.id} runner={runner} places={places} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Only a solver at rest is read, since a table that changes with every frame cannot be read aloud. */
function FitRow({ runner, places }: { runner: Runner; places: number[] }) {
  const values = useReading(runner.row.value && runner, "drawing");
  return <ValuesRow label={runner.solver.value.label} values={values ?? []} places={places} />;
}

function ValuesRow({
  label,
  values,
  places,
}: {
  label: string;
  values: ArrayLike<number>;
  places: number[];
}) {
  return (
    <tr>
      <th scope="row">{label}</th>
      {places.map((place) => (
        <td key={place}>{formatNumber(values[place])}</td>
      ))}
    </tr>
  );
}
