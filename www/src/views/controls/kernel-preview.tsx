import { useLayoutEffect, useRef } from "preact/hooks";
import { kernelWeights } from "../../engine/core.ts";

/** Small kernels are shown on a field of this side, so that their size can be seen. */
const FIELD = 15;

/** A blur's kernel, with its largest weight white. */
export function KernelPreview({ blur }: { blur: unknown }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (!canvas.current) return;
    const { width, height, weights } = kernelWeights(blur);
    const largest = weights.reduce((a, b) => Math.max(a, b));
    const image = new ImageData(width, height);
    image.data.fill(255);
    weights.forEach((weight, index) => {
      image.data.fill((255 * weight) / largest, 4 * index, 4 * index + 3);
    });
    const side = Math.max(width, height, FIELD);
    Object.assign(canvas.current, { width: side, height: side });
    canvas.current.getContext("2d")?.putImageData(image, (side - width) >> 1, (side - height) >> 1);
  }, [JSON.stringify(blur)]);
  return <canvas class="kernel-preview" ref={canvas} role="img" aria-label="The kernel" />;
}
