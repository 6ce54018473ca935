import { useMemo } from "preact/hooks";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { Segmented } from "../../ui/choice.tsx";
import { Divider } from "../../views/pictures/divider.tsx";
import { LiveCanvas, PictureFrame } from "../../views/pictures/picture-frame.tsx";
import { Zoom } from "../../views/pictures/picture-tools.tsx";
import { Viewport } from "../../views/pictures/viewport.ts";

const MODES = [
  { value: "compare", label: "Before/after" },
  { value: "restored", label: "Restored" },
] as const;

/** The selected solver's picture, as large as it fits, with the blurred one left of a divider. */
export function BeforeAfter({ race }: { race: Race }) {
  const viewport = useMemo(() => new Viewport(), []);
  const runner = race.selectedRunner.value;
  const observed = race.scene.value?.observed;
  const mode = race.display.value.view === "restored" ? "restored" : "compare";
  if (!runner) return null;
  return (
    <section
      class="before-after"
      aria-label="The photo"
      style={{ "--aspect": observed && observed.width / observed.height }}
    >
      <div class="toolbar">
        <Segmented<typeof mode>
          label="View"
          options={MODES}
          value={mode}
          onChange={(view) => race.show({ view })}
        />
        <Progress race={race} runner={runner} />
        <Zoom viewport={viewport} />
      </div>
      <PictureFrame viewport={viewport}>
        <LiveCanvas runner={runner} reading="frame" />
        {mode === "compare" && <Divider viewport={viewport} before={observed} />}
      </PictureFrame>
    </section>
  );
}

/** With the solver folded away, this is all that tells of its work, and of its failure. */
function Progress({ race, runner }: { race: Race; runner: Runner }) {
  const status = runner.status.value;
  const failure = runner.failure.value;
  const failed = status === "diverged" || status === "stalled";
  const own = failure && !failure.crashed && !race.sceneFailure.value;
  const trouble = own
    ? failure.message
    : failed && `The solver ${status}. Its settings are under “The solver”.`;
  return (
    <div class="photo-progress" data-status={status}>
      {status === "running" && (
        <progress
          aria-label="Sharpening"
          value={runner.iteration.value}
          max={race.experiment.value.stop.iterations}
        />
      )}
      {trouble && (
        <p class="note bad" role="alert">
          {trouble}
        </p>
      )}
    </div>
  );
}
