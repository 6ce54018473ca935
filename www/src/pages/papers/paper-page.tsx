import { useCallback } from "preact/hooks";
import { Trouble } from "../../views/stage.tsx";
import { ChartView } from "../../views/charts/chart-view.tsx";
import { Transport } from "../../views/controls/transport.tsx";
import { isOwnPicture } from "../../engine/pictures.ts";
import { ExportPanel } from "../../views/export/export-panel.tsx";
import { useIncomingFiles } from "../../race/own-picture.ts";
import { openPicture, PictureCredit, PicturePicker } from "../../views/pictures/picture-picker.tsx";
import { Pictures } from "../../views/pictures/pictures.tsx";
import type { Race } from "../../race/race.ts";
import { Fits } from "../../views/regression/regression-stage.tsx";
import { playgroundHref } from "../../race/link.ts";
import { LabelledSelect, Segmented } from "../../ui/choice.tsx";
import { formatCount } from "../../ui/format.ts";
import { Subscripted } from "../../ui/math.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Comparison } from "./comparison.tsx";
import { hrefOf, PAPERS, type Paper, type Study } from "./presets.ts";
import { useStudy } from "./use-study.ts";
import { Verdicts } from "./verdicts.tsx";

const BUDGETS = [
  { value: "iterations", label: "As in the paper" },
  { value: "cost", label: "At equal cost" },
];

interface PaperPageProps {
  paper: Paper;
  studyId: string | null;
  equalCost: boolean;
}

export function PaperPage({ paper, studyId, equalCost }: PaperPageProps) {
  const find = (wanted: string | null) => paper.studies.find(({ id }) => id === wanted);
  const study = find(studyId) ?? paper.studies[0];
  const race = useStudy(study, equalCost);
  const go = (href: string) => location.assign(href);

  return (
    <main class="paper">
      <PaperHeading paper={paper} />
      {studyId && !find(studyId) && (
        <p class="callout bad" role="alert">
          This paper has no experiment called “{studyId.slice(0, 40)}”, so this is its first.
        </p>
      )}
      <Verdicts study={study} />
      <div class="paper-bar">
        <LabelledSelect
          label="Experiment"
          options={paper.studies.map(({ id, title }) => ({ value: id, label: title }))}
          value={study.id}
          onChange={(id) => go(hrefOf(paper, find(id), equalCost))}
        />
        <Segmented
          label="Budget"
          options={BUDGETS}
          value={equalCost ? "cost" : "iterations"}
          onChange={(budget) => go(hrefOf(paper, study, budget === "cost"))}
        />
        <Transport race={race} />
      </div>
      <Trouble race={race} />
      <div class="paper-run" key={study.id}>
        <div>
          <Provenance race={race} study={study} equalCost={equalCost} />
          <Comparison race={race} study={study} equalCost={equalCost} />
          <ChartView race={race} />
        </div>
        <div>
          {study.problem.kind === "regression" ? <Fits race={race} /> : <StudyPictures race={race} />}
          <Values study={study} />
          <Onwards race={race} command={`proxlab reproduce ${paper.id} --only ${study.id}`} />
        </div>
      </div>
      <Panel title="Export" hint="pictures, trace, charts and table">
        <ExportPanel race={race} />
      </Panel>
    </main>
  );
}

function PaperHeading({ paper }: { paper: Paper }) {
  return (
    <div class="paper-heading">
      <div>
        <h1 class="paper-title">{paper.title}</h1>
        <p class="muted small">{paper.authors}</p>
      </div>
      <nav aria-label="Papers">
        {PAPERS.map((other) => (
          <a key={other.id} href={hrefOf(other)} aria-current={other === paper ? "page" : undefined}>
            {other.name}
          </a>
        ))}
      </nav>
    </div>
  );
}

function StudyPictures({ race }: { race: Race }) {
  useIncomingFiles(useCallback((file) => void openPicture(race, file), [race]));
  return (
    <div style={{ "--picture-columns": race.runners.value.length > 4 ? 3 : 2 }}>
      <Pictures race={race} toolbar={<PicturePicker race={race} sharpOnly />} />
      <PictureCredit race={race} />
    </div>
  );
}

/** Says how far the two halves of the table can be compared. */
function Provenance({ race, study, equalCost }: { race: Race; study: Study; equalCost: boolean }) {
  const { problem, stop } = race.experiment.value;
  const own = problem.kind === "deblur" && isOwnPicture(problem.truth ?? "");
  const thing = problem.kind === "deblur" ? "picture" : "draw";
  const advice = own ? "Unless yours is the same, compare" : "Compare";
  return (
    <div class="callout provenance">
      <p>
        <strong>{own ? "This is your own picture." : `This is not the paper’s ${thing}.`}</strong> The paper
        used {study.data}.{" "}
        {equalCost
          ? `It has no figures at equal cost. Here each solver may spend ${formatCount(stop.cost)} gradients.`
          : study.published.length > 0
            ? `${advice} the order of the solvers, not the figures.`
            : "It has no table for this experiment."}
      </p>
    </div>
  );
}

function Values({ study }: { study: Study }) {
  const list = (ours: boolean) => (
    <section>
      <h2 class="overline">{ours ? "Our choices" : "The paper’s values"}</h2>
      <dl>
        {study.values
          .filter((value) => value.ours === ours)
          .map(({ name, value }) => (
            <div key={name}>
              <dt>
                <Subscripted text={name} />
              </dt>
              <dd>
                <Subscripted text={value.replaceAll(" = ", "\u00a0=\u00a0")} />
              </dd>
            </div>
          ))}
      </dl>
    </section>
  );
  return (
    <div class="paper-values">
      {list(false)}
      {list(true)}
      <p class="note">{study.notes.join(" ")}</p>
    </div>
  );
}

function Onwards({ race, command }: { race: Race; command: string }) {
  return (
    <p class="row paper-onwards">
      <a class="button" href={playgroundHref(race.experiment.value)}>
        Open in the playground
      </a>
      <span class="muted small">
        to change any value, or run <code>{command}</code>
      </span>
    </p>
  );
}
