import type { PageProps } from "../../race/fragment.ts";
import { PaperPage } from "./paper-page.tsx";
import { hrefOf, mainStudyOf, PAPERS, type Paper } from "./presets.ts";
import { VerdictMark } from "./verdicts.tsx";
import "./papers.css";

/** `#papers` lists them, and `#papers=ID&study=ID&equal-cost` runs an experiment of one. */
export function Papers({ value, params }: PageProps) {
  const paper = PAPERS.find(({ id }) => id === value.toLowerCase());
  if (!paper) return <PaperList unknown={value} />;
  return <PaperPage paper={paper} params={params} />;
}

function PaperList({ unknown }: { unknown: string }) {
  return (
    <main class="page-section paper-list">
      <h1>Five papers, rerun</h1>
      {unknown && (
        <p class="callout bad" role="alert">
          There is no paper called “{unknown.slice(0, 40)}”. Choose one below.
        </p>
      )}
      <p class="lead">
        Each proposes a forward–backward method and races it against others. Pick one to watch its experiment
        run with the parameters that it states, and to see its table filled in beside the published one. We do
        not have the authors’ pictures or code, so a verdict is about our reruns, and never about their
        theorems.
      </p>
      <ul>
        {PAPERS.map((paper) => (
          <PaperEntry key={paper.id} paper={paper} />
        ))}
      </ul>
      <p class="note">
        The papers compare methods after equal numbers of iterations, but an iteration with a linesearch may
        evaluate dozens of gradients. So we also give every method the same number of gradients. That question
        is ours: the papers count iterations.
      </p>
    </main>
  );
}

function PaperEntry({ paper }: { paper: Paper }) {
  const study = mainStudyOf(paper);
  return (
    <li>
      <h2>
        <a href={hrefOf(paper, study)}>{paper.name}</a>
      </h2>
      <div>
        <p class="paper-title">{paper.title}</p>
        <p class="muted small">{paper.authors}</p>
        <p class="small">{study.claim}</p>
      </div>
      <div class="marks">
        <VerdictMark study={study} question="per_iteration" />
        <VerdictMark study={study} question="equal_cost" />
      </div>
    </li>
  );
}
