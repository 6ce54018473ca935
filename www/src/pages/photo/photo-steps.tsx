import type { Race } from "../../race/race.ts";
import { KernelTools } from "../../views/controls/kernel-tools.tsx";
import { ParameterControl } from "../../views/controls/parameter-control.tsx";
import { CropPicker } from "../../views/pictures/crop-picker.tsx";
import { Suggestion } from "./suggestion.tsx";
import { WholePhoto } from "./whole-photo.tsx";

interface StepsProps {
  race: Race;
  tracing: boolean;
  onTracing(tracing: boolean): void;
}

/** The three steps from a photo that is already blurred to its restored file. */
export function PhotoSteps({ race, tracing, onTracing }: StepsProps) {
  return (
    <div class="photo-steps">
      <section aria-label="The blur">
        <h2 class="overline">1 · Describe the blur</h2>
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
        <Suggestion race={race} />
      </section>
      <section aria-label="The whole photo">
        <h2 class="overline">3 · Restore all of it</h2>
        <WholePhoto race={race} />
        <CropPicker race={race} />
      </section>
    </div>
  );
}
