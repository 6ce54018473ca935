import { useMemo } from "preact/hooks";
import type { Race } from "../../race/race.ts";
import { LiveCanvas, PictureFrame } from "./picture-frame.tsx";
import { SolverCard } from "./solver-card.tsx";
import { Viewport } from "./viewport.ts";

/** The solvers' pictures without the original and the blurred one, so that several fit on a slide. */
export function Restorations({ race }: { race: Race }) {
  const viewport = useMemo(() => new Viewport(), []);
  const { width = 1, height = 1 } = race.scene.value?.info ?? {};
  const runners = race.runners.value;
  return (
    <section
      class="only-restored"
      aria-label="Pictures"
      style={{ "--aspect": width / height, "--count": runners.length }}
    >
      {runners.map((runner) => (
        <SolverCard key={runner.id} race={race} runner={runner}>
          <PictureFrame viewport={viewport}>
            <LiveCanvas runner={runner} reading="frame" />
          </PictureFrame>
        </SolverCard>
      ))}
    </section>
  );
}
