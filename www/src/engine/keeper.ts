// A decoded photo can take hundreds of megabytes, so one worker holds it and the others get small parts.

import { blobOf } from "./bytes.ts";
import { needsDecoders, type Region } from "./core.ts";
import type { Lane } from "./lane.ts";
import { lane } from "./pool.ts";
import type { PictureSource, SceneFile } from "./worker/scenes.ts";

/** Copying out a larger part would save little. */
const MOST_EXCERPT_PIXELS = 2048 * 2048;

/** Even a JPEG that is smaller than this has too few pixels to matter. */
const LARGE_FILE_BYTES = 300_000;
const HEAD_BYTES = 64;

/** The latest excerpt in each role, which serves for as long as only other settings change. */
const excerpts = new Map<string, PictureSource>();

/** The worker that holds whole photos. It is the one that checked the file when it arrived. */
export function keeper(): Lane {
  return lane(0);
}

/**
 * Decodes a large file in a worker that is then ended. A worker that lives on would hold on to the decoder's memory,
 * several times that of the pixels. A file that fails here is left as it is, for its next reader to explain.
 */
export async function predecoded(source: PictureSource): Promise<PictureSource> {
  const { file } = source;
  if (file.size < LARGE_FILE_BYTES) return source;
  if (!needsDecoders(new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()))) return source;
  const spare = keeper().spare();
  const packed = await spare.call("decodeFile", file).catch(() => undefined);
  spare.close();
  return { ...source, decoded: packed && blobOf(packed) };
}

async function excerptOf(
  role: string,
  source: PictureSource,
  crop: Region,
): Promise<PictureSource | undefined> {
  const id = `${source.id} ${JSON.stringify(crop)}`;
  const known = excerpts.get(role);
  if (known?.id === id) return known;
  const file = await keeper().call("excerpt", source, crop);
  if (!file) return undefined;
  const excerpt = { id, name: source.name, file };
  excerpts.set(role, excerpt);
  return excerpt;
}

/** The same file, already cropped where that is possible. */
export async function precropped(file: SceneFile): Promise<SceneFile> {
  const { field, source, crop } = file;
  const excerpt =
    crop && crop.width * crop.height <= MOST_EXCERPT_PIXELS && (await excerptOf(field, source, crop));
  return excerpt ? { ...file, source: excerpt, crop: undefined } : file;
}
