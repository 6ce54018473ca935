import { useMemo } from "preact/hooks";
import { experimentHref } from "../../race/link.ts";
import { isRestoring } from "../../race/photo-modes.ts";
import type { Race } from "../../race/race.ts";
import type { ViewProps } from "../view.ts";
import { PictureCredit, PicturePicker } from "./picture-picker.tsx";
import { Pictures } from "./pictures.tsx";
import { Restorations } from "./restorations.tsx";
import { Viewport } from "./viewport.ts";
import { WienerCard } from "./wiener-card.tsx";
import "./pictures.css";

export function PicturesView({ race, options, children }: ViewProps) {
  if (options.includes("full")) return <PictureStage race={race} />;
  if (options.includes("restored")) return <Restorations race={race} />;
  return <Pictures race={race} toolbar={options.includes("tools") ? children : false} />;
}

/** The pictures, with the means to choose another. */
function PictureStage({ race }: { race: Race }) {
  const viewport = useMemo(() => new Viewport(), []);
  const restoring = isRestoring(race);
  const wiener = race.display.value.wiener ?? restoring;
  const toolbar = (
    <>
      <PicturePicker race={race} />
      <label class="check" title="Show the Wiener filter beside the race, as a yardstick">
        <input type="checkbox" checked={wiener} onChange={() => race.show({ wiener: !wiener })} /> Wiener
      </label>
      {restoring && (
        <a class="small" href={experimentHref(race.experiment.value, {}, "photo")}>
          Restore and save it
        </a>
      )}
    </>
  );
  return (
    <>
      <Pictures race={race} viewport={viewport} toolbar={toolbar}>
        {wiener && <WienerCard race={race} viewport={viewport} />}
      </Pictures>
      <PictureCredit race={race} />
    </>
  );
}
