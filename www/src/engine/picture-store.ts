// The user's pictures, kept in this browser so that a reload loses nothing. Storage may be denied or full;
// a picture then lasts as long as the tab, and is asked for by name afterwards.
import { clear, createStore, delMany, get, set, type UseStore, update } from "idb-keyval";
import { blobOf, bytesOf } from "./bytes.ts";

const MOST_PICTURES = 8;
/** The key of the list of names, newest first. Asking the pictures for their age would load them all. */
const NAMES = 0;

interface Stored {
  /** A Blob is stored without passing through the tab's memory, but WebKit's private windows refuse it. */
  bytes: Blob | ArrayBuffer;
  type: string;
}

let store: UseStore | undefined;

async function attempt<T>(action: (store: UseStore) => Promise<T>): Promise<T | undefined> {
  try {
    store ??= createStore("proxlab", "pictures-v1");
    return await action(store);
  } catch {
    return undefined;
  }
}

export async function loadPicture(name: string): Promise<Blob | undefined> {
  return attempt(async (store) => {
    const { bytes, type } = (await get<Stored>(name, store)) ?? {};
    // A copy, which outlives the stored picture.
    return bytes && blobOf(bytes instanceof Blob ? await bytesOf(bytes) : new Uint8Array(bytes), type);
  });
}

export async function savePicture(name: string, file: Blob): Promise<void> {
  await attempt(async (store) => {
    const save = (bytes: Stored["bytes"]) => set(name, { bytes, type: file.type } satisfies Stored, store);
    await save(file).catch(async () => save(await file.arrayBuffer()));
    let surplus: string[] = [];
    const putFirst = (names: string[] = []) => {
      const newestFirst = [name, ...names.filter((other) => other !== name)];
      surplus = newestFirst.splice(MOST_PICTURES);
      return newestFirst;
    };
    await update(NAMES, putFirst, store);
    await delMany(surplus, store);
  });
}

export async function forgetSavedPictures(): Promise<void> {
  await attempt(clear);
}
