import { suggestionFor } from "../../race/photo-modes.ts";
import type { Race } from "../../race/race.ts";
import { useAnswer, useWholePhoto } from "../../race/use-answer.ts";
import { formatNumber } from "../../ui/format.ts";
import { complain } from "../../ui/notices.tsx";

/** While a slider is dragged, the worker has a race to run. */
const REST_MILLISECONDS = 400;

/** The noise that was found in the photo, and the way back to the settings that follow from it. */
export function Suggestion({ race }: { race: Race }) {
  const experiment = race.experiment.value;
  const current = experiment.problem.kind === "deblur" ? experiment.problem : undefined;
  const question = JSON.stringify([useWholePhoto(race)?.id, current?.blur]);
  const suggestion = useAnswer(question, async () => {
    await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
    return current?.observed !== undefined && suggestionFor(current.observed, current.blur);
  });
  if (!suggestion || !current || suggestion.experiment.problem.kind !== "deblur") return null;

  const { problem, stop } = suggestion.experiment;
  const { regularizer, boundary, box } = problem;
  const suggested = { ...experiment, stop, problem: { ...current, regularizer, boundary, box } };
  const followed = JSON.stringify(suggested) === JSON.stringify(experiment);
  return (
    <p class="note">
      The noise is about {formatNumber(100 * suggestion.noise, 2)}%, which suggests λ ={" "}
      {formatNumber("lambda" in regularizer ? regularizer.lambda : 0)} and {stop.iterations} iterations. Raise
      λ if the result is grainy or rings; lower it if it looks painted.{" "}
      {!followed && (
        <button type="button" class="link" onClick={() => complain(race.change(suggested))}>
          Use the suggestion
        </button>
      )}
    </p>
  );
}
