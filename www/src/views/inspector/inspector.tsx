import { entryOf } from "../../engine/catalogue.ts";
import type { Race } from "../../race/race.ts";
import { solverColour } from "../../ui/palette.tsx";
import { Linesearch } from "./linesearch.tsx";
import { Pseudocode } from "./pseudocode.tsx";
import "./inspector.css";

interface InspectorProps {
  race: Race;
  /** Shows one of its two halves alone. */
  only?: "pseudocode" | "linesearch";
}

export const PseudocodeView = ({ race }: InspectorProps) => <Inspector race={race} only="pseudocode" />;
export const LinesearchView = ({ race }: InspectorProps) => <Inspector race={race} only="linesearch" />;

/** Inside the selected solver's latest iteration. */
export function Inspector({ race, only }: InspectorProps) {
  const runner = race.selectedRunner.value;
  if (!runner) return null;
  const { name, linesearch } = entryOf(runner.solver.value);
  const absence = runner.failure.value?.message ?? (linesearch ? undefined : `${name} has no linesearch.`);
  return (
    <div class="inspector" style={{ "--solver": solverColour(runner.index.value) }}>
      {only !== "linesearch" && <Pseudocode race={race} runner={runner} />}
      {only !== "pseudocode" &&
        (absence ? <p class="placeholder">{absence}</p> : <Linesearch race={race} runner={runner} />)}
    </div>
  );
}
