import { useMemo, useState } from "preact/hooks";
import { isRestoring } from "../../race/photo-modes.ts";
import { WienerCard } from "./wiener-card.tsx";
import type { Race } from "../../race/race.ts";
import { lazy } from "../../ui/lazy.tsx";
import { PictureCredit, PicturePicker } from "./picture-picker.tsx";
import { Pictures } from "./pictures.tsx";
import { Viewport } from "./viewport.ts";

const PhotoSteps = lazy(() => import("../../pages/photo/photo-steps.tsx").then((module) => module.PhotoSteps));
const CropPicker = lazy(() => import("./crop-picker.tsx").then((module) => module.CropPicker));
const StreakTracer = lazy(() => import("../../pages/photo/streak-tracer.tsx").then((module) => module.StreakTracer));

/** The pictures, with the means to choose another, and to restore one that is already blurred. */
export function PictureStage({ race }: { race: Race }) {
  const viewport = useMemo(() => new Viewport(), []);
  const [wienerChoice, chooseWiener] = useState<boolean>();
  const [tracing, setTracing] = useState(false);
  const { problem } = race.experiment.value;
  const restoring = isRestoring(race);
  const wiener = wienerChoice ?? restoring;
  const toolbar = (
    <>
      <PicturePicker race={race} />
      <label class="check" title="Show the Wiener filter beside the race, as a yardstick">
        <input type="checkbox" checked={wiener} onChange={() => chooseWiener(!wiener)} /> Wiener
      </label>
    </>
  );
  return (
    <>
      {restoring && tracing ? (
        <StreakTracer race={race} onDone={() => setTracing(false)} />
      ) : (
        <Pictures race={race} viewport={viewport} toolbar={toolbar}>
          {wiener && <WienerCard race={race} viewport={viewport} />}
        </Pictures>
      )}
      <PictureCredit race={race} />
      {restoring ? (
        <PhotoSteps race={race} tracing={tracing} onTracing={setTracing} />
      ) : (
        problem.kind === "deblur" && problem.crop && <CropPicker race={race} />
      )}
    </>
  );
}
