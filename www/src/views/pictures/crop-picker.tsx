import type { TargetedPointerEvent } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Region } from "../../engine/core.ts";
import { keeper } from "../../engine/keeper.ts";
import type { Race } from "../../race/race.ts";
import { useAnswer, useWholePhoto } from "../../race/use-answer.ts";
import { LabelledSelect } from "../../ui/choice.tsx";
import { complain } from "../../ui/notices.tsx";
import { ARROWS, type Point } from "../../ui/point.ts";
import { centreOf, cropAround } from "./crop.ts";
import { StillCanvas } from "./picture-frame.tsx";
import "./crop.css";

const THUMBNAIL_SIDE = 600;
const SIDES = [256, 512, 1024];
/** Racing on more than this takes too much memory to offer. */
const MOST_PIXELS = 2_500_000;
const WHOLE = "whole";

/** The whole photo in small, with the part that is raced on to be moved about. */
export function CropPicker({ race, label = "Race on" }: { race: Race; label?: string }) {
  const source = useWholePhoto(race);
  const photo = useAnswer(source, async () => source && keeper().call("overview", source, THUMBNAIL_SIDE));
  const [dragged, setDragged] = useState<Region>();
  const grip = useRef<Point>({ x: 0, y: 0 });
  const { problem } = race.experiment.value;
  if (!photo || problem.kind !== "deblur") return null;

  const crop = dragged ?? problem.crop ?? { x: 0, y: 0, width: photo.width, height: photo.height };
  const centre = centreOf(crop);
  const commit = (next: Region | undefined) => {
    const whole = next?.width === photo.width && next.height === photo.height;
    complain(race.edit("problem.crop", whole ? undefined : next));
  };
  const locate = ({ currentTarget, clientX, clientY }: TargetedPointerEvent<HTMLElement>): Point => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return { x: ((clientX - left) / width) * photo.width, y: ((clientY - top) / height) * photo.height };
  };
  const dragTo = ({ x, y }: Point) =>
    setDragged(cropAround({ x: x + grip.current.x, y: y + grip.current.y }, crop, photo));
  const grab = (event: TargetedPointerEvent<HTMLElement>) => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const at = locate(event);
    // The crop is carried by the point that was pressed. A press beside it fetches it there.
    const onCrop = Math.abs(at.x - centre.x) < crop.width / 2 && Math.abs(at.y - centre.y) < crop.height / 2;
    grip.current = onCrop ? { x: centre.x - at.x, y: centre.y - at.y } : { x: 0, y: 0 };
    dragTo(at);
  };
  const nudge = (event: KeyboardEvent) => {
    const move = ARROWS[event.key];
    if (!move) return;
    event.preventDefault();
    const to = { x: centre.x + (move.x * crop.width) / 4, y: centre.y + (move.y * crop.height) / 4 };
    commit(cropAround(to, crop, photo));
  };

  const side = problem.crop && Math.max(crop.width, crop.height);
  const sides = new Set([...SIDES.filter((each) => each < Math.max(photo.width, photo.height)), side]);
  if (!side || photo.width * photo.height <= MOST_PIXELS) sides.add(undefined);
  else sides.delete(undefined);
  const options = [...sides].map((each) => ({
    value: String(each ?? WHOLE),
    label: each ? `a crop of ${each}` : "all of it",
  }));
  const resize = (choice: string) =>
    commit(choice === WHOLE ? undefined : cropAround(centre, { width: +choice, height: +choice }, photo));
  const percent = (part: number, whole: number) => `${(100 * part) / whole}%`;

  return (
    <div class="crop-picker">
      <div class="row">
        <LabelledSelect label={label} options={options} value={String(side ?? WHOLE)} onChange={resize} />
        <span class="note">
          of {photo.width}×{photo.height}
        </span>
      </div>
      {problem.crop && (
        <div
          class="overview"
          role="application"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move the crop
          tabIndex={0}
          aria-label={`The crop, at ${crop.x}, ${crop.y}. Drag it or use the arrow keys.`}
          style={{ "--aspect": photo.width / photo.height }}
          onKeyDown={nudge}
          onPointerDown={grab}
          onPointerMove={(event) => dragged && dragTo(locate(event))}
          onLostPointerCapture={() => {
            if (dragged) commit(dragged);
            setDragged(undefined);
          }}
        >
          <StillCanvas frame={photo.thumbnail} label="The whole photo" />
          <div
            class="overview-crop"
            style={{
              left: percent(crop.x, photo.width),
              top: percent(crop.y, photo.height),
              width: percent(crop.width, photo.width),
              height: percent(crop.height, photo.height),
            }}
          />
        </div>
      )}
    </div>
  );
}
