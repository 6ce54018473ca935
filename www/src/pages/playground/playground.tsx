import { useCallback } from "preact/hooks";
import { ChartView } from "../../views/charts/chart-view.tsx";
import { ResultsTable } from "../../views/charts/results-table.tsx";
import { ProblemControls } from "../../views/controls/problem-controls.tsx";
import { SolverControls } from "../../views/controls/solver-controls.tsx";
import { Transport } from "../../views/controls/transport.tsx";
import { acceptPicture, useIncomingFiles } from "../../race/own-picture.ts";
import { openPicture } from "../../views/pictures/picture-picker.tsx";
import type { Race } from "../../race/race.ts";
import { useAddressedRace } from "../../race/address.ts";
import { isExperimentFile, openExperimentFile } from "../../race/experiment-file.ts";
import { ShareButton } from "../../views/export/share-button.tsx";
import { complain } from "../../ui/notices.tsx";
import { Boundary, Panel } from "../../ui/panel.tsx";
import { Explainer } from "./explainer.tsx";
import { Footer } from "./footer.tsx";
import { OPENING, SETTINGS } from "../../race/openings.ts";
import { ProblemPicker } from "../../views/controls/problem-picker.tsx";
import { PANELS, SECTIONS } from "../slots.ts";
import { Stage } from "../../views/stage.tsx";

function takeFile(race: Race, file: File): void {
  const missing = race.sceneFailure.peek()?.missing;
  if (isExperimentFile(file)) void openExperimentFile(race, file);
  else if (missing) acceptPicture(file, missing).catch(complain);
  else void openPicture(race, file, race.experiment.peek().problem.kind === "deblur" ? {} : SETTINGS.deblur);
}

export function Playground() {
  const race = useAddressedRace(OPENING);
  useIncomingFiles(useCallback((file) => takeFile(race, file), [race]));

  return (
    <main>
      <h1 class="visually-hidden">proxlab playground</h1>
      <div class="playground">
        <div class="playground-bar">
          <Transport race={race} />
          <ProblemPicker race={race} />
          <ShareButton race={race} />
        </div>
        <div class="playground-stage">
          <Stage race={race} />
          <ChartView race={race} />
        </div>
        <div class="playground-controls">
          <Boundary>
            <SolverControls race={race} />
            <ProblemControls race={race} />
          </Boundary>
        </div>
        <div class="playground-details">
          <ResultsTable race={race} />
          {PANELS.map(({ title, hint, View, wanted }) => (
            <Panel key={title} title={title} hint={hint} open={wanted?.(race)}>
              <View race={race} />
            </Panel>
          ))}
        </div>
      </div>
      <Explainer />
      {SECTIONS.map((Section, index) => (
        <Boundary key={index}>
          <Section />
        </Boundary>
      ))}
      <Footer />
    </main>
  );
}
