// From an experiment's picture references to files. A reference is never treated as an address:
// it is a bundled sample, a data: URL, or the name of a file that the user has handed over.
import { signal } from "@preact/signals";
import { fetchSample } from "./assets.ts";
import { blobOf, bytesOf } from "./bytes.ts";
import { factsOf } from "./catalogue.ts";
import type { Experiment, Form, Problem, Reference } from "./core.ts";
import { decodeDataUrl } from "./data-url.ts";
import { keeper, precropped, predecoded } from "./keeper.ts";
import { loadPicture, savePicture } from "./picture-store.ts";
import type { PictureSource, SceneFile, SceneSpec } from "./worker/scenes.ts";

export const SAMPLE_PREFIX = "sample:";

export class MissingPicture extends Error {
  readonly reference: string;

  constructor(reference: string, noun: string) {
    super(`This experiment needs the ${noun} “${reference}”, which is not in this browser.`);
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

export async function resolvePicture(reference: string, form: Form = "picture"): Promise<PictureSource> {
  if (reference.startsWith("data:")) return sourceOf(`the embedded ${form}`, decodeDataUrl(reference));
  const known = ownPictures.peek().get(reference) ?? loaded.get(reference);
  if (known) return known;
  const loading = load(reference, form);
  loaded.set(reference, loading);
  loading.catch(() => loaded.delete(reference));
  return loading;
}

async function load(reference: string, form: Form): Promise<PictureSource> {
  const file = isOwnPicture(reference)
    ? await loadPicture(reference)
    : await fetchSample(reference.slice(SAMPLE_PREFIX.length));
  if (!file) throw new MissingPicture(reference, form === "picture" ? "picture" : "file");
  return form === "picture" ? predecoded(sourceOf(reference, file)) : sourceOf(reference, file);
}

/** Files that are `offered` come before any that are kept under the same names. */
export async function resolveScene(
  experiment: Pick<Experiment, "problem" | "precision">,
  offered: ReadonlyMap<string, PictureSource> = new Map(),
): Promise<SceneSpec> {
  const { problem, precision } = experiment;
  const resolve = async (file: Reference): Promise<SceneFile> => {
    const resolved = {
      ...file,
      source: offered.get(file.source) ?? (await resolvePicture(file.source, file.form)),
    };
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
  const source = await predecoded(await copyOf(file));
  const { width, height } = await keeper().call("measurePicture", source);
  await keep(new Map([[name, source]]));
  return { name, width, height };
}

/** A copy, since a File stops being readable once it changes on disk. */
export async function copyOf(file: File, name = file.name): Promise<PictureSource> {
  const bytes = await bytesOf(file).catch(() => {
    throw new Error(`“${file.name}” could not be read. Is it a folder, or has it been moved?`);
  });
  return sourceOf(name, blobOf(bytes, file.type));
}

/** Keeps files by name, for this tab and for a reload. */
export async function keep(sources: ReadonlyMap<string, PictureSource>): Promise<void> {
  for (const [name, { file }] of sources) await savePicture(name, file);
  ownPictures.value = new Map([...ownPictures.peek(), ...sources]);
}

export function referenceFor({ name }: File): string {
  return name.replaceAll(":", "_") || "picture";
}
