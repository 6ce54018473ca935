/** From no error to the largest. Lightness rises steadily, so the map also reads in grey. */
export const ERROR_COLOURS = [
  [8, 6, 24],
  [84, 18, 110],
  [186, 54, 86],
  [248, 140, 16],
  [252, 250, 176],
] as const;

const palette = new Uint32Array(
  Uint8Array.from({ length: 256 * 4 }, (_, index) => {
    const channel = index % 4;
    const position = (Math.floor(index / 4) / 255) * (ERROR_COLOURS.length - 1);
    const below = ERROR_COLOURS[Math.floor(position)]?.[channel] ?? 255;
    const above = ERROR_COLOURS[Math.ceil(position)]?.[channel] ?? 255;
    return Math.round(below + (above - below) * (position % 1));
  }).buffer,
);

/** RGBA for one byte of error a pixel. */
export function colourErrors(levels: Uint8Array): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint32Array(levels.length);
  for (let index = 0; index < levels.length; index++) pixels[index] = palette[levels[index] ?? 0] ?? 0;
  return new Uint8ClampedArray(pixels.buffer);
}
