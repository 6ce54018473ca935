import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Coverage, Experiment, Sweep, SweepCell, SweepResult } from "../../engine/core.ts";
import { ERROR_COLOURS } from "../../engine/worker/error-colours.ts";
import { allMetrics } from "../../race/metrics.ts";
import { getPath, setPath } from "../../race/paths.ts";
import type { Race } from "../../race/race.ts";
import { formatCount, formatNumber } from "../../ui/format.ts";
import { Subscripted } from "../../ui/math.tsx";
import { complain } from "../../ui/notices.tsx";
import { JobProgress } from "../../ui/progress.tsx";
import { HeatMap } from "./heat-map.tsx";
import { measureNamed, sweepable } from "./plan.ts";
import { shadesOf } from "./shades.ts";
import type { Survey } from "./survey.ts";
import "./map.css";

const COVERAGE: Record<Coverage, string> = {
  covered: "covered by the theorem",
  eventually: "covered only in the limit",
  outside: "outside the theorem",
  unknown: "not known to be covered",
};

function outlineText(results: readonly (SweepResult | undefined)[]): string {
  const has = (wanted: Coverage) => results.some((result) => result?.coverage === wanted);
  if (has("eventually")) return "covered by the theorem, in the limit";
  return has("covered") || results.length === 0 ? COVERAGE.covered : "no cell is covered by the theorem";
}

function Outcome({ sweep, result }: { sweep: Sweep; result: SweepResult | undefined }) {
  return (
    <>
      <strong>{outcomeText(sweep, result)}</strong>
      {result && `, ${COVERAGE[result.coverage]}`}
    </>
  );
}

function titleOf({ measure, stop: { iterations, cost, target } }: Sweep): string {
  if (measure === "cost" && target) {
    return `Cost to reach ${allMetrics()[target.metric].title} ${formatNumber(target.value)}`;
  }
  const budget =
    cost === undefined ? `${formatCount(iterations)} iterations` : `a cost of ${formatCount(cost)}`;
  return `${measureNamed(measure).title} after ${budget}`;
}

function valueText({ measure }: Sweep, value: number): string {
  if (measure === "cost") return formatCount(Math.round(2 * value) / 2);
  const { format, unit } = allMetrics()[measure];
  return unit ? `${format(value)} ${unit}` : format(value);
}

function outcomeText(sweep: Sweep, result: SweepResult | undefined): string {
  if (!result) return "not run yet";
  if (result.value !== undefined) return valueText(sweep, result.value);
  return result.status === "diverged" || result.status === "stalled" ? result.status : "target not reached";
}

/** All that a map depends on, besides its sweep. */
function subjectOf({ problem, precision, solvers }: Experiment, { solver, x, y }: Sweep): string {
  const blanked = [x.parameter, y.parameter, "label"].reduce<unknown>(
    (rest, path) => setPath(rest, path, 0),
    solvers[solver],
  );
  return JSON.stringify([problem, precision, blanked]);
}

/** Races the cell as the map ran it, budget included, so that the race ends on the cell's value. */
function load(race: Race, { experiment: { problem, precision }, sweep }: Survey, cell: SweepCell): void {
  const experiment = race.experiment.peek();
  const solvers = experiment.solvers.toSpliced(sweep.solver, 1, cell.solver);
  complain(race.change({ ...experiment, problem, precision, solvers, stop: sweep.stop }));
  race.selected.value = Math.min(sweep.solver, solvers.length - 1);
  race.clock.seek(Infinity);
}

/** A survey's map, with its key and its progress. The survey runs for as long as this is shown. */
export function SurveyView({ race, survey }: { race: Race; survey: Survey }) {
  const [pointed, setPointed] = useState<SweepCell>();
  useLayoutEffect(() => {
    setPointed(undefined);
    void survey.run();
    return () => survey.cancel();
  }, [survey]);

  const { sweep } = survey;
  const results = survey.results.value;
  const estimates = useMemo(() => survey.estimates(), [survey, results]);
  const shades = useMemo(
    () =>
      shadesOf(
        results.flatMap((result) => result?.value ?? []),
        sweep.measure,
      ),
    [results],
  );
  const experiment = race.experiment.value;
  const stale = subjectOf(experiment, sweep) !== subjectOf(survey.experiment, sweep);
  const valueNow = (name: string) => Number(getPath(experiment.solvers[sweep.solver], name));
  const symbolOf = (name: string) =>
    sweepable(survey.experiment, sweep.solver).find((parameter) => parameter.name === name)?.symbol ?? name;
  const stops = ERROR_COLOURS.map((colour) => `rgb(${colour.join(" ")})`).join();

  return (
    <figure class="survey" data-state={survey.state.value}>
      <figcaption>
        <strong>
          {survey.experiment.solvers[sweep.solver]?.label}: {titleOf(sweep)}
        </strong>
        <JobProgress
          job={survey}
          done={results.filter(Boolean).length}
          total={survey.cells.length}
          noun="cells"
        />
      </figcaption>
      <HeatMap
        {...{ survey, estimates, shades, pointed }}
        current={stale ? undefined : [valueNow(sweep.x.parameter), valueNow(sweep.y.parameter)]}
        onPoint={setPointed}
        onPick={(cell) => load(race, survey, cell)}
      />
      <div class="map-key">
        {shades && (
          <span class="map-scale" style={{ "--stops": stops }}>
            <span>
              {valueText(sweep, shades.worst)}
              {shades.cut && " or worse"}
            </span>
            <span>{valueText(sweep, shades.best)}</span>
          </span>
        )}
        <span class="key-theorem">{outlineText(results)}</span>
        <span class="key-failed">diverged or stalled</span>
        {sweep.measure === "cost" && <span class="key-missed">target not reached</span>}
        <span class="key-here">in the race</span>
      </div>
      <p class="map-reading" aria-live="polite">
        {pointed ? (
          <>
            <Subscripted
              text={`${symbolOf(sweep.x.parameter)} = ${formatNumber(pointed.x, 3)}, ${symbolOf(sweep.y.parameter)} = ${formatNumber(pointed.y, 3)}: `}
            />
            <Outcome sweep={sweep} result={results[survey.indexOf(pointed)]} />
          </>
        ) : stale ? (
          "The race has changed since this map was drawn. A click brings back the map's settings."
        ) : (
          "Click a cell to race it, with the map's budget."
        )}
      </p>
    </figure>
  );
}
