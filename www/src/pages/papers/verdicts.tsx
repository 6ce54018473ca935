import { Icon } from "../../ui/icon.tsx";
import { QUESTIONS, type Study } from "./presets.ts";

const ICONS = { yes: "check", partly: "minus", no: "close" } as const;

export function VerdictMark({ study, question }: { study: Study; question: keyof typeof QUESTIONS }) {
  const { holds } = study.verdict[question];
  const words = QUESTIONS[question];
  const claimed = question === "per_iteration";
  return (
    <p class="verdict-mark" data-holds={claimed ? holds : undefined}>
      <span class="overline">{words.title}</span>
      <strong>
        {claimed && <Icon name={ICONS[holds]} />} {words[holds]}
      </strong>
    </p>
  );
}

/** The paper's claim, and what our own runs made of it. */
export function Verdicts({ study }: { study: Study }) {
  const { per_iteration, equal_cost } = study.verdict;
  return (
    <section class="verdicts" aria-label="The claim and our verdict">
      <div>
        <p class="verdict-mark">
          <span class="overline">The claim</span>
          <span class="muted">{study.source}</span>
        </p>
        <p>{study.claim}</p>
      </div>
      <div>
        <VerdictMark study={study} question="per_iteration" />
        <p>{per_iteration.text}</p>
      </div>
      <div>
        <VerdictMark study={study} question="equal_cost" />
        <p>{equal_cost.text}</p>
      </div>
    </section>
  );
}
