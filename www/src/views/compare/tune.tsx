import { useEffect, useRef, useState } from "preact/hooks";
import { factsOf } from "../../engine/catalogue.ts";
import {
  type Experiment,
  type ShownTuning,
  type TuneOptions,
  type Tuning,
  tuneOptions,
} from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { runTuning } from "../../engine/tune.ts";
import { allMetrics } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import { LabelledSelect } from "../../ui/choice.tsx";
import { NumberField } from "../../ui/fields.tsx";
import { formatCount } from "../../ui/format.ts";
import { Refusal, useRefusal } from "../../ui/refusal.tsx";
import { ReportTable } from "./report-table.tsx";
import { subjectOf } from "./study-view.tsx";

interface Search {
  from: Experiment;
  runs: number;
  running: boolean;
  tuning?: Tuning;
  shown?: ShownTuning;
}

/** Searches every solver's parameters, and moves the sliders to the best that it finds. */
export function Tune({ race }: { race: Race }) {
  const experiment = race.experiment.value;
  const { metrics } = factsOf(experiment.problem);
  const [chosen, setChosen] = useState(() => tuneOptions({}));
  const options = { ...chosen, metric: metrics.find((metric) => metric === chosen.metric) };
  const [search, setSearch] = useState<Search>();
  const [refusal, record] = useRefusal(options);
  const abort = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => abort.current?.abort("gone"), []);

  const choose = (change: Partial<TuneOptions>, complaint?: string) => {
    try {
      if (!complaint) setChosen(tuneOptions({ ...options, ...change }));
      return record(complaint);
    } catch (error) {
      return record(messageOf(error).replace("options.", ""));
    }
  };
  const take = ({ solvers }: Experiment) => record(race.edit("solvers", solvers));
  const start = async () => {
    abort.current = new AbortController();
    const { signal } = abort.current;
    const found: Search = { from: experiment, runs: options.runs, running: true };
    const update = (change: Partial<Search>) => setSearch({ ...Object.assign(found, change) });
    update({});
    record(undefined);
    const onRound = (tuning: Tuning) => update({ tuning });
    await runTuning(experiment, { ...options, signal, onRound }, (shown) => update({ shown })).catch(
      (error) => signal.aborted || record(messageOf(error)),
    );
    update({ running: false });
    // What the user has changed meanwhile is not overwritten.
    const isAsItWas = subjectOf(race.experiment.peek()) === subjectOf(experiment);
    if (found.tuning && isAsItWas && signal.reason !== "gone")
      race.edit("solvers", found.tuning.experiment.solvers);
  };

  const usual = experiment.stop.target ? "Cost to the target" : allMetrics()[metrics[0] ?? "objective"].title;
  const others = metrics.slice(experiment.stop.target ? 0 : 1);
  const number = (label: string, name: "runs" | "seed") => (
    <div class="labelled">
      <span aria-hidden="true">{label}</span>
      <NumberField
        label={`${label}, for tuning`}
        value={options[name]}
        onCommit={(value, complaint) => choose({ [name]: value }, complaint)}
      />
    </div>
  );

  return (
    <section class="tune" aria-label="Tuning" data-state={search && (search.running ? "running" : "done")}>
      <h3>Tuning</h3>
      <p class="note">
        A tuned method beats untuned rivals too easily. This gives every solver the same number of runs to
        search its own parameters, and moves the sliders to the best that it finds.
      </p>
      <div class="row">
        <button
          type="button"
          class="button primary"
          onClick={() => (search?.running ? abort.current?.abort() : start())}
        >
          {search?.running ? "Stop tuning" : "Tune"}
        </button>
        <LabelledSelect
          label="Best"
          value={others.find((metric) => metric === options.metric) ?? ""}
          options={[
            { value: "", label: usual },
            ...others.map((id) => ({ value: id, label: allMetrics()[id].title })),
          ]}
          onChange={(value) => choose({ metric: metrics.find((metric) => metric === value) })}
        />
        {number("Runs each", "runs")}
        {number("Seed", "seed")}
        <label class="check">
          <input
            type="checkbox"
            checked={!options.anywhere}
            onChange={() => choose({ anywhere: !options.anywhere })}
          />
          <span>within each theorem’s range</span>
        </label>
      </div>
      <Refusal reason={refusal} />
      {search && <Found search={search} present={experiment} take={take} />}
    </section>
  );
}

interface FoundProps {
  search: Search;
  present: Experiment;
  take(experiment: Experiment): void;
}

function Found({ search: { from, runs, running, tuning, shown }, present, take }: FoundProps) {
  const done = Math.max(0, ...(tuning?.solvers.map((tuned) => tuned.runs) ?? []));
  const isTaken = JSON.stringify(present.solvers) === JSON.stringify(tuning?.experiment.solvers);
  const hasChanged = tuning?.solvers.some(({ changes }) => changes.length > 0);
  return (
    <>
      <div class="job-progress">
        <strong>{shown?.title}</strong>
        {running && <progress aria-label="Finished runs" max={runs} value={done} />}
        <span class="muted">
          {formatCount(done)} of {formatCount(runs)} runs each
        </span>
        {!running && tuning && hasChanged && (
          <button type="button" class="button" onClick={() => take(isTaken ? from : tuning.experiment)}>
            {isTaken ? "Undo" : "Use these values"}
          </button>
        )}
      </div>
      {shown && <ReportTable label="What tuning has found" table={shown.table} />}
      {shown?.remarks.map((remark) => (
        <p key={remark} class="note">
          {remark}
        </p>
      ))}
    </>
  );
}
