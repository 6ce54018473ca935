import { forgetSavedPictures } from "../../engine/picture-store.ts";
import { ownFilesOf } from "../../engine/pictures.ts";
import { openExperimentFile, saveExperimentFile } from "../../race/experiment-file.ts";
import { experimentHref } from "../../race/link.ts";
import type { Race } from "../../race/race.ts";
import { copy } from "../../ui/clipboard.ts";
import { FileButton } from "../../ui/fields.tsx";
import { Icon } from "../../ui/icon.tsx";
import { announce } from "../../ui/notices.tsx";
import { revealPanel } from "../../ui/panel.tsx";
import { archiveFile } from "./files.ts";
import { SaveButton } from "./save-button.tsx";

export function ShareSheet({ race }: { race: Race }) {
  const experiment = race.experiment.value;
  const { problem } = experiment;
  const href = experimentHref(experiment, race.display.value);
  const address = href && new URL(href, location.href).href;
  const own = ownFilesOf(problem).join(" and ");

  return (
    <>
      <h2 class="overline">Link</h2>
      {address ? (
        <div class="row">
          <input
            type="text"
            aria-label="Link"
            readOnly
            value={address}
            onFocus={(event) => event.currentTarget.select()}
          />
          <button type="button" class="button" onClick={() => copy(address, "link")}>
            <Icon name="copy" /> Copy link
          </button>
        </div>
      ) : (
        <p class="note bad">This experiment is too large for a link. Save it as a file instead.</p>
      )}
      <p class="note">
        The link holds every setting and gives the same numbers anywhere.
        {own &&
          ` Your ${problem.kind === "deblur" ? "picture stays" : "data stays"} here: whoever opens the link is asked for ${own}.`}
      </p>

      <h2 class="overline">Results</h2>
      <div class="row">
        <SaveButton file={() => archiveFile(race)}>Save all as ZIP</SaveButton>
        <button type="button" class="button" onClick={() => revealPanel("Export")}>
          Pictures, charts and tables…
        </button>
      </div>

      <h2 class="overline">Experiment file</h2>
      <div class="row">
        <button type="button" class="button" onClick={() => saveExperimentFile(race)}>
          <Icon name="download" /> Save as JSON
        </button>
        <FileButton
          label="Experiment file"
          accept=".json,application/json"
          onFile={(file) => void openExperimentFile(race, file)}
        >
          <Icon name="open" /> Open…
        </FileButton>
      </div>
      <p class="note">
        <code>proxlab run experiment.json</code> runs it from a command line.
      </p>

      <p class="note">
        Your last few pictures are kept in this browser, so that a reload finds them.{" "}
        <button
          type="button"
          class="link"
          onClick={() => forgetSavedPictures().then(() => announce("The saved pictures are deleted."))}
        >
          Delete them
        </button>
      </p>
    </>
  );
}
