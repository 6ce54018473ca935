import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { type Kernel, kernelWeights } from "../../engine/core.ts";

/** Small kernels are shown on a field of this side, so that their size can be seen. */
const FIELD = 15;

/** A blur's kernel, with its largest weight white. */
export function KernelPreview({ blur, label = "The kernel" }: { blur: unknown; label?: string }) {
  return <KernelCanvas kernel={useMemo(() => kernelWeights(blur), [JSON.stringify(blur)])} label={label} />;
}

export function KernelCanvas({ kernel, label }: { kernel: Kernel; label: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (!canvas.current) return;
    const { width, height, weights } = kernel;
    const largest = weights.reduce((a, b) => Math.max(a, b));
    const image = new ImageData(width, height);
    image.data.fill(255);
    weights.forEach((weight, index) => {
      image.data.fill((255 * weight) / largest, 4 * index, 4 * index + 3);
    });
    const side = Math.max(width, height, FIELD);
    Object.assign(canvas.current, { width: side, height: side });
    canvas.current.getContext("2d")?.putImageData(image, (side - width) >> 1, (side - height) >> 1);
  }, [kernel]);
  return <canvas class="kernel-preview" ref={canvas} role="img" aria-label={label} />;
}
