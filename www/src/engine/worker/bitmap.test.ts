import { afterEach, expect, test, vi } from "vitest";
import { pixelsOf } from "./bitmap.ts";

/** A canvas with a quarter of older iOS's limit. Each pixel of a bitmap drawn on it holds its own index. */
class SmallCanvas {
  readonly area: number;

  constructor(width: number, height: number) {
    this.area = width * height;
  }

  getContext() {
    if (this.area > 2048 * 2048) return null;
    let indexAt = (_x: number, _y: number) => 0;
    return {
      drawImage({ width }: ImageBitmap, left: number, top: number) {
        indexAt = (x, y) => (y - top) * width + x - left;
      },
      getImageData(_left: number, _top: number, width: number, height: number) {
        const words = new Uint32Array(width * height);
        for (let at = 0; at < words.length; at++) words[at] = indexAt(at % width, Math.floor(at / width));
        return { data: new Uint8ClampedArray(words.buffer) };
      },
    };
  }
}

afterEach(() => vi.unstubAllGlobals());

test("a photo that is too large for a canvas is read whole", () => {
  vi.stubGlobal("OffscreenCanvas", SmallCanvas);
  const [width, height] = [2100, 2060];
  const words = new Uint32Array(pixelsOf({ width, height } as ImageBitmap)?.buffer ?? []);
  expect(words.length).toBe(width * height);
  expect(words.findIndex((word, index) => word !== index)).toBe(-1);
});
