import { batch, untracked } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { fragment, playgroundAddress, routeOf } from "./fragment.ts";
import type { Experiment } from "../engine/core.ts";
import { Race } from "./race.ts";
import { complain, dismissNotice } from "../ui/notices.tsx";
import { decodeLink, LINK_KEY, playgroundHref } from "./link.ts";

/** Browsers refuse more than a few updates of the address a second. */
const WRITE_MILLISECONDS = 350;
/** Changes to one value this close together are one drag, and one step for Back. */
const GESTURE_MILLISECONDS = 600;
/** Stands in the address for an experiment too large for a link, which the history entry then holds. */
const UNLINKED = "unlinked";

/** The experiment in the address, or `opening` if there is none. Throws if the address is at fault. */
function readAddress(params: URLSearchParams, opening: unknown): unknown {
  const link = params.get(LINK_KEY);
  if (link === UNLINKED) {
    if (history.state) return history.state;
    throw new Error("This experiment was too large for a link. Ask for it as a file.");
  }
  const [unknownKey] = params.keys();
  if (link === null && unknownKey) throw new Error(`This page has nothing at “#${unknownKey.slice(0, 40)}”.`);
  return link === null ? opening : decodeLink(link);
}

/** Keeps the address equal to a race's experiment. */
class AddressWriter {
  #pending: { experiment: Experiment; push: boolean } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lastChange: { path?: string; time: number } = { time: -Infinity };

  changed(experiment: Experiment, path: string | undefined): void {
    const time = performance.now();
    const last = this.#lastChange;
    const sameGesture = path !== undefined && path === last.path && time - last.time < GESTURE_MILLISECONDS;
    this.#lastChange = { path, time };
    if (!sameGesture) this.#flush();
    this.#pending = { experiment, push: !sameGesture || (this.#pending?.push ?? false) };
    if (!sameGesture || this.#timer === undefined) this.#flush();
  }

  replace(experiment: Experiment): void {
    this.#pending = { experiment, push: false };
    this.#flush();
  }

  /** Drops what has not been written, which belongs to a history entry that has been left. */
  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#pending = undefined;
    this.#lastChange = { time: -Infinity };
  }

  #flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#pending) return;
    const { experiment, push } = this.#pending;
    const href = playgroundHref(experiment);
    try {
      history[push ? "pushState" : "replaceState"](
        href ? null : experiment,
        "",
        href ?? `#${LINK_KEY}=${UNLINKED}`,
      );
      if (location.hash === (href ?? location.hash)) this.#pending = undefined;
    } catch {
      // Refused for coming too often. The timer tries again.
    }
    this.#timer = setTimeout(() => this.#flush(), WRITE_MILLISECONDS);
  }
}

/** A race whose experiment is the one in the address, in both directions. */
export function useAddressedRace(opening: unknown): Race {
  const race = useMemo(() => {
    // Whoever asks for reduced motion gets the outcome in a moment, without the pictures' slow change.
    const options = matchMedia("(prefers-reduced-motion: reduce)").matches ? { speed: 500 } : {};
    try {
      return untracked(() => new Race(readAddress(fragment.value, opening), options));
    } catch {
      // The effect below reads the address again, and says what is wrong with it.
      return untracked(() => new Race(opening, options));
    }
  }, [opening]);

  useLayoutEffect(() => {
    playgroundAddress.value = undefined;
    const writer = new AddressWriter();
    let addressed = race.experiment.peek();

    const leaveFragment = fragment.subscribe((params) => {
      writer.cancel();
      if (routeOf(params)) return;
      try {
        const experiment = readAddress(params, opening);
        dismissNotice();
        batch(() => {
          const refusal = race.change(experiment);
          if (refusal) throw new Error(`This link's experiment is not valid: ${refusal}`);
          addressed = race.experiment.peek();
        });
        if (!params.has(LINK_KEY)) writer.replace(addressed);
      } catch (error) {
        complain(error);
      }
    });
    const leaveExperiment = race.experiment.subscribe((experiment) => {
      if (experiment !== addressed) writer.changed(experiment, race.lastEdit);
      addressed = experiment;
    });

    return () => {
      playgroundAddress.value = playgroundHref(race.experiment.peek()) ?? "#";
      leaveFragment();
      leaveExperiment();
      writer.cancel();
      race.dispose();
    };
  }, [race, opening]);
  return race;
}
