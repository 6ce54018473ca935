import type { Coverage } from "../../engine/core.ts";
import type { Race } from "../../race/race.ts";
import { coveredRanges, verdictOf } from "../../race/verdict.ts";
import { Icon, type IconName } from "../../ui/icon.tsx";
import { Subscripted } from "../../ui/math.tsx";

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
  return (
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
  );
}
