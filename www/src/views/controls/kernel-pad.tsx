import { useMemo, useState } from "preact/hooks";
import { type Blur, kernelWeights, readKernel } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { LabelledSelect, Segmented } from "../../ui/choice.tsx";
import { TextField } from "../../ui/fields.tsx";
import { KernelSurface } from "./kernel-surface.tsx";
import { blankSketch, drawnRows, type Sketch, sketchOf } from "./sketch.ts";

const SIDES = [9, 15, 21, 31, 45, 63];
const FIRST_SIDE = 15;
const TOOLS = [
  { value: "draw", label: "Draw" },
  { value: "erase", label: "Erase" },
];

interface PadProps {
  blur: Blur;
  /** Returns the reason if the blur is refused. */
  onChange(blur: Blur | undefined, complaint?: string): string | undefined;
}

/** A matrix is put on the pad to be touched up. Any other blur leaves it blank. */
function sketchFor(blur: Blur, leastSide: number): Sketch {
  if (blur.kind !== "matrix") return blankSketch(leastSide);
  const kernel = kernelWeights(blur);
  const needed = Math.max(kernel.width, kernel.height, leastSide);
  return sketchOf(kernel, SIDES.find((side) => side >= needed) ?? needed);
}

/** Draws a kernel by pointer or keyboard, or takes it typed. The race follows each stroke. */
export function KernelPad({ blur, onChange }: PadProps) {
  const [leastSide, setLeastSide] = useState(FIRST_SIDE);
  const [tool, setTool] = useState("draw");
  // The drawing stays where it is on the pad for as long as the blur is the one that it made or began from.
  const [drawing, setDrawing] = useState<{ sketch: Sketch; of: string }>();
  const current = JSON.stringify(blur);
  const loaded = useMemo(() => sketchFor(blur, leastSide), [current, leastSide]);
  const sketch = drawing?.of === current ? drawing.sketch : loaded;

  const commit = (next: Sketch) => {
    const rows = drawnRows(next);
    const drawn: Blur | undefined = rows && { kind: "matrix", rows };
    setDrawing({ sketch: next, of: drawn && !onChange(drawn) ? JSON.stringify(drawn) : current });
  };
  const type = (text: string) => {
    try {
      return onChange(text.trim() ? readKernel(new TextEncoder().encode(text), "The matrix") : blur);
    } catch (error) {
      return onChange(undefined, messageOf(error));
    }
  };
  const sides = [...new Set([...SIDES, sketch.length])];

  return (
    <div class="kernel-pad">
      <KernelSurface
        sketch={sketch}
        erase={tool === "erase"}
        onDraw={(next) => setDrawing({ sketch: next, of: current })}
        onCommit={commit}
      />
      <div class="kernel-pad-tools">
        <Segmented label="Tool" options={TOOLS} value={tool} onChange={setTool} />
        <LabelledSelect
          label="Grid"
          options={sides.map((side) => ({ value: String(side), label: `${side}×${side}` }))}
          value={String(sketch.length)}
          onChange={(side) => {
            setLeastSide(Number(side));
            setDrawing(undefined);
          }}
        />
        <button type="button" class="button" onClick={() => commit(blankSketch(sketch.length))}>
          Clear
        </button>
      </div>
      <TextField
        class="typed"
        label="The kernel as a matrix"
        placeholder="or type it: [1 2 1; 2 4 2]"
        value=""
        onCommit={type}
      />
    </div>
  );
}
