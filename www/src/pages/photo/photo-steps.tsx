import { useState } from "preact/hooks";
import { KernelTools } from "../../views/controls/kernel-tools.tsx";
import { ParameterControl } from "../../views/controls/parameter-control.tsx";
import { CropPicker } from "../../views/pictures/crop-picker.tsx";
import { BlurSearch } from "./blur-search.tsx";
import type { Darkroom } from "./darkroom.ts";
import { Suggestion } from "./suggestion.tsx";
import { WholePhoto } from "./whole-photo.tsx";

interface StepsProps {
  darkroom: Darkroom;
  tracing: boolean;
  onTracing(tracing: boolean): void;
}

/** The three steps from a photo that is already blurred to its restored file. */
export function PhotoSteps({ darkroom, tracing, onTracing }: StepsProps) {
  const { race } = darkroom;
  const [steering, setSteering] = useState(false);
  return (
    <div class="photo-steps">
      <section aria-label="The blur">
        <h2 class="overline">1 · The blur</h2>
        <BlurSearch darkroom={darkroom} steering={steering} onSteering={setSteering} />
        <ParameterControl race={race} path="problem.blur" />
        <KernelTools race={race}>
          <button type="button" class="button" aria-pressed={tracing} onClick={() => onTracing(!tracing)}>
            Trace a streak
          </button>
        </KernelTools>
      </section>
      <section aria-label="The noise">
        <h2 class="overline">2 · Hold the noise down</h2>
        <ParameterControl race={race} path="problem.regularizer.lambda" />
        <Suggestion darkroom={darkroom} />
      </section>
      <section aria-label="The whole photo">
        <h2 class="overline">3 · Restore all of it</h2>
        <WholePhoto race={race} />
        {!steering && <CropPicker race={race} label="Preview" />}
      </section>
    </div>
  );
}
