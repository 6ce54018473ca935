import type { Found } from "./core.ts";
import { keeper } from "./keeper.ts";
import type { Forming, Search } from "./worker/photos.ts";
import type { PictureSource } from "./worker/scenes.ts";

interface Watcher {
  signal: AbortSignal;
  onForming(forming: Forming): void;
}

/** Estimates a photo's blur in a worker of its own, so that races go on meanwhile and cancelling is immediate. */
export async function findBlur(photo: PictureSource, search: Search, watcher: Watcher): Promise<Found> {
  const spare = keeper().spare();
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }: MessageEvent<Forming>) => watcher.onForming(data);
  watcher.signal.addEventListener("abort", () => spare.close());
  try {
    spare.warm();
    const specimen = await keeper().call("cutSpecimen", photo, search);
    watcher.signal.throwIfAborted();
    return await spare.call("findBlur", specimen, port2);
  } finally {
    port1.close();
    spare.close();
  }
}
