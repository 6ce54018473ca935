import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { watchReading } from "../../race/hooks.ts";
import type { Runner } from "../../race/runner.ts";
import { attachGestures } from "./gestures.ts";
import type { Viewport } from "./viewport.ts";

/** A picture this narrow is enlarged on any screen, and smoothing it would look like blur. */
const COARSE_WIDTH = 160;

function paint(canvas: HTMLCanvasElement, frame: ImageData): void {
  const { width, height } = frame;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.classList.toggle("coarse", width <= COARSE_WIDTH);
  canvas.getContext("2d")?.putImageData(frame, 0, 0);
}

/** A window on canvases, which it zooms and pans with every other frame of the same viewport. */
export function PictureFrame({ viewport, children }: { viewport: Viewport; children: ComponentChildren }) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (frame.current ? attachGestures(frame.current, viewport) : undefined), [viewport]);
  const { zoom, left, top } = viewport.view.value;
  const style = { "--view": `scale(${zoom}) translate(${-100 * left}%, ${-100 * top}%)` };
  return (
    <div class={zoom > 1 ? "picture-frame zoomed" : "picture-frame"} ref={frame} style={style}>
      {children}
    </div>
  );
}

export function StillCanvas({ frame, label }: { frame: ImageData | undefined; label: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (canvas.current && frame) paint(canvas.current, frame);
  }, [frame]);
  return <canvas ref={canvas} role="img" aria-label={label} />;
}

/** A solver's iterate, or its error. It is painted as frames arrive, without rendering anything again. */
export function LiveCanvas({ runner, reading }: { runner: Runner; reading: "frame" | "error" }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    let marked: string | undefined;
    return watchReading(runner, reading, ({ value, iteration, key }) => {
      if (!canvas.current || !value) return;
      paint(canvas.current, value);
      canvas.current.dataset.iteration = String(iteration);
      if (iteration === 0 || key === marked) return;
      marked = key;
      markFirstFrame(runner.index.peek(), iteration);
    });
  }, [runner, reading]);
  const { label } = runner.solver.value;
  return (
    <canvas
      ref={canvas}
      role="img"
      aria-label={reading === "frame" ? `Restored by ${label}` : `Error of ${label}`}
    />
  );
}

/** Shows in a profile, and to the benchmarks, when new settings first reached the screen. */
function markFirstFrame(solver: number, iteration: number): void {
  const name = "proxlab:frame";
  if (performance.getEntriesByName(name).length >= 100) performance.clearMarks(name);
  performance.mark(name, { detail: { solver, iteration } });
}
