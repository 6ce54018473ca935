import type { Coverage, Finding, Problem, Solver } from "../../engine/core.ts";
import { verdictOf } from "../../race/describe.ts";
import { Icon, type IconName } from "../../ui/icon.tsx";
import { Subscripted } from "../../ui/math.tsx";

const VERDICTS: Record<Coverage, { icon: IconName; lead: string }> = {
  covered: { icon: "check", lead: "Covered by its theorem" },
  outside: { icon: "warning", lead: "Outside its theorem, which needs" },
  unknown: { icon: "question", lead: "Not known to be covered" },
};

/** A doubt that is not about a parameter is told by its note alone. */
function describe({ parameter, text, note }: Finding): string {
  if (!note) return text;
  return parameter ? `${text} (${note})` : note;
}

/** Whether the method's theorem covers the solver's values, and if not, which condition fails. */
export function Guard({ solver, problem }: { solver: Solver; problem?: Problem }) {
  const { coverage, conditions } = verdictOf(solver, problem);
  const { icon, lead } = VERDICTS[coverage];
  const deciding = conditions.filter((condition) => condition.coverage === coverage);
  const list = deciding.map(describe).join(", ");
  return (
    <div class="guard" data-coverage={coverage} role="status">
      <Icon name={icon} />
      <p>
        <strong>{lead}</strong>{" "}
        <span class="condition">
          <Subscripted text={list} />
          {conditions.some(({ range }) => range) && (
            <span class="key" aria-hidden="true">
              covered range
            </span>
          )}
        </span>
      </p>
    </div>
  );
}
