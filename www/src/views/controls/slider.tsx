import { signal } from "@preact/signals";
import { useId, useRef } from "preact/hooks";
import { NumberField } from "../../ui/fields.tsx";
import { MathSymbol, Subscripted } from "../../ui/math.tsx";
import { Refusal, useRefusal } from "../../ui/refusal.tsx";
import { type NumberRange, scaleOf } from "./scale.ts";

export interface SliderProps {
  symbol: string;
  meaning: string;
  range: NumberRange;
  value: number;
  /** Returns the reason if the value is refused. */
  onChange(value: number): string | undefined;
  /** The values that the method's theorem covers. */
  covered?: [number, number];
  /** Why the slider has no effect at present. */
  idle?: string;
}

/** Whether a pointer is holding some slider. */
const dragging = signal(false);

function startDrag(): void {
  const listening = new AbortController();
  const end = () => {
    dragging.value = false;
    listening.abort();
  };
  for (const type of ["pointerup", "pointercancel"])
    addEventListener(type, end, { signal: listening.signal });
  dragging.value = true;
}

export function Slider({ symbol, meaning, range, value, onChange, covered, idle }: SliderProps) {
  const scale = scaleOf(range);
  const noteId = useId();
  const [refusal, record] = useRefusal(value);
  // Several positions may round to one value. Snapping the thumb back would trap the arrow keys there.
  const held = useRef(Number.NaN);
  const position = scale.valueAt(held.current) === value ? held.current : scale.positionOf(value);
  const [from, to] = covered?.map(scale.fractionOf) ?? [0, 0];
  const outside = covered && (value < covered[0] || value > covered[1]);

  return (
    <div class={idle ? "control idle" : "control"} data-outside={outside || undefined}>
      <div class="control-head">
        <MathSymbol symbol={symbol} />
        <span class="meaning">
          <Subscripted text={meaning} />
        </span>
        <NumberField
          label={`${symbol}, exact value`}
          value={value}
          onCommit={(typed, complaint) => record(complaint ?? onChange(typed ?? value))}
        />
      </div>
      <div class="track" style={{ "--from": from, "--to": to }}>
        {covered && from !== to && <span class="covered" />}
        <input
          type="range"
          aria-label={`${symbol}, ${meaning}`}
          aria-valuetext={String(value)}
          aria-describedby={idle && noteId}
          min={scale.min}
          max={scale.max}
          step={scale.step}
          value={position}
          onPointerDown={startDrag}
          onInput={({ currentTarget }) => {
            held.current = currentTarget.valueAsNumber;
            record(onChange(scale.valueAt(held.current)));
          }}
        />
      </div>
      <Refusal reason={refusal} />
      <IdleNote id={noteId} reason={idle} />
    </div>
  );
}

export function IdleNote({ id, reason }: { id?: string; reason: string | undefined }) {
  // A note that came or went during a drag would move the slider from under the pointer.
  const shown = useRef(reason);
  if (!dragging.value) shown.current = reason;
  if (!shown.current) return null;
  return (
    <p class="note" id={id}>
      <strong>No effect here:</strong> <Subscripted text={shown.current} />
    </p>
  );
}
