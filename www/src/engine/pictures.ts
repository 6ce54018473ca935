// From an experiment's picture references to files. A reference is never treated as an address:
// it is a bundled sample, a data: URL, or the name of a file that the user has handed over.
import { signal } from "@preact/signals";
import { fetchSample } from "./assets.ts";
import { blobOf, bytesOf } from "./bytes.ts";
import { factsOf } from "./catalogue.ts";
import type { Experiment, Problem, Reference } from "./core.ts";
import { decodeDataUrl } from "./data-url.ts";
import { keeper, precropped, predecoded } from "./keeper.ts";
import { loadPicture, savePicture } from "./picture-store.ts";
import type { PictureSource, SceneFile, SceneSpec } from "./worker/scenes.ts";

export const SAMPLE_PREFIX = "sample:";

export class MissingPicture extends Error {
  readonly reference: string;

  constructor(reference: string) {
    super(`This experiment needs the picture “${reference}”, which is not in this browser.`);
    this.reference = reference;
  }
}

/** The pictures that the user has handed over in this tab, by name. */
export const ownPictures = signal<ReadonlyMap<string, PictureSource>>(new Map());

const loaded = new Map<string, Promise<PictureSource>>();
let lastId = 0;

function sourceOf(name: string, file: Blob): PictureSource {
  return { id: `file ${++lastId}`, name, file };
}

export function isOwnPicture(reference: string): boolean {
  return !reference.startsWith(SAMPLE_PREFIX) && !reference.startsWith("data:");
}

export async function resolvePicture(reference: string): Promise<PictureSource> {
  if (reference.startsWith("data:")) return sourceOf("the embedded picture", decodeDataUrl(reference));
  const known = ownPictures.peek().get(reference) ?? loaded.get(reference);
  if (known) return known;
  const loading = load(reference);
  loaded.set(reference, loading);
  loading.catch(() => loaded.delete(reference));
  return loading;
}

async function load(reference: string): Promise<PictureSource> {
  const file = isOwnPicture(reference)
    ? await loadPicture(reference)
    : await fetchSample(reference.slice(SAMPLE_PREFIX.length));
  if (!file) throw new MissingPicture(reference);
  return predecoded(sourceOf(reference, file));
}

export async function resolveScene(
  experiment: Pick<Experiment, "problem" | "precision">,
): Promise<SceneSpec> {
  const { problem, precision } = experiment;
  const resolve = async (file: Reference): Promise<SceneFile> => {
    const resolved = { ...file, source: await resolvePicture(file.source) };
    return isOwnPicture(file.source) ? precropped(resolved) : resolved;
  };
  return { problem, precision, files: await Promise.all(factsOf(problem).files.map(resolve)) };
}

/** The names of the user's own files that a problem needs. */
export function ownFilesOf(problem: Problem): string[] {
  return factsOf(problem)
    .files.map(({ source }) => source)
    .filter(isOwnPicture);
}

export interface KeptPicture {
  /** The reference by which an experiment can now use the picture. */
  name: string;
  width: number;
  height: number;
}

/** Checks in a worker that the file is a picture, and keeps it under `name`. Throws the reason if it is not. */
export async function keepPicture(file: File, name = referenceFor(file)): Promise<KeptPicture> {
  // A copy, since a File stops being readable once it changes on disk.
  const bytes = await bytesOf(file).catch(() => {
    throw new Error(`“${file.name}” could not be read. Is it a folder, or has it been moved?`);
  });
  const source = await predecoded(sourceOf(file.name, blobOf(bytes, file.type)));
  const { width, height } = await keeper().call("measurePicture", source);
  await savePicture(name, source.file);
  ownPictures.value = new Map(ownPictures.peek()).set(name, source);
  return { name, width, height };
}

function referenceFor({ name }: File): string {
  return name.replaceAll(":", "_") || "picture";
}
