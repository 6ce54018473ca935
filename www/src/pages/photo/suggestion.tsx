import { useEffect, useRef } from "preact/hooks";
import type { Experiment, Light } from "../../engine/core.ts";
import { deblurOf } from "../../race/photo-modes.ts";
import { useAnswer, useWholePhoto } from "../../race/use-answer.ts";
import { Segmented } from "../../ui/choice.tsx";
import { formatNumber } from "../../ui/format.ts";
import { complain } from "../../ui/notices.tsx";
import type { Darkroom } from "./darkroom.ts";

/** While a slider is dragged, the worker has a race to run. */
const REST_MILLISECONDS = 400;
const LIGHTS = [
  { value: "auto", label: "Auto" },
  { value: "linear", label: "Linear" },
  { value: "stored", label: "As stored" },
] as const;
const LIGHT_NAMES: Record<Light, string> = { linear: "linear light", stored: "the values as stored" };

function lightOf(experiment: Experiment): Light {
  return deblurOf(experiment)?.camera?.light ?? "stored";
}

/** All that a suggestion decides, as JSON. */
function settingsOf(experiment: Experiment): string {
  const { regularizer, boundary, box, camera } = deblurOf(experiment) ?? {};
  return JSON.stringify([regularizer, boundary, box, camera, experiment.stop]);
}

/** The user's solvers stay, unless the light changes: only stored values have an L. */
function following(experiment: Experiment, suggested: Experiment): unknown {
  const { regularizer, boundary, box, camera } = deblurOf(suggested) ?? {};
  const { solvers } = lightOf(experiment) === lightOf(suggested) ? experiment : suggested;
  const problem = { ...experiment.problem, regularizer, boundary, box, camera };
  return { ...experiment, problem, solvers, stop: suggested.stop, precision: suggested.precision };
}

/** The noise and the light that were found in the photo. The settings follow them until the user changes one. */
export function Suggestion({ darkroom }: { darkroom: Darkroom }) {
  const { race } = darkroom;
  const experiment = race.experiment.value;
  const [blur, light] = [deblurOf(experiment)?.blur, darkroom.light.value];
  const question = JSON.stringify([useWholePhoto(race)?.id, blur, light]);
  const suggestion = useAnswer(question, async () => {
    await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
    return blur && blur.kind !== "none" ? { ...(await darkroom.suggest(blur)), question } : undefined;
  });
  const fresh = suggestion?.question === question ? suggestion.experiment : undefined;
  const settings = settingsOf(experiment);
  const followed = fresh && settingsOf(fresh) === settings;

  // The settings that may be replaced without asking.
  const untouched = useRef<string>(undefined);
  if (followed || blur?.kind === "none") untouched.current = settings;
  const follow = () => fresh && complain(race.change(following(race.experiment.peek(), fresh)));
  useEffect(() => {
    if (!followed && untouched.current === settings) follow();
  }, [fresh]);

  const chooseLight = (choice: Light | "auto") => {
    untouched.current = settings;
    darkroom.light.value = choice === "auto" ? undefined : choice;
  };
  const regularizer = suggestion && deblurOf(suggestion.experiment)?.regularizer;
  return (
    <>
      <div class="labelled photo-light">
        <span aria-hidden="true">Light</span>
        <Segmented<Light | "auto">
          label="Light"
          options={LIGHTS}
          value={light ?? "auto"}
          onChange={chooseLight}
        />
      </div>
      {suggestion && regularizer?.kind === "tv" && (
        <p class="note">
          {suggestion.reason &&
            `Auto takes ${LIGHT_NAMES[lightOf(suggestion.experiment)]}: ${suggestion.reason}. `}
          The noise is about {formatNumber(100 * suggestion.noise, 2)}%, which suggests λ ={" "}
          {formatNumber(regularizer.lambda)}. Raise λ if the result is grainy or rings; lower it if it looks
          painted.{" "}
          {fresh && !followed && (
            <button type="button" class="link" onClick={follow}>
              Use the suggestion
            </button>
          )}
        </p>
      )}
    </>
  );
}
