import { useLayoutEffect, useRef } from "preact/hooks";
import type { Experiment } from "../../engine/core.ts";
import type { Race } from "../../race/race.ts";
import { download } from "../../ui/download.ts";
import { Icon } from "../../ui/icon.tsx";
import { solverColour } from "../../ui/palette.tsx";
import { JobProgress } from "../../ui/progress.tsx";
import { ReportTable } from "./report-table.tsx";
import type { Study } from "./study.ts";

const FILES: Record<string, [label: string, type: string]> = {
  "means.md": ["Markdown", "text/markdown"],
  "means.tex": ["LaTeX", "text/x-tex"],
  "means.csv": ["Means as CSV", "text/csv"],
  "cases.csv": ["Every run as CSV", "text/csv"],
  "profile.svg": ["Profile as SVG", "image/svg+xml"],
  "profile.csv": ["Profile as CSV", "text/csv"],
};

/** All that results depend on, besides what is varied or tuned. */
export function subjectOf({ problem, precision, stop, solvers }: Experiment): string {
  return JSON.stringify([problem, precision, stop, solvers]);
}

/** A study's progress, table, profile and files. The study runs for as long as this is shown. */
export function StudyView({ race, study }: { race: Race; study: Study }) {
  useLayoutEffect(() => {
    void study.run();
    return () => study.cancel();
  }, [study]);
  const report = study.report.value;
  const files = new Map(report?.files);

  return (
    <div class="study" data-state={study.state.value}>
      <JobProgress job={study} done={study.done.value} total={study.plans.length} noun="cases" />
      {subjectOf(race.experiment.value) !== subjectOf(study.experiment) && (
        <p class="callout small">
          The race has changed since these cases were set up. Run them again to follow it.
        </p>
      )}
      {report && (
        <>
          <ReportTable label="Means over the cases" table={report.means} />
          <p class="note">{report.caption}</p>
          <figure class="profile">
            <Profile svg={files.get("profile.svg") ?? ""} solvers={report.means.rows.length} />
            <figcaption class="note">
              <strong>Performance profile.</strong> At the left edge, a curve shows how often its solver was
              the cheapest to reach the target. At 2 it shows how often it took at most twice the least cost,
              and at the right edge how often it got there within the budget. Higher is better.
            </figcaption>
          </figure>
          <div class="row">
            {Object.entries(FILES).map(([name, [label, type]]) => (
              <button
                key={name}
                type="button"
                class="button"
                onClick={() => download(name, new Blob([files.get(name) ?? ""], { type }))}
              >
                <Icon name="download" /> {label}
              </button>
            ))}
          </div>
        </>
      )}
    </div>
  );
}

/** The figure that is exported, in the page's colours. */
function Profile({ svg, solvers }: { svg: string; solvers: number }) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const figure = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    // The curves come first, and then their keys.
    for (const [index, line] of figure.querySelectorAll("polyline").entries()) {
      line.style.stroke = solverColour(index % solvers);
    }
    box.current?.replaceChildren(figure);
  }, [svg, solvers]);
  return <div ref={box} />;
}
