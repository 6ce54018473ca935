import type { Region } from "../engine/core.ts";
import { keeper } from "../engine/keeper.ts";
import { type KeptPicture, keepPicture, resolvePicture } from "../engine/pictures.ts";
import { remark } from "../ui/notices.tsx";
import { decodeInBrowser } from "./browser-decoder.ts";
import type { Race } from "./race.ts";

/** Past this many pixels a race is too slow to explore, so it starts on the middle of the picture. */
const MOST_PIXELS = 1_000_000;
const CROP_SIDE = 512;

export function startingCrop({ width, height }: { width: number; height: number }): Region | undefined {
  if (width * height <= MOST_PIXELS) return undefined;
  const size = { width: Math.min(width, CROP_SIDE), height: Math.min(height, CROP_SIDE) };
  return { x: Math.floor((width - size.width) / 2), y: Math.floor((height - size.height) / 2), ...size };
}

/** Keeps a file that the user has handed over, letting the browser decode what the core cannot, and says what was changed. */
export async function acceptPicture(file: File, name?: string): Promise<KeptPicture> {
  const kept = await keepPicture(file, name).catch(async (refusal) =>
    keepPicture(await decodeInBrowser(file, refusal), name),
  );
  const { notes, pages } = await keeper().call("notesOn", await resolvePicture(kept.name));
  if (pages > 1)
    notes.push(`the first of its ${pages} pages is shown, and “Restore at full size” takes them all`);
  if (notes.length > 0) remark(`${file.name}: ${notes.join("; ")}.`);
  return kept;
}

/** Races the same solvers on another original, with `settings` laid over the experiment. Returns the reason if it is refused. */
export function raceOn(race: Race, truth: string, crop?: Region, settings: object = {}): string | undefined {
  const experiment = { ...race.experiment.peek(), ...settings };
  const { problem } = experiment;
  // A mask from a file fits only the picture that it was made for.
  const mask =
    problem.kind === "deblur" && problem.mask?.kind === "picture" ? { mask: { kind: "random" } } : {};
  return race.load({
    ...experiment,
    problem: { ...problem, ...mask, truth, crop, observed: undefined, camera: undefined },
  });
}
