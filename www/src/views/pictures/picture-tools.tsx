import { ERROR_COLOURS } from "../../engine/worker/error-colours.ts";
import type { PictureMode } from "../../race/display.ts";
import { type Option, Segmented } from "../../ui/choice.tsx";
import { IconButton } from "../../ui/icon.tsx";
import { MOST_ZOOM, type Viewport } from "./viewport.ts";

const MODES: Option<PictureMode>[] = [
  { value: "restored", label: "Restored" },
  { value: "compare", label: "Before/after" },
  { value: "error", label: "Error map" },
];

const PANS: Record<string, [number, number]> = {
  ArrowLeft: [0.1, 0],
  ArrowRight: [-0.1, 0],
  ArrowUp: [0, 0.1],
  ArrowDown: [0, -0.1],
};

interface ModeProps {
  mode: PictureMode;
  hasTruth: boolean;
  onChange(mode: PictureMode): void;
}

export function ModePicker({ mode, hasTruth, onChange }: ModeProps) {
  const options = MODES.filter(({ value }) => hasTruth || value !== "error");
  return <Segmented label="View" options={options} value={mode} onChange={onChange} />;
}

export function Zoom({ viewport }: { viewport: Viewport }) {
  const { zoom } = viewport.view.value;
  const pan = (event: KeyboardEvent) => {
    const move = PANS[event.key];
    if (!move || zoom === 1) return;
    event.preventDefault();
    viewport.panBy(...move);
  };
  return (
    <div class="zoom">
      <IconButton icon="minus" label="Zoom out" onClick={() => viewport.zoomBy(0.5)} onKeyDown={pan} />
      <button
        type="button"
        class="zoom-level"
        title="Show the whole picture"
        onClick={() => viewport.fit()}
        onKeyDown={pan}
      >
        {Number(zoom.toFixed(1))}×<span class="visually-hidden"> zoom: show the whole picture</span>
      </button>
      <IconButton
        icon="plus"
        label={zoom < MOST_ZOOM ? "Zoom in; arrow keys then pan" : "Arrow keys pan"}
        onClick={() => viewport.zoomBy(2)}
        onKeyDown={pan}
      />
    </div>
  );
}

/** The core maps an error e to √(e / 0.25), so the middle of the bar is a quarter of its end. */
export function ErrorLegend() {
  const stops = ERROR_COLOURS.map((colour) => `rgb(${colour.join(" ")})`).join();
  return (
    <p class="error-legend">
      <span>Distance from the original</span>
      <span class="error-scale" style={{ "--stops": stops }}>
        <span>0</span>
        <span>0.06</span>
        <span>≥ 0.25</span>
      </span>
    </p>
  );
}
