import { download } from "../ui/download.ts";
import { complain, dismissNotice } from "../ui/notices.tsx";
import { parseJson } from "./json.ts";
import type { Race } from "./race.ts";

const MOST_MEGABYTES = 32;

export function isExperimentFile({ name, type }: File): boolean {
  return type === "application/json" || /\.json$/i.test(name);
}

export function saveExperimentFile(race: Race): void {
  const json = `${JSON.stringify(race.experiment.peek(), undefined, 2)}\n`;
  download("experiment.json", new Blob([json], { type: "application/json" }));
}

export async function readJson(file: File): Promise<unknown> {
  if (file.size > MOST_MEGABYTES * 1e6)
    throw new Error(`“${file.name}” is over the limit of ${MOST_MEGABYTES} MB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // Windows tools often save text as UTF-16, with a byte-order mark.
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return parseJson(new TextDecoder(encoding).decode(bytes), `“${file.name}”`);
}

/** Races the file's experiment. If it cannot, says why and leaves the race alone. */
export async function openExperimentFile(race: Race, file: File): Promise<void> {
  try {
    const refusal = race.load(await readJson(file));
    if (refusal) throw new Error(`“${file.name}” is not a valid experiment: ${refusal}`);
    dismissNotice();
  } catch (error) {
    complain(error);
  }
}
