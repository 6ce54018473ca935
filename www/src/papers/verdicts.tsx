import { Icon } from "../ui/icon.tsx";
import type { Study, Verdict } from "./presets.ts";

const MARKS = {
  yes: { icon: "check", words: "holds" },
  partly: { icon: "minus", words: "holds in part" },
  no: { icon: "close", words: "does not hold" },
} as const;

export function VerdictMark({ when, verdict }: { when: string; verdict: Verdict }) {
  const { icon, words } = MARKS[verdict.holds];
  return (
    <p class="verdict-mark" data-holds={verdict.holds}>
      <span class="overline">{when}</span>
      <strong>
        <Icon name={icon} /> {words}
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
        <VerdictMark when="In our runs" verdict={per_iteration} />
        <p>{per_iteration.text}</p>
      </div>
      <div>
        <VerdictMark when="If cost were equal" verdict={equal_cost} />
        <p>{equal_cost.text}</p>
      </div>
    </section>
  );
}
