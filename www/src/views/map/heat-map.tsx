import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Axis, SweepCell, SweepResult } from "../../engine/core.ts";
import { colourErrors } from "../../engine/worker/error-colours.ts";
import { formatNumber } from "../../ui/format.ts";
import { MathSymbol, Subscripted } from "../../ui/math.tsx";
import { linearTicks, logTicks } from "../charts/series.ts";
import { sweepable } from "./plan.ts";
import type { Shades } from "./shades.ts";
import { meetsTheorem, type Survey } from "./survey.ts";

const KEYS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface HeatMapProps {
  survey: Survey;
  estimates: (SweepResult | undefined)[];
  shades: Shades | undefined;
  /** The race's own values of the two parameters. */
  current: [number, number] | undefined;
  pointed: SweepCell | undefined;
  onPoint(cell: SweepCell | undefined): void;
  onPick(cell: SweepCell): void;
}

/** How far along the side of the map a value lies. The ends of an axis are the middles of its outer cells. */
function shareOf({ from, to, count, log }: Axis, value: number): number {
  const share = log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
  return ((count > 1 && from !== to ? share * (count - 1) : 0) + 0.5) / count;
}

/** Round values along an axis. */
function ticksOf({ from, to, log }: Axis): number[] {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  if (low === high) return [from];
  return log
    ? logTicks(Math.log10(low), Math.log10(high), 5).map((tick) => 10 ** tick)
    : linearTicks([low, high], 5);
}

/** The edges between the cells that the theorem covers and those that it does not, in units of cells. */
function theoremOutline(survey: Survey): string {
  const { x, y } = survey.sweep;
  const estimates = survey.estimates();
  const covered = (column: number, row: number) =>
    column >= 0 && column < x.count && meetsTheorem(estimates[survey.indexOf({ column, row })]);
  const edges = ({ column, row }: SweepCell) => {
    const top = y.count - 1 - row;
    return [
      covered(column - 1, row) ? "" : `M${column} ${top}v1`,
      covered(column + 1, row) ? "" : `M${column + 1} ${top}v1`,
      covered(column, row + 1) ? "" : `M${column} ${top}h1`,
      covered(column, row - 1) ? "" : `M${column} ${top + 1}h1`,
    ];
  };
  return survey.cells.flatMap((cell) => (covered(cell.column, cell.row) ? edges(cell) : [])).join("");
}

export function HeatMap({ survey, estimates, shades, current, pointed, onPoint, onPick }: HeatMapProps) {
  const { x, y, solver } = survey.sweep;
  const canvas = useRef<HTMLCanvasElement>(null);
  const outline = useMemo(() => theoremOutline(survey), [survey, survey.results.value]);
  const parameters = useMemo(() => sweepable(survey.experiment, solver), [survey]);

  useLayoutEffect(() => {
    const levels = Uint8Array.from(estimates, (result) => shades?.levelOf(result?.value ?? 0) ?? 0);
    const pixels = new Uint8ClampedArray(colourErrors(levels));
    for (const [index, result] of estimates.entries())
      if (result?.value === undefined) pixels[4 * index + 3] = 0;
    canvas.current?.getContext("2d")?.putImageData(new ImageData(pixels, x.count, y.count), 0, 0);
  }, [estimates, shades]);

  const marks = (wanted: (result: SweepResult) => boolean, shape: string) =>
    survey.results.value
      .map((result) =>
        result && wanted(result) ? `M${result.column} ${y.count - 1 - result.row}${shape}` : "",
      )
      .join("");
  const failed = ({ status }: SweepResult) => status === "diverged" || status === "stalled";

  const cellAt = (column: number, row: number) => {
    const within = (index: number, { count }: Axis) => Math.min(Math.max(Math.floor(index), 0), count - 1);
    return survey.cells[survey.indexOf({ column: within(column, x), row: within(row, y) })];
  };
  const under = ({ clientX, clientY }: MouseEvent) => {
    const { left = 0, bottom = 0, width = 1, height = 1 } = canvas.current?.getBoundingClientRect() ?? {};
    return cellAt(((clientX - left) / width) * x.count, ((bottom - clientY) / height) * y.count);
  };
  const place = (across: number, up: number) => ({ left: `${100 * across}%`, bottom: `${100 * up}%` });
  const here = current && ([shareOf(x, current[0]), shareOf(y, current[1])] as const);

  return (
    <div class="heat-map">
      {(["y", "x"] as const).map((side) => {
        const axis = survey.sweep[side];
        const parameter = parameters.find(({ name }) => name === axis.parameter);
        return (
          <div key={side} class={`map-axis ${side}`}>
            <p>
              <MathSymbol symbol={parameter?.symbol ?? axis.parameter} />{" "}
              <Subscripted text={parameter?.meaning ?? ""} />
            </p>
            {ticksOf(axis).map((tick) => (
              <span key={tick} class="map-tick" style={{ "--at": `${100 * shareOf(axis, tick)}%` }}>
                {formatNumber(tick)}
              </span>
            ))}
          </div>
        );
      })}
      <button
        type="button"
        class="map-cells"
        aria-label="The map. The arrow keys choose a cell, and Enter loads it into the race."
        onPointerMove={(event) => onPoint(under(event))}
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && onPoint(undefined)}
        onClick={(event) => {
          // A click from the keyboard has no place.
          const cell = event.detail === 0 ? pointed : under(event);
          onPoint(cell);
          if (cell) onPick(cell);
        }}
        onKeyDown={(event) => {
          const move = KEYS[event.key];
          if (!move) return;
          event.preventDefault();
          onPoint(pointed ? cellAt(pointed.column + move[0], pointed.row + move[1]) : cellAt(0, 0));
        }}
      >
        <canvas ref={canvas} width={x.count} height={y.count} />
        <svg viewBox={`0 0 ${x.count} ${y.count}`} preserveAspectRatio="none" aria-hidden="true">
          <path class="failed" d={marks(failed, "m.3 .3l.4 .4m0 -.4l-.4 .4")} />
          <path
            class="missed"
            d={marks((result) => result.value === undefined && !failed(result), "m.35 .5h.3")}
          />
          <path class="theorem halo" d={outline} />
          <path class="theorem" d={outline} />
          {pointed && <rect x={pointed.column} y={y.count - 1 - pointed.row} width={1} height={1} />}
        </svg>
        {here?.every((share) => share >= 0 && share <= 1) && <span class="map-here" style={place(...here)} />}
      </button>
    </div>
  );
}
