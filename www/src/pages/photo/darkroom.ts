import { batch, signal } from "@preact/signals";
import {
  type Blur,
  type Experiment,
  type Found,
  type Light,
  normalize,
  type Region,
} from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { findBlur } from "../../engine/find-blur.ts";
import { keeper } from "../../engine/keeper.ts";
import { resolvePicture } from "../../engine/pictures.ts";
import type { Forming, Search } from "../../engine/worker/photos.ts";
import { acceptPicture, startingCrop } from "../../race/own-picture.ts";
import { deblurOf, suggestionFor } from "../../race/photo-modes.ts";
import type { Race } from "../../race/race.ts";
import { complain, dismissNotice } from "../../ui/notices.tsx";
import { centreOf, cropAround } from "../../views/pictures/crop.ts";

export type Searching = Partial<Forming> & { state: "searching" };
export type Outcome = Searching | { state: "found"; found: Found } | { state: "failed"; reason: string };

/** What the Photos page knows beyond its experiment: the search for the blur, and the user's choice of light. */
export class Darkroom {
  readonly search = signal<Outcome | undefined>(undefined);
  /** `undefined` leaves the choice to the photo. */
  readonly light = signal<Light | undefined>(undefined);
  readonly race: Race;
  #cancel = new AbortController();
  /** The blur that the last search gave, as JSON. */
  #estimate: string | undefined;
  #foundLinear = false;

  constructor(race: Race) {
    this.race = race;
  }

  /** Shows the photo and looks for its blur, unless the user has a kernel of their own ready for it. */
  async open(file: File): Promise<void> {
    try {
      dismissNotice();
      const picture = await acceptPicture(file);
      this.cancel();
      const [blur, crop] = [this.#problem?.blur, startingCrop(picture)];
      const own = blur?.kind === "matrix" && !this.#isEstimate(blur);
      complain(this.race.load(await asItIs(picture.name, crop)));
      if (own) await this.use(blur);
      else await this.find({});
    } catch (error) {
      complain(error);
    }
  }

  /** Looks for the blur, and restores with it if it can be trusted. */
  async find(search: Search): Promise<void> {
    this.cancel();
    const [observed, { signal }] = [this.#problem?.observed, this.#cancel];
    const subject = () => JSON.stringify([this.#problem?.observed, this.#problem?.blur]);
    const before = subject();
    if (observed === undefined) return;
    const tell = (outcome: Outcome) => {
      if (!signal.aborted) this.search.value = outcome;
    };
    tell({ state: "searching" });
    try {
      const onForming = (forming: Forming) => tell({ state: "searching", ...forming });
      const wishes = { ...search, light: this.light.peek() };
      const found = await findBlur(await resolvePicture(observed), wishes, { signal, onForming });
      this.#estimate = JSON.stringify(found.blur);
      this.#foundLinear = found.linear;
      const blurred = found.finding === "blurred";
      const next = blurred ? (await this.suggest(found.blur)).experiment : await asItIs(observed);
      if (signal.aborted) return;
      // A blur that the user has set meanwhile is theirs to keep.
      if (subject() !== before) return this.cancel();
      const crop = this.#cropOn(found.region, search);
      batch(() => {
        complain(this.race.load({ ...next, problem: { ...next.problem, crop } }));
        tell({ state: "found", found });
      });
    } catch (error) {
      tell({ state: "failed", reason: messageOf(error) });
    }
  }

  cancel(): void {
    this.#cancel.abort();
    this.#cancel = new AbortController();
    this.search.value = undefined;
  }

  /** Restores with this blur, and the settings that are suggested for it. */
  async use(blur: Blur): Promise<void> {
    const { signal } = this.#cancel;
    const { experiment } = await this.suggest(blur);
    if (!signal.aborted) complain(this.race.load(experiment));
  }

  suggest(blur: Blur) {
    const { observed = "", crop } = this.#problem ?? {};
    return suggestionFor(observed, blur, {
      crop,
      light: this.light.peek(),
      estimated: this.#isEstimate(blur),
      foundLinear: this.#isEstimate(blur) && this.#foundLinear,
    });
  }

  get #problem() {
    return deblurOf(this.race.experiment.peek());
  }

  #isEstimate(blur: Blur): boolean {
    return JSON.stringify(blur) === this.#estimate;
  }

  /** A large photo is shown where its blur was found, which is where it has most to show. */
  #cropOn(region: Region, search: Search): Region | undefined {
    const crop = this.#problem?.crop;
    if (!crop || search.region) return crop;
    const { x, y, ...size } = cropAround(centreOf({ ...region, x: 0, y: 0 }), crop, region);
    return { x: region.x + x, y: region.y + y, ...size };
  }
}

/** The experiment that leaves a photo as it is, and shows a dark or deep one stretched. */
async function asItIs(observed: string, crop?: Region): Promise<Experiment> {
  const levels = await keeper().call("levels", await resolvePicture(observed));
  const regularizer = { kind: "tv", lambda: 0 };
  const problem = { kind: "deblur", observed, crop, blur: { kind: "none" }, boundary: "free", regularizer };
  const experiment = { problem: { ...problem, camera: { levels } }, stop: { iterations: 1 } };
  return normalize({ ...experiment, precision: "f32", solvers: [{ method: "fista" }] });
}
