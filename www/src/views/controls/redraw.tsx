import { getPath } from "../../race/paths.ts";
import type { Race } from "../../race/race.ts";
import { Icon } from "../../ui/icon.tsx";
import { complain } from "../../ui/notices.tsx";

/** Moves on to the problem's next seed. */
export function Redraw({ race }: { race: Race }) {
  const redraw = () => {
    const seed = Number(getPath(race.experiment.peek(), "problem.seed"));
    complain(race.edit("problem.seed", (seed + 1) % Number.MAX_SAFE_INTEGER));
    race.clearGhosts();
  };
  return (
    <button type="button" class="button" onClick={redraw}>
      <Icon name="reset" /> Redraw
    </button>
  );
}
