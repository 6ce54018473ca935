import { useLayoutEffect, useRef } from "preact/hooks";
import { kernelWeights } from "../engine/core.ts";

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
    Object.assign(canvas.current, { width, height });
    canvas.current.getContext("2d")?.putImageData(image, 0, 0);
  }, [JSON.stringify(blur)]);
  return <canvas class="kernel-preview" ref={canvas} role="img" aria-label="The kernel" />;
}
