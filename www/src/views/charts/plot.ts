import "./valid-language.ts";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { formatNumber } from "../../ui/format.ts";
import { solverDash, solverToken } from "../../ui/palette.tsx";
import { token } from "../../ui/theme.ts";
import { type Line, logTickLabel, logTicks, type Range } from "./series.ts";

const GHOST_OPACITY = 0.3;
const WHOLE_STEPS = Array.from({ length: 12 }, (_, power) =>
  [1, 2, 5].map((each) => each * 10 ** power),
).flat();

export interface PlotOptions {
  solvers: number;
  logX: boolean;
  logY: boolean;
  /** Whether the horizontal axis counts, and so has no ticks between whole numbers. */
  wholeX: boolean;
  scattered?: boolean;
  /** The pointer's place on the horizontal axis, in drawn units, or nothing when it leaves. */
  onHover(x: number | undefined): void;
}

export interface PlotData {
  /** One a solver. */
  lines: Line[];
  ghosts: Line[];
  /** The points at which the solvers are being read. */
  dots: ([number, number] | undefined)[];
  x: Range;
  y: Range;
}

/** The solvers' curves in a box that the plot fills. It has the colours of the theme that it was made in. */
export class Plot {
  readonly #plot: uPlot;
  readonly #resizing: ResizeObserver;
  readonly #colours: string[];
  #data: PlotData = { lines: [], ghosts: [], dots: [], x: [0, 1], y: [0, 1] };

  constructor(box: HTMLElement, { solvers, logX, logY, wholeX, scattered, onHover }: PlotOptions) {
    const em = Number.parseFloat(getComputedStyle(box).fontSize);
    this.#colours = Array.from({ length: solvers }, (_, index) => token(solverToken(index)));
    const curves = (width: number, alpha: number): uPlot.Series[] =>
      this.#colours.map((stroke, index) => ({
        stroke,
        width: (width * em) / 12,
        alpha,
        dash: solverDash(index).map((length) => length * devicePixelRatio),
        spanGaps: true,
        pxAlign: false,
        points: { show: false },
        // Later solvers get smaller points, so that equal values do not hide each other.
        ...(scattered && {
          paths: () => null,
          points: { show: true, size: em * Math.max(0.5 - 0.09 * index, 0.24), width: 0, fill: stroke },
        }),
      }));

    const size = () => ({ width: Math.max(box.clientWidth, 100), height: Math.max(box.clientHeight, 60) });
    const options: uPlot.Options = {
      ...size(),
      padding: [em / 2, em * 1.5, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      scales: { x: { time: false, range: () => this.#data.x }, y: { range: () => this.#data.y } },
      axes: [
        {
          ...axis(logX, em, 6 * em),
          size: 2 * em,
          grid: { show: false },
          ...(wholeX && { incrs: WHOLE_STEPS }),
        },
        { ...axis(logY, em, 2.6 * em), size: 3.8 * em },
      ],
      series: [{}, ...curves(1.5, GHOST_OPACITY), ...curves(2, 1)],
      hooks: { draw: [(plot) => this.#drawDots(plot, em)] },
    };
    this.#plot = new uPlot(options, [[], ...options.series.slice(1).map(() => [])], box);

    const { over } = this.#plot;
    const follow = ({ clientX }: PointerEvent) =>
      onHover(this.#plot.posToVal(clientX - over.getBoundingClientRect().left, "x"));
    over.addEventListener("pointerdown", follow);
    over.addEventListener("pointermove", follow);
    over.addEventListener("pointerleave", () => onHover(undefined));
    this.#resizing = new ResizeObserver(() => this.#plot.setSize(size()));
    this.#resizing.observe(box);
  }

  show(data: PlotData): void {
    this.#data = data;
    this.#plot.setData(uPlot.join([...data.ghosts, ...data.lines]));
  }

  destroy(): void {
    this.#resizing.disconnect();
    this.#plot.destroy();
  }

  #drawDots(plot: uPlot, em: number): void {
    const { ctx } = plot;
    const [low, high] = this.#data.y;
    ctx.save();
    this.#data.dots.forEach((dot, index) => {
      if (!dot || dot[1] < low || dot[1] > high) return;
      const [x, y] = [plot.valToPos(dot[0], "x", true), plot.valToPos(dot[1], "y", true)];
      ctx.fillStyle = this.#colours[index] ?? "";
      ctx.beginPath();
      ctx.arc(x, y, 0.3 * em * devicePixelRatio, 0, 2 * Math.PI);
      ctx.fill();
    });
    ctx.restore();
  }
}

function axis(log: boolean, em: number, space: number): uPlot.Axis {
  const linear: uPlot.Axis = {
    font: `${em}px ${token("--sans")}`,
    stroke: token("--muted"),
    grid: { stroke: token("--rule"), width: 1 },
    ticks: { show: false },
    gap: em / 2,
    space,
    values: (_, ticks) => ticks.map((tick) => formatNumber(tick, 5)),
  };
  if (!log) return linear;
  return {
    ...linear,
    splits: (plot, index, low, high) => {
      const length = (index === 0 ? plot.bbox.width : plot.bbox.height) / devicePixelRatio;
      return logTicks(low, high, Math.max(Math.floor(length / space), 2));
    },
    values: (_, ticks) => ticks.map(logTickLabel),
  };
}
