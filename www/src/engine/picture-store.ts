// The user's pictures, kept in this browser so that a reload loses nothing. Storage may be denied or full;
// a picture then lasts as long as the tab, and is asked for by name afterwards.
import { clear, createStore, delMany, entries, get, set, type UseStore } from "idb-keyval";

const MOST_PICTURES = 8;

interface Stored {
  /** Not a Blob, which WebKit's private windows refuse to store. */
  bytes: ArrayBuffer;
  type: string;
  savedAt: number;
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
  const stored = await attempt((store) => get<Stored>(name, store));
  return stored && new Blob([stored.bytes], { type: stored.type });
}

export async function savePicture(name: string, file: Blob): Promise<void> {
  await attempt(async (store) => {
    const stored: Stored = { bytes: await file.arrayBuffer(), type: file.type, savedAt: Date.now() };
    await set(name, stored, store);
    const newestFirst = (await entries<string, Stored>(store)).sort(([, a], [, b]) => b.savedAt - a.savedAt);
    const surplus = newestFirst.slice(MOST_PICTURES).map(([key]) => key);
    await delMany(surplus, store);
  });
}

export async function forgetSavedPictures(): Promise<void> {
  await attempt(clear);
}
