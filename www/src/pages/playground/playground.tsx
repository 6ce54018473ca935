import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useAddressedRace } from "../../race/address.ts";
import { resumeEditing } from "../../race/drafts.ts";
import { OPENING } from "../../race/openings.ts";
import { takeFile, useIncomingFiles } from "../../race/own-files.ts";
import { isEditing } from "../../race/solvers.ts";
import { lazy } from "../../ui/lazy.tsx";
import { Boundary, Panel } from "../../ui/panel.tsx";
import { prefersStillness } from "../../ui/theme.ts";
import { ProblemPicker } from "../../views/controls/problem-picker.tsx";
import { ShareButton } from "../../views/export/share-button.tsx";
import { Folded, Shown, Stage } from "../../views/shown.tsx";
import { VIEWS, viewsFor } from "../../views/table.ts";
import { Trouble } from "../../views/trouble.tsx";
import { Explainer } from "./explainer.tsx";
import { Footer } from "./footer.tsx";
import "./playground.css";
import "./editing.css";

const Classroom = lazy(async () => (await import("./classroom.tsx")).Classroom);

/** `children` follow it, across the page. */
export function Playground({ params, children }: { params: URLSearchParams; children: ComponentChildren }) {
  // Whoever asks for reduced motion gets the outcome in a moment, without the pictures' slow change.
  const race = useAddressedRace(params, OPENING, prefersStillness() ? { speed: 500 } : {});
  useIncomingFiles(race, takeFile);
  useLayoutEffect(() => resumeEditing(race), [race]);
  // On a phone the stage is kept low, so that it can stay in sight above the sliders.
  const [compact, setCompact] = useState(true);
  const panels = viewsFor(race.experiment.value.problem).filter((name) => VIEWS[name].panel);

  return (
    <main>
      <h1 class="visually-hidden">proxlab playground</h1>
      <div class={compact ? "playground compact" : "playground"} data-editing={isEditing(race) || undefined}>
        <div class="playground-bar">
          <Shown race={race} name="transport" />
          <ProblemPicker race={race} />
          <button
            type="button"
            class="button unfold"
            aria-expanded={!compact}
            onClick={() => setCompact(!compact)}
          >
            {compact ? "More" : "Less"}
            <span class="visually-hidden"> of the pictures, the chart and their tools</span>
          </button>
          <ShareButton race={race} />
        </div>
        <div class="playground-stage">
          <Trouble race={race} />
          <Stage race={race} />
          <Shown race={race} name="chart" />
        </div>
        {isEditing(race) && (
          <div class="playground-editor">
            <Shown race={race} name="editor" />
          </div>
        )}
        <div class="playground-controls">
          <Shown race={race} name="solvers" />
          <Shown race={race} name="problem" />
        </div>
        <div class="playground-details">
          <Shown race={race} name="table" />
          {panels.map((name) => (
            <Folded key={name} race={race} name={name} />
          ))}
          <Panel title="Embed or present" hint="this race in a course page or on a projector">
            <Classroom race={race} />
          </Panel>
        </div>
      </div>
      <Explainer />
      <Boundary>{children}</Boundary>
      <Footer />
    </main>
  );
}
