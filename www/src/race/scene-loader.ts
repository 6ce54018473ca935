import { batch, signal } from "@preact/signals";
import { messageOf } from "../engine/errors.ts";
import type { Lane } from "../engine/lane.ts";
import { MissingPicture } from "../engine/pictures.ts";
import type { SceneDescription, SceneSpec } from "../engine/worker/scenes.ts";

export interface LoadedScene extends SceneDescription {
  spec: SceneSpec;
}

export interface SceneFailure {
  message: string;
  /** The name of a picture that the user could supply. */
  missing?: string;
}

/** Fetches what is fixed about a problem: its facts and pictures. Of many quick requests, only the last waits. */
export class SceneLoader {
  readonly loaded = signal<LoadedScene | undefined>(undefined);
  readonly failure = signal<SceneFailure | undefined>(undefined);
  #next: { scene: Promise<SceneSpec>; lane: Lane } | undefined;
  #loading = false;

  async load(scene: Promise<SceneSpec>, lane: Lane): Promise<void> {
    this.#next = { scene, lane };
    if (this.#loading) return;
    this.#loading = true;
    while (this.#next) {
      const request = this.#next;
      this.#next = undefined;
      try {
        const spec = await request.scene;
        this.#show({ ...(await request.lane.call("describeScene", spec)), spec }, undefined);
      } catch (error) {
        const missing = error instanceof MissingPicture ? error.reference : undefined;
        if (!this.#next) this.#show(undefined, { message: messageOf(error), missing });
      }
    }
    this.#loading = false;
  }

  #show(loaded: LoadedScene | undefined, failure: SceneFailure | undefined): void {
    batch(() => {
      this.loaded.value = loaded;
      this.failure.value = failure;
    });
  }
}
