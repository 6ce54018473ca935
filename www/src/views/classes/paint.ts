import type { Scatter } from "../../engine/core.ts";

/** After Okabe and Ito. A class has a shape too, and the two repeat at different periods. */
const COLOURS = [
  [230, 159, 0],
  [86, 130, 233],
  [0, 158, 115],
  [204, 121, 167],
  [213, 94, 0],
  [86, 200, 233],
  [150, 150, 150],
];
const SHAPES = [
  "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
  "M-.85-.85h1.7v1.7h-1.7z",
  "M0-1.2l1.1 2h-2.2z",
  "M0-1.25l1.25 1.25L0 1.25L-1.25 0z",
];
/** The opacity of a region and of its edge, out of 255. */
const [TINT, EDGE] = [48, 230];

export function markOf(index: number): { colour: string; shape: string } {
  return { colour: `rgb(${COLOURS[index % COLOURS.length]})`, shape: SHAPES[index % SHAPES.length] ?? "" };
}

function regionsOf(winners: Float64Array, cells: number): HTMLCanvasElement {
  const image = new ImageData(cells, cells);
  for (let cell = 0; cell < cells * cells; cell++) {
    const winner = winners[cell] ?? 0;
    const atEdge =
      (cell % cells > 0 && winners[cell - 1] !== winner) ||
      (cell >= cells && winners[cell - cells] !== winner);
    const colour = atEdge ? undefined : COLOURS[winner % COLOURS.length];
    for (let channel = 0; channel < 3; channel++) image.data[4 * cell + channel] = colour?.[channel] ?? 128;
    image.data[4 * cell + 3] = atEdge ? EDGE : TINT;
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: cells, height: cells });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/** The classes' regions and the rows. Test rows are hollow, and those that are put in the wrong class are ringed. */
export function paint(
  canvas: HTMLCanvasElement,
  { cells, dots, ranges }: Scatter,
  winners: Float64Array,
): void {
  const context = canvas.getContext("2d");
  // For a moment after a change, the figure and the drawing may be of different tables.
  if (!context || winners.length !== cells * cells + dots.length) return;
  const { width, height } = canvas;
  const [[left, right], [bottom, top]] = ranges;
  const size = Math.min(width, height) / (dots.length > 400 ? 150 : 80);
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  context.drawImage(regionsOf(winners, cells), 0, 0, width, height);
  const [ink, ring] = [getComputedStyle(canvas).color, new Path2D("M-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0")];
  context.lineWidth = 0.4;
  for (const [index, dot] of dots.entries()) {
    const [x, y] = dot.place;
    const { colour, shape } = markOf(dot.class);
    context.setTransform(
      size,
      0,
      0,
      size,
      (width * (x - left)) / (right - left),
      (height * (top - y)) / (top - bottom),
    );
    context.fillStyle = context.strokeStyle = colour;
    context[dot.held_out ? "stroke" : "fill"](new Path2D(shape));
    context.strokeStyle = ink;
    if (winners[cells * cells + index] !== dot.class) context.stroke(ring);
  }
}
