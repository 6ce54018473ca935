// The matrices, tables and masks that a user brings to a problem.
import { factsOf } from "../engine/catalogue.ts";
import { normalize } from "../engine/core.ts";
import { messageOf } from "../engine/errors.ts";
import { keeper } from "../engine/keeper.ts";
import { copyOf, keep, resolveScene } from "../engine/pictures.ts";
import type { PictureSource } from "../engine/worker/scenes.ts";
import { acceptPicture } from "./own-picture.ts";
import type { Race } from "./race.ts";

/**
 * Races on the problem with `changes`, which refer to `files` by name. If it cannot be built, this returns the
 * reason, and the race and the files that are kept stay as they were.
 */
export async function raceOnData(
  race: Race,
  changes: object,
  files: Record<string, File> = {},
): Promise<string | undefined> {
  const changed = () => {
    const experiment = race.experiment.peek();
    return normalize({ ...experiment, problem: { ...experiment.problem, ...changes } });
  };
  try {
    const offered = new Map<string, PictureSource>();
    for (const [name, file] of Object.entries(files))
      offered.set(name, { ...(await copyOf(file, name)), data: true });
    await keeper().call("describeScene", await resolveScene(changed(), offered));
    await keep(offered);
    return race.load(changed());
  } catch (error) {
    return messageOf(error);
  }
}

export function isPictureFile(race: Race, name: string): boolean {
  return factsOf(race.experiment.value.problem).files.some(
    ({ source, form }) => source === name && form === "picture",
  );
}

/** Supplies a file that an experiment from elsewhere names. */
export async function supply(race: Race, file: File, name: string): Promise<void> {
  if (isPictureFile(race, name)) await acceptPicture(file, name);
  else await keep(new Map([[name, { ...(await copyOf(file, name)), data: true }]]));
}
