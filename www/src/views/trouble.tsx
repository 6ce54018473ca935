import { isPictureFile, supply } from "../race/own-data.ts";
import type { Race } from "../race/race.ts";
import { FileButton } from "../ui/fields.tsx";
import { Icon } from "../ui/icon.tsx";
import { complain } from "../ui/notices.tsx";

/** A missing picture, a problem that cannot be built or a lost worker, each with the way to go on. Else, notes on the data. */
export function Trouble({ race }: { race: Race }) {
  const scene = race.sceneFailure.value;
  const missing = scene?.missing;
  if (missing) {
    const noun = isPictureFile(race, missing) ? "picture" : "file";
    return (
      <div class="callout" role="alert">
        <p>
          This experiment uses the {noun} <strong>{missing}</strong>. {noun === "file" ? "Files" : "Pictures"}{" "}
          never travel with a link or an experiment file, so please choose it or drop it here.
        </p>
        <FileButton
          label={`The ${noun} ${missing}`}
          onFile={(file) => supply(race, file, missing).catch(complain)}
        >
          <Icon name="open" /> Choose the {noun}…
        </FileButton>
      </div>
    );
  }
  const crash = race.runners.value.map((runner) => runner.failure.value).find((failure) => failure?.crashed);
  const failure = crash ?? scene;
  if (!failure) {
    const notes = race.scene.value?.info.notes ?? [];
    return notes.length > 0 ? <p class="note">{notes.join(" ")}</p> : null;
  }
  return (
    <div class="callout bad" role="alert">
      <p>{failure.message}</p>
      <button type="button" class="button" onClick={() => race.recover()}>
        Go on with the same settings
      </button>
    </div>
  );
}
