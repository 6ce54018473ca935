import { useMemo, useState } from "preact/hooks";
import { normalize, type Sweep } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import type { Race } from "../../race/race.ts";
import { download } from "../../ui/download.ts";
import { Icon } from "../../ui/icon.tsx";
import { Refusal, useRefusal } from "../../ui/refusal.tsx";
import type { ViewProps } from "../view.ts";
import { sweepable, usualSweep } from "./plan.ts";
import { Survey } from "./survey.ts";
import { SurveyView } from "./survey-view.tsx";
import { SweepForm } from "./sweep-form.tsx";

function ownSurvey(race: Race): Survey | undefined {
  const experiment = race.experiment.peek();
  return experiment.sweep && new Survey(experiment, experiment.sweep);
}

export function MapView({ race, options }: ViewProps) {
  return options.includes("full") ? <ParameterMap race={race} /> : <FixedMap race={race} />;
}

/** The map of the sweep that came with the experiment, without the means to change it. */
function FixedMap({ race }: { race: Race }) {
  const survey = useMemo(() => {
    const sweep = usualSweep(race, race.selected.peek());
    return ownSurvey(race) ?? (sweep && new Survey(race.experiment.peek(), sweep));
  }, [race]);
  return survey ? <SurveyView race={race} survey={survey} /> : <TooFew race={race} />;
}

function TooFew({ race }: { race: Race }) {
  const label = race.selectedRunner.value?.solver.value.label;
  return <p class="muted">A map needs two numbers to vary, and {label} has fewer. Select another solver.</p>;
}

/** Sweeps two parameters of the selected solver. */
function ParameterMap({ race }: { race: Race }) {
  const experiment = race.experiment.value;
  const index = race.selected.value;
  const [survey, setSurvey] = useState<Survey>();
  const [draft, setDraft] = useState<{ sweep: Sweep; kind: string }>();
  const { kind } = experiment.problem;
  // An experiment that arrives with a sweep is mapped at once.
  useMemo(() => {
    const arrived = experiment.sweep && ownSurvey(race);
    if (!arrived) return;
    setSurvey(arrived);
    setDraft({ sweep: arrived.sweep, kind });
  }, [JSON.stringify(experiment.sweep)]);

  const names = sweepable(experiment, index).map(({ name }) => name);
  const fits =
    draft?.kind === kind &&
    [draft.sweep.x, draft.sweep.y].every(({ parameter }) => names.includes(parameter));
  const sweep = fits ? { ...draft.sweep, solver: index } : usualSweep(race, index);
  const [refusal, record] = useRefusal(sweep);
  const attempt = (action: () => void) => {
    try {
      action();
      return record(undefined);
    } catch (error) {
      return record(messageOf(error));
    }
  };
  const change = (next: Sweep, complaint?: string) =>
    complaint
      ? record(complaint)
      : attempt(() => setDraft({ sweep: normalize({ ...experiment, sweep: next }).sweep ?? next, kind }));
  const save = () => {
    const text = `${JSON.stringify(normalize({ ...experiment, sweep }), null, 2)}\n`;
    download("sweep.json", new Blob([text], { type: "application/json" }));
  };

  return (
    <div class="parameter-map">
      <div class="sweep-form">
        {sweep ? (
          <>
            <SweepForm race={race} sweep={sweep} onChange={change} />
            <div class="row">
              <button
                type="button"
                class="button primary"
                onClick={() => attempt(() => setSurvey(new Survey(experiment, sweep)))}
              >
                Draw the map
              </button>
              <button
                type="button"
                class="button"
                title="An experiment file with this sweep, for proxlab run"
                onClick={() => attempt(save)}
              >
                <Icon name="download" /> Save the sweep
              </button>
            </div>
            <Refusal reason={refusal} />
          </>
        ) : (
          <TooFew race={race} />
        )}
      </div>
      {survey ? (
        <SurveyView race={race} survey={survey} />
      ) : (
        <p class="placeholder">
          Each cell is one whole run of {experiment.solvers[index]?.label}. The map fills in from coarse to
          fine.
        </p>
      )}
    </div>
  );
}
