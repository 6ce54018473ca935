import { useCallback, useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Experiment } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { useAddressedRace } from "../../race/address.ts";
import type { PageProps } from "../../race/fragment.ts";
import { experimentHref } from "../../race/link.ts";
import { takeFile, useIncomingFiles } from "../../race/own-files.ts";
import { clockExperiment, forRacing, isRestoring } from "../../race/photo-modes.ts";
import type { Race } from "../../race/race.ts";
import { isEditing } from "../../race/solvers.ts";
import { FileButton } from "../../ui/fields.tsx";
import { Icon } from "../../ui/icon.tsx";
import { Panel } from "../../ui/panel.tsx";
import { ParameterControl } from "../../views/controls/parameter-control.tsx";
import { PictureCredit } from "../../views/pictures/picture-picker.tsx";
import { Shown } from "../../views/shown.tsx";
import { Trouble } from "../../views/trouble.tsx";
import { BeforeAfter } from "./before-after.tsx";
import { Darkroom } from "./darkroom.ts";
import { PhotoSteps } from "./photo-steps.tsx";
import { StreakTracer } from "./streak-tracer.tsx";
import "./photo.css";

/** `#photo` opens on the clock, and `#photo&experiment=…` on any photo that is already blurred. */
export function PhotoPage({ params }: PageProps) {
  const [opening, setOpening] = useState<Experiment | string>();
  useEffect(() => {
    clockExperiment().then(setOpening, (error) => setOpening(messageOf(error)));
  }, []);
  if (typeof opening === "object") return <PhotoDesk params={params} opening={opening} />;
  return (
    <main class="loading">
      <p role={opening ? "alert" : undefined}>{opening ?? "Loading…"}</p>
    </main>
  );
}

function PhotoDesk({ params, opening }: { params: URLSearchParams; opening: Experiment }) {
  const race = useAddressedRace(params, opening, { page: "photo", speed: Infinity });
  const darkroom = useMemo(() => new Darkroom(race), [race]);
  useEffect(() => () => darkroom.cancel(), [darkroom]);
  const onFile = useCallback(
    (_: Race, file: File) => takeFile(race, file, () => darkroom.open(file)),
    [darkroom],
  );
  useIncomingFiles(race, onFile);
  const [tracing, setTracing] = useState(false);
  const restoring = isRestoring(race);
  useLayoutEffect(() => {
    // Any other experiment is the playground's.
    if (restoring) return;
    location.replace(experimentHref(race.experiment.peek()) ?? "#");
  }, [restoring]);
  if (!restoring) return null;

  return (
    <main class="photo-page">
      <div class="photo-heading">
        <h1>Sharpen a blurred photo</h1>
        <FileButton class="primary" label="Your own picture" onFile={(file) => void darkroom.open(file)}>
          <Icon name="open" /> Open your photo…
        </FileButton>
      </div>
      <div class="photo-stage">
        <Trouble race={race} />
        {tracing ? (
          <StreakTracer race={race} onDone={() => setTracing(false)} />
        ) : (
          <BeforeAfter race={race} />
        )}
        <PictureCredit race={race} />
      </div>
      <div class="photo-controls">
        <PhotoSteps darkroom={darkroom} tracing={tracing} onTracing={setTracing} />
        <Panel title="The solver" hint="regulariser, method and chart">
          <SolverDetails race={race} />
        </Panel>
      </div>
    </main>
  );
}

function SolverDetails({ race }: { race: Race }) {
  return (
    <>
      <Shown race={race} name="transport" />
      <ParameterControl race={race} path="stop.iterations" />
      <ParameterControl race={race} path="problem.regularizer" />
      <Shown race={race} name="solvers" />
      {isEditing(race) && <Shown race={race} name="editor" />}
      <Shown race={race} name="chart" options={[]} />
      <a href={experimentHref(forRacing(race.experiment.value))}>Race solvers on it in the playground</a>
    </>
  );
}
