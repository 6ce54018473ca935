// What becomes of a file that the user chooses, drops or pastes.
import { useEffect } from "preact/hooks";
import { complain, dismissNotice } from "../ui/notices.tsx";
import { isExperimentFile, openExperimentFile } from "./experiment-file.ts";
import { SETTINGS } from "./openings.ts";
import { supply } from "./own-data.ts";
import { acceptPicture, raceOn, startingCrop } from "./own-picture.ts";
import { isRestoring, restoreOn } from "./photo-modes.ts";
import type { Race } from "./race.ts";

/** Makes the file the race's original. If it cannot be read, says why and leaves the race alone. */
export async function openPicture(race: Race, file: File, settings: object = {}): Promise<void> {
  try {
    dismissNotice();
    const picture = await acceptPicture(file);
    const crop = startingCrop(picture);
    complain(
      isRestoring(race)
        ? await restoreOn(race, picture.name, crop)
        : raceOn(race, picture.name, crop, settings),
    );
  } catch (error) {
    complain(error);
  }
}

/** Takes the file for an experiment, for the picture that the race is waiting for, or else for a new picture. */
export function takeFile(race: Race, file: File, openNew = openPicture): void {
  const missing = race.sceneFailure.peek()?.missing;
  if (isExperimentFile(file)) void openExperimentFile(race, file);
  else if (missing) supply(race, file, missing).catch(complain);
  else void openNew(race, file, race.experiment.peek().problem.kind === "deblur" ? {} : SETTINGS.deblur);
}

/** Hands over any file that is dropped on the page or pasted into it. */
export function useIncomingFiles(race: Race, onFile: (race: Race, file: File) => void): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const hint = (shown: boolean) => document.body.classList.toggle("dropping", shown);
    const take = (event: Event, data: DataTransfer | null) => {
      hint(false);
      const file = data?.files[0];
      if (!file || event.defaultPrevented) return;
      event.preventDefault();
      onFile(race, file);
    };
    const allowDrop = (event: DragEvent) => {
      if (hint(event.dataTransfer?.types.includes("Files") ?? false)) event.preventDefault();
    };
    addEventListener("dragover", allowDrop, options);
    addEventListener("dragleave", () => hint(false), options);
    addEventListener("drop", (event) => take(event, event.dataTransfer), options);
    addEventListener("paste", (event) => take(event, event.clipboardData), options);
    return () => listening.abort();
  }, [race, onFile]);
}
