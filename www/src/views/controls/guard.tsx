import { useState } from "preact/hooks";
import { isTyped } from "../../engine/catalogue.ts";
import type { Coverage, Solver } from "../../engine/core.ts";
import type { Race } from "../../race/race.ts";
import { coveredRanges, verdictOf } from "../../race/verdict.ts";
import { Icon, type IconName } from "../../ui/icon.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { Subscripted } from "../../ui/math.tsx";

const Breaking = lazy(async () => (await import("./breaking.tsx")).Breaking);

const ICONS: Record<Coverage, IconName> = {
  covered: "check",
  eventually: "clock",
  unknown: "question",
  outside: "warning",
};

/** Whether the method's theorem covers a solver's values and its run, and if not, which condition fails. */
export function Guard({ race, index }: { race: Race; index: number }) {
  const verdict = verdictOf(race, index);
  if (!verdict) return null;
  const { coverage, headline, detail } = verdict;
  const failed = coverage === "eventually" && race.runners.value[index]?.mishap.value !== undefined;
  const solver = race.experiment.value.solvers[index];
  return (
    <>
      <div class="guard" data-coverage={coverage} data-failed={failed || undefined} role="status">
        <Icon name={failed ? "warning" : ICONS[coverage]} />
        <p>
          <strong>{headline}</strong>{" "}
          <span class="condition">
            <Subscripted text={detail} />
            {coveredRanges(verdict).length > 0 && (
              <span class="key" aria-hidden="true">
                covered range
              </span>
            )}
          </span>
        </p>
      </div>
      {isTyped(solver) && <TryToBreak solver={solver} />}
    </>
  );
}

/** What was found holds for one text and one set of values, and goes with them. */
function TryToBreak({ solver }: { solver: Solver }) {
  const [asked, setAsked] = useState<string>();
  const key = JSON.stringify([solver.source, solver.parameters]);
  return (
    <div class="try-to-break">
      <button
        type="button"
        class="button"
        onClick={() => setAsked(asked === key ? undefined : key)}
        aria-expanded={asked === key}
      >
        Try to break it
      </button>
      {asked === key && <Breaking key={key} solver={solver} />}
    </div>
  );
}
