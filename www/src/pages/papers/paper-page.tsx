import { isOwnPicture } from "../../engine/pictures.ts";
import { useAddressedDisplay } from "../../race/address.ts";
import { experimentHref } from "../../race/link.ts";
import { openPicture, useIncomingFiles } from "../../race/own-files.ts";
import type { Race } from "../../race/race.ts";
import { LabelledSelect, Segmented } from "../../ui/choice.tsx";
import { formatCount } from "../../ui/format.ts";
import { Subscripted } from "../../ui/math.tsx";
import { PictureCredit, PicturePicker } from "../../views/pictures/picture-picker.tsx";
import { Folded, Shown } from "../../views/shown.tsx";
import { Trouble } from "../../views/trouble.tsx";
import { Comparison } from "./comparison.tsx";
import { hrefOf, PAPERS, type Paper, type Study } from "./presets.ts";
import { useStudy } from "./use-study.ts";
import { Verdicts } from "./verdicts.tsx";

const BUDGETS = [
  { value: "iterations", label: "As in the paper" },
  { value: "cost", label: "At equal cost" },
];

export function PaperPage({ paper, params }: { paper: Paper; params: URLSearchParams }) {
  const [studyId, equalCost] = [params.get("study"), params.has("equal-cost")];
  const find = (wanted: string | null) => paper.studies.find(({ id }) => id === wanted);
  const study = find(studyId) ?? paper.studies[0];
  const race = useStudy(study, equalCost);
  useAddressedDisplay(race, params, hrefOf(paper, study, equalCost), {
    axis: equalCost ? "cost" : "iteration",
  });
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
        <Shown race={race} name="transport" />
      </div>
      <Trouble race={race} />
      <div class="paper-run" key={study.id}>
        <Shown race={race} name="chart" />
        {study.problem.kind === "regression" ? (
          <Shown race={race} name="fit" options={["plain"]} />
        ) : (
          <StudyPictures race={race} />
        )}
        <div>
          <Provenance race={race} study={study} equalCost={equalCost} />
          <Comparison race={race} study={study} equalCost={equalCost} />
        </div>
        <div>
          <Values study={study} />
          <Onwards race={race} command={`proxlab reproduce ${paper.id} --only ${study.id}`} />
        </div>
      </div>
      <Folded race={race} name="export" />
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
  useIncomingFiles(race, openPicture);
  return (
    <div style={{ "--picture-columns": race.runners.value.length > 4 ? 3 : 2 }}>
      <Shown race={race} name="pictures" options={["tools"]}>
        <PicturePicker race={race} sharpOnly />
      </Shown>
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
      <ul class="note">
        {[...study.findings, ...study.notes].map((note) => (
          <li key={note}>
            <Subscripted text={note} />
          </li>
        ))}
      </ul>
    </div>
  );
}

function Onwards({ race, command }: { race: Race; command: string }) {
  return (
    <p class="row paper-onwards">
      <a class="button" href={experimentHref(race.experiment.value, race.display.value)}>
        Open in the playground
      </a>
      <span class="muted small">
        to change any value, or run <code>{command}</code>
      </span>
    </p>
  );
}
