import { transfer } from "comlink";
import { discard } from "../bytes.ts";
import {
  type Curve,
  type Experiment,
  Inputs,
  Photo,
  type Reference,
  type Scatter,
  Scene,
  type Signal,
} from "../core.ts";
import { readFile } from "./read-file.ts";
import { Recent } from "./recent.ts";

/** A user's file, or a sample. Two sources with the same `id` hold the same bytes. */
export interface PictureSource {
  id: string;
  name: string;
  file: Blob;
  /** The pixels of a large file, if they have been decoded beforehand. */
  decoded?: Blob;
  /** It is a matrix, a table or a mask, and no picture to race on. */
  data?: boolean;
}

/** All that a worker needs to build a problem. */
export interface SceneSpec extends Pick<Experiment, "problem" | "precision"> {
  files: SceneFile[];
}

/** A file that the problem names, with its bytes. */
export interface SceneFile extends Omit<Reference, "source"> {
  source: PictureSource;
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

async function prepareInput({ field, form, crop, source }: SceneFile): Promise<(inputs: Inputs) => void> {
  if (form !== "picture") {
    const bytes = await readFile(source.file);
    return (inputs) => inputs[form === "table" ? "addTable" : "addMatrix"](field, bytes, source.name);
  }
  const photo = await preparePhoto(source);
  return (inputs) => inputs.addPhoto(field, photo(), crop);
}

/** Lends the scene to `use`, which must neither keep nor free it. The runs that it starts may outlive it. */
export async function withScene<T>(spec: SceneSpec, use: (scene: Scene) => T): Promise<T> {
  const { problem, precision, files } = spec;
  const key = JSON.stringify([problem, precision, files.map(({ source }) => source.id)]);
  const additions = scenes.has(key) ? [] : await Promise.all(files.map(prepareInput));

  const build = () => {
    const inputs = new Inputs();
    try {
      for (const add of additions) add(inputs);
      return new Scene(problem, precision, inputs);
    } finally {
      inputs.free();
    }
  };
  return use(scenes.obtain(key, build));
}

function describe(scene: Scene) {
  const [truth, observed] = [scene.frame("truth"), scene.frame("observed")];
  const figure: { curve?: Curve; signal?: Signal; scatter?: Scatter } | undefined = scene.figure();
  const buffers = [truth, observed].flatMap((frame) => (frame ? [frame.data.buffer] : []));
  return transfer({ info: scene.info(), truth, observed, ...figure }, buffers);
}

export type SceneDescription = ReturnType<typeof describe>;

export const sceneCalls = {
  describeScene: (spec: SceneSpec) => withScene(spec, describe),
  measurePicture: (source: PictureSource) => withPhoto(source, ({ width, height }) => ({ width, height })),
};
