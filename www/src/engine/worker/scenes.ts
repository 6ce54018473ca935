import { transfer } from "comlink";
import { discard } from "../bytes.ts";
import { type Experiment, Inputs, Photo, Scene, type SceneInfo } from "../core.ts";
import { readFile } from "./read-file.ts";
import { Recent } from "./recent.ts";

/** A picture's file. Two sources with the same `id` hold the same bytes. */
export interface PictureSource {
  id: string;
  name: string;
  file: Blob;
  /** The pixels of a large file, if they have been decoded beforehand. */
  decoded?: Blob;
}

/** All that a worker needs to build a problem. */
export interface SceneSpec extends Pick<Experiment, "problem" | "precision"> {
  truth?: PictureSource;
  observed?: PictureSource;
}

/** RGBA pixels, ready for a canvas. */
export interface Frame {
  width: number;
  height: number;
  pixels: Uint8Array;
}

const photos = new Recent<Photo>(2);
const scenes = new Recent<Scene>(2);

/** Reads the file, so that the photo can then be had, once, without yielding to a call that might free it. */
async function preparePhoto({ id, name, file, decoded }: PictureSource): Promise<() => Photo> {
  const bytes = await readFile(decoded ?? file);
  return () => {
    const photo = photos.obtain(id, () => (decoded ? Photo.unpack(bytes) : Photo.decode(bytes, name)));
    discard(bytes);
    return photo;
  };
}

/** Lends the decoded picture to `use`, which must neither keep nor free it. */
export async function withPhoto<T>(source: PictureSource, use: (photo: Photo) => T): Promise<T> {
  // A large file is not read again for nothing.
  const known = photos.get(source.id);
  return use(known ?? (await preparePhoto(source))());
}

/** Lends the scene to `use`, which must neither keep nor free it. The runs that it starts may outlive it. */
export async function withScene<T>(spec: SceneSpec, use: (scene: Scene) => T): Promise<T> {
  const { problem, precision } = spec;
  const key = JSON.stringify([problem, precision, spec.truth?.id, spec.observed?.id]);
  const [truth, observed] = scenes.has(key)
    ? []
    : await Promise.all([spec.truth, spec.observed].map((source) => source && preparePhoto(source)));

  const build = () => {
    const crop = problem.kind === "deblur" ? problem.crop : undefined;
    const inputs = new Inputs();
    try {
      if (truth) inputs.setTruth(truth(), crop);
      if (observed) inputs.setObserved(observed(), crop);
      return new Scene(problem, precision, inputs);
    } finally {
      inputs.free();
    }
  };
  return use(scenes.obtain(key, build));
}

export function toFrame(pixels: Uint8Array | undefined, { width, height }: SceneInfo): Frame | undefined {
  return pixels && width && height ? { width, height, pixels } : undefined;
}

function describe(scene: Scene) {
  const info = scene.info();
  const truth = toFrame(scene.frame("truth"), info);
  const observed = toFrame(scene.frame("observed"), info);
  const buffers = [truth, observed].flatMap((frame) => (frame ? [frame.pixels.buffer] : []));
  return transfer({ info, truth, observed, curve: scene.curve() }, buffers);
}

export type SceneDescription = ReturnType<typeof describe>;

export const sceneCalls = {
  describeScene: (spec: SceneSpec) => withScene(spec, describe),
  measurePicture: (source: PictureSource) => withPhoto(source, ({ width, height }) => ({ width, height })),
};
