// The part of the photo tools that runs in a worker.
import { transfer } from "comlink";
import { blobOf, discard } from "../bytes.ts";
import {
  type Blur,
  cutSpecimen,
  type Experiment,
  findBlur,
  type Kernel,
  type Light,
  photoLevels,
  type Region,
  Restoration,
  readKernelFile,
  rgbaToPng,
  type Still,
  suggest,
  Tile,
  wienerFilter,
} from "../core.ts";
import { decodeOnce } from "../decoders.ts";
import { typeOf } from "../file-types.ts";
import { pixelsOf } from "./bitmap.ts";
import { given, pack, unpack } from "./parcel.ts";
import { readFile } from "./read-file.ts";
import { type PictureSource, type SceneSpec, withPhoto, withScene } from "./scenes.ts";

/** Short enough for a race on the same worker to keep moving. */
const SLICE_MILLISECONDS = 50;

/** Where and how to look for a photo's blur. `size` is the widest kernel. */
export interface Search {
  region?: Region;
  size?: number;
  light?: Light;
}

/** The kernel so far, and the share of the search that is done. */
export interface Forming {
  kernel: Kernel;
  done: number;
}

const restorations = new Map<number, Restoration>();
const tiles = new Map<number, { tile: Tile; parcel: ArrayBuffer }>();

function held<T>(objects: Map<number, T>, id: number): T {
  const object = objects.get(id);
  if (!object) throw new Error("The restoration was lost with its worker.");
  return object;
}

function release(id: number): void {
  restorations.get(id)?.free();
  restorations.delete(id);
  tiles.get(id)?.tile.free();
  tiles.delete(id);
}

function unwrap(still: Still) {
  const { frame, psnr } = still;
  still.free();
  return transfer({ frame, psnr }, [frame.data.buffer]);
}

function encodeRestoration(id: number): Blob {
  const pieces: Blob[] = [];
  let type: string | undefined;
  held(restorations, id).write((piece) => {
    type ??= typeOf(piece);
    pieces.push(new Blob([piece]));
  });
  return new Blob(pieces, { type });
}

/** The picture as a PNG, or nothing if this browser has no decoder for it. */
async function decodeInBrowser(file: Blob, name: string): Promise<Blob | undefined> {
  const bitmap = await createImageBitmap(file, { premultiplyAlpha: "none" }).catch(() => undefined);
  if (!bitmap) return undefined;
  const { width, height } = bitmap;
  const rgba = pixelsOf(bitmap);
  bitmap.close();
  return rgba && blobOf(rgbaToPng(width, height, rgba, name));
}

export const photoCalls = {
  decodeInBrowser,
  async decodeFile(file: Blob): Promise<Uint8Array> {
    const bytes = await readFile(file);
    const packed = decodeOnce(bytes);
    discard(bytes);
    return transfer(packed, [packed.buffer]);
  },
  readKernel: async (file: Blob, name: string, exact: boolean) =>
    readKernelFile(await readFile(file), name, exact),
  notesOn: (source: PictureSource) => withPhoto(source, ({ notes, pages }) => ({ notes, pages })),
  excerpt: (source: PictureSource, crop: Region) =>
    withPhoto(source, (photo) => {
      const bytes = photo.excerpt(crop);
      return bytes && blobOf(bytes);
    }),
  overview: (source: PictureSource, side: number) =>
    withPhoto(source, (photo) => ({
      width: photo.width,
      height: photo.height,
      thumbnail: unwrap(photo.thumbnail(side)).frame,
    })),
  levels: (source: PictureSource) => withPhoto(source, (photo) => [...photoLevels(photo)]),
  suggest: (
    source: PictureSource,
    blur: Blur,
    light: Light | undefined,
    estimated: boolean,
    linear: boolean,
  ) => withPhoto(source, (photo) => suggest(photo, blur, light, estimated, linear)),
  cutSpecimen: (source: PictureSource, { region, size, light }: Search) =>
    withPhoto(source, (photo) => pack(cutSpecimen(photo, region, size, light), new ArrayBuffer(0))),
  /** It keeps its worker busy for seconds, and posts a `Forming` to `port` after each round. */
  findBlur: (specimen: ArrayBuffer, port: MessagePort) =>
    findBlur(unpack(specimen), (kernel, done) => port.postMessage({ kernel, done } satisfies Forming)),
  wiener: (spec: SceneSpec) =>
    withScene(spec, (scene) => {
      const still = wienerFilter(scene, spec.problem);
      return still && unwrap(still);
    }),

  startRestoration: (id: number, source: PictureSource, experiment: Experiment) =>
    withPhoto(source, (photo) => {
      const restoration = new Restoration(photo, experiment);
      restorations.set(id, restoration);
      return { count: restoration.count(), mostAtOnce: restoration.mostAtOnce() };
    }),
  cutTile: (id: number, index: number, parcel: ArrayBuffer) =>
    pack(held(restorations, id).cut(index), parcel),
  pasteTile(id: number, index: number, parcel: ArrayBuffer): ArrayBuffer {
    held(restorations, id).paste(index, unpack(parcel));
    return given(parcel);
  },
  encodeRestoration,

  startTile(id: number, experiment: Experiment, parcel: ArrayBuffer): void {
    tiles.set(id, { tile: new Tile(experiment, unpack(parcel)), parcel });
  },
  /** The share that is done, and at last the tile's values. */
  advanceTile(id: number): number | ArrayBuffer {
    const { tile, parcel } = held(tiles, id);
    const solved = tile.advance(SLICE_MILLISECONDS);
    return solved ? pack(solved, parcel) : tile.progress();
  },
  release,
};
