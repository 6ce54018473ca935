import { useState } from "preact/hooks";
import type { Found } from "../../engine/core.ts";
import { deblurOf } from "../../race/photo-modes.ts";
import { LabelledSelect } from "../../ui/choice.tsx";
import { complain } from "../../ui/notices.tsx";
import { KernelCanvas, KernelPreview } from "../../views/controls/kernel-preview.tsx";
import { CropPicker } from "../../views/pictures/crop-picker.tsx";
import type { Darkroom, Outcome } from "./darkroom.ts";

const AUTOMATIC = "auto";
const SIZES = [
  { value: AUTOMATIC, label: "automatic" },
  ...[31, 63, 101, 151].map((size) => ({ value: String(size), label: `${size} pixels` })),
];

const ADVICE: Record<Found["finding"], string> = {
  blurred: "",
  sharp: "It is left as it was.",
  doubtful: "The photo is left as it was. Look in another part, or describe the blur below.",
};

function statusOf(outcome: Outcome | undefined): string {
  if (!outcome) return "proxlab can find it from the photo alone.";
  if (outcome.state === "searching") return "Finding the blur, from coarse to fine…";
  if (outcome.state === "failed") return outcome.reason;
  return `Found ${outcome.found.summary}. ${ADVICE[outcome.found.finding]}`;
}

interface SearchProps {
  darkroom: Darkroom;
  /** Whether the choice of a region and a size is unfolded. */
  steering: boolean;
  onSteering(steering: boolean): void;
}

/** The search for the blur: the kernel as it forms, what was found, and the ways to look again. */
export function BlurSearch({ darkroom, steering, onSteering }: SearchProps) {
  const [size, setSize] = useState(AUTOMATIC);
  const outcome = darkroom.search.value;
  const problem = deblurOf(darkroom.race.experiment.value);
  const searching = outcome?.state === "searching" ? outcome : undefined;
  const found = outcome?.state === "found" ? outcome.found : undefined;
  const guess = found?.finding === "doubtful" && problem?.blur.kind === "none" ? found.blur : undefined;
  const find = () =>
    darkroom.find(steering ? { region: problem?.crop, size: size === AUTOMATIC ? undefined : +size } : {});
  return (
    <div class="blur-search" data-state={found?.finding ?? outcome?.state}>
      <div class="blur-status">
        {searching?.kernel && <KernelCanvas kernel={searching.kernel} label="The kernel so far" />}
        {found && <KernelPreview blur={found.blur} label="The kernel that was found" />}
        <div>
          <p role="status" class={outcome?.state === "failed" ? "note bad" : "note"}>
            {statusOf(outcome)}
          </p>
          {searching && <progress aria-label="Finding the blur" value={searching.done ?? 0} />}
          {guess?.kind === "matrix" && (
            <button type="button" class="link" onClick={() => darkroom.use(guess).catch(complain)}>
              Try this guess anyway
            </button>
          )}
        </div>
      </div>
      <div class="row">
        <button type="button" class="button" onClick={searching ? () => darkroom.cancel() : find}>
          {searching ? "Stop looking" : outcome ? "Find it again" : "Find the blur"}
        </button>
        <button type="button" class="link" aria-expanded={steering} onClick={() => onSteering(!steering)}>
          Where, and how large?
        </button>
      </div>
      {steering && (
        <>
          <LabelledSelect label="Widest kernel" options={SIZES} value={size} onChange={setSize} />
          <CropPicker race={darkroom.race} label="Look in" />
        </>
      )}
    </div>
  );
}
