/** Older iOS gives a canvas of more than 16.7 megapixels no context, and an iPhone's photo can have 48. */
const TILE_SIDE = 2048;

/** A bitmap's RGBA pixels, read through a small canvas. Nothing if the browser gives none. */
export function pixelsOf(bitmap: ImageBitmap): Uint8Array | undefined {
  const { width, height } = bitmap;
  const canvas = new OffscreenCanvas(Math.min(width, TILE_SIDE), Math.min(height, TILE_SIDE));
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) return undefined;
  // Otherwise a transparent part would show the tile before.
  context.globalCompositeOperation = "copy";
  const pixels = new Uint8Array(4 * width * height);
  for (let top = 0; top < height; top += TILE_SIDE) {
    for (let left = 0; left < width; left += TILE_SIDE) {
      const [across, down] = [Math.min(TILE_SIDE, width - left), Math.min(TILE_SIDE, height - top)];
      context.drawImage(bitmap, -left, -top);
      const { data } = context.getImageData(0, 0, across, down);
      for (let row = 0; row < down; row++) {
        pixels.set(data.subarray(4 * across * row, 4 * across * (row + 1)), 4 * ((top + row) * width + left));
      }
    }
  }
  return pixels;
}
