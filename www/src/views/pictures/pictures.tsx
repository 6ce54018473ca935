import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import type { Problem } from "../../engine/core.ts";
import type { Race } from "../../race/race.ts";
import { formatFixed } from "../../ui/format.ts";
import { Brush } from "./brush.tsx";
import { Divider } from "./divider.tsx";
import { LiveCanvas, PictureFrame, StillCanvas } from "./picture-frame.tsx";
import { ErrorLegend, ModePicker, Zoom } from "./picture-tools.tsx";
import { SolverCard } from "./solver-card.tsx";
import { Viewport } from "./viewport.ts";

/** A second row would push the chart off the screen, so more solvers than this scroll. */
const MOST_COLUMNS = 8;

interface PicturesProps {
  race: Race;
  /** Shares zoom and pan with pictures elsewhere, such as `children`. */
  viewport?: Viewport;
  /** Goes at the start of the row of tools. `false` hides the row. */
  toolbar?: ComponentChildren;
  /** Further cards, after the solvers'. */
  children?: ComponentChildren;
}

/** The original, the blurred picture and every solver's restoration. */
export function Pictures({ race, viewport: shared, toolbar, children }: PicturesProps) {
  const viewport = useMemo(() => shared ?? new Viewport(), [shared]);
  const { problem } = race.experiment.value;
  const { info, truth, observed } = race.scene.value ?? {};
  const runners = race.runners.value;
  const hasTruth = problem.kind === "deblur" && problem.truth !== undefined;
  const { view = "restored" } = race.display.value;
  const mode = view === "error" && !hasTruth ? "restored" : view;
  const cards = runners.length + (children ? 1 : 0);
  const references = hasTruth ? 2 : 1;
  // With few solvers there is room for the references at full size.
  const inline = cards + references <= 4;
  const columns = inline ? cards + references : Math.min(cards, MOST_COLUMNS);
  const style = { "--aspect": (info?.width ?? 1) / (info?.height ?? 1), "--columns": columns };
  const score = info?.observed_psnr === undefined ? undefined : `${formatFixed(info.observed_psnr, 2)} dB`;

  return (
    <section class="pictures" aria-label="Pictures" style={style}>
      {toolbar !== false && (
        <div class="toolbar">
          {toolbar}
          <div class="picture-tools">
            <ModePicker mode={mode} hasTruth={hasTruth} onChange={(next) => race.show({ view: next })} />
            <Zoom viewport={viewport} />
          </div>
        </div>
      )}
      <div class={inline ? "gallery inline" : "gallery"} data-crowded={cards > MOST_COLUMNS || undefined}>
        <div class="references">
          {hasTruth && <StillCard viewport={viewport} title="Original" frame={truth} />}
          <StillCard viewport={viewport} title={titleOfData(problem)} frame={observed} score={score}>
            <Brush race={race} />
          </StillCard>
        </div>
        <div class="restorations">
          {runners.map((runner) => (
            <SolverCard key={runner.id} race={race} runner={runner}>
              <PictureFrame viewport={viewport}>
                <LiveCanvas runner={runner} reading={mode === "error" ? "error" : "frame"} />
                <Brush race={race} />
                {mode === "compare" && <Divider viewport={viewport} before={observed} />}
              </PictureFrame>
            </SolverCard>
          ))}
          {children}
        </div>
      </div>
      {mode === "error" && <ErrorLegend />}
    </section>
  );
}

function titleOfData(problem: Problem): string {
  const { mask, photons, blur } = problem.kind === "deblur" ? problem : {};
  return mask ? "Damaged" : photons ? "Counted" : blur?.kind === "none" ? "Observed" : "Blurred";
}

interface StillCardProps {
  viewport: Viewport;
  title: string;
  frame: ImageData | undefined;
  score?: string;
  children?: ComponentChildren;
}

/** A picture that does not change as the race goes on. */
function StillCard({ viewport, title, frame, score, children }: StillCardProps) {
  return (
    <figure class="card">
      <figcaption>
        <span class="card-title">{title}</span>
        {score && <span class="score">{score}</span>}
      </figcaption>
      <PictureFrame viewport={viewport}>
        <StillCanvas frame={frame} label={title} />
        {children}
      </PictureFrame>
    </figure>
  );
}
