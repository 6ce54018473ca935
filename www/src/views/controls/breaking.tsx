import { useLayoutEffect, useState } from "preact/hooks";
import { type Attempt, type BreakingCase, breakingCases, type Solver } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { lane } from "../../engine/pool.ts";
import { experimentHref } from "../../race/link.ts";
import { Refusal } from "../../ui/refusal.tsx";

type Tried = BreakingCase & Attempt;

const fails = ({ outcome }: Tried) => outcome === "diverged" || outcome === "stalled";

/** Runs a solver on the small problems where methods fail, and links to each one on which it does. */
export function Breaking({ solver }: { solver: Solver }) {
  const [cases] = useState(() => breakingCases(solver));
  const [tried, setTried] = useState<Tried[]>([]);
  const [failure, setFailure] = useState<string>();

  useLayoutEffect(() => {
    // A case is not cut into slices, so it would hold up the race on one of the pool's workers.
    const own = lane(0).spare();
    const tryAll = async () => {
      for (const [index, each] of cases.entries()) {
        const attempt = await own.call("tryBreaking", solver, index);
        setTried((before) => [...before, { ...each, ...attempt }]);
      }
    };
    tryAll()
      .catch((error) => setFailure(messageOf(error)))
      .finally(() => own.close());
    return () => own.close();
  }, []);

  const done = tried.length === cases.length;
  const failed = tried.filter(fails);
  const unsuited = tried.filter(({ outcome }) => outcome === "unsuited");
  const judged = tried.length - unsuited.length;
  const verdict =
    failed.length > 0
      ? `It fails on ${failed.length} of ${judged} small problems:`
      : `It did not fail on ${judged} small problems. That is no proof.`;
  return (
    <div class="breaking">
      <p role="status">{done ? verdict : `Tried ${tried.length} of ${cases.length} small problems…`}</p>
      <ul>
        {failed.map(({ title, outcome, experiment }) => (
          <li key={title}>
            <a href={experimentHref(experiment)}>{title}</a>: {outcome}
          </li>
        ))}
        {unsuited.map(({ title, reason }) => (
          <li key={title} class="muted">
            {title}: not tried, as {reason}
          </li>
        ))}
      </ul>
      <Refusal reason={failure} />
    </div>
  );
}
