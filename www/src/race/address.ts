import { batch, type ReadonlySignal, untracked } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Experiment } from "../engine/core.ts";
import { complain, dismissNotice } from "../ui/notices.tsx";
import type { ClockOptions } from "./clock.ts";
import { DISPLAY_KEYS, type Display, decodeDisplay, encodeDisplay } from "./display.ts";
import { fragment, leftAt } from "./fragment.ts";
import { decodeLink, encodeLink, experimentHref, hrefOf, LINK_KEY } from "./link.ts";
import { Race } from "./race.ts";

/** Browsers refuse more than a few updates of the address a second. */
const WRITE_MILLISECONDS = 350;
/** A new address keeps the browser busy for a frame, so a slider's first new picture goes ahead of it. */
const PICTURE_MILLISECONDS = 35;
/** Changes to one value this close together are one drag, and one step for Back. */
const GESTURE_MILLISECONDS = 600;
/** The same for a method's text, which is typed with pauses for thought. */
const TYPING_MILLISECONDS = 5000;
/** Stands in the address for an experiment too large for a link, which the history entry then holds. */
const UNLINKED = "unlinked";

/** The experiment in the address, or `opening` if there is none. Throws if the address is at fault. */
function readAddress(params: URLSearchParams, page: string, opening: unknown): unknown {
  const link = params.get(LINK_KEY);
  if (link === UNLINKED) {
    if (history.state) return history.state;
    throw new Error("This experiment was too large for a link. Ask for it as a file.");
  }
  if (link !== null) return decodeLink(link);
  const unknownKey = [...params.keys()].find((key) => ![page, ...DISPLAY_KEYS].includes(key));
  if (unknownKey) throw new Error(`This page has nothing at “#${unknownKey.slice(0, 40)}”.`);
  return opening;
}

/** Keeps the address equal to a race's experiment and display. */
class AddressWriter {
  readonly #race: Race;
  readonly #page: string;
  #pending: { experiment: Experiment; push: boolean } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lastChange: { path?: string; time: number } = { time: -Infinity };

  constructor(race: Race, page: string) {
    this.#race = race;
    this.#page = page;
  }

  /** Makes a step for Back, unless the change goes on with a drag. */
  changed(): void {
    const [path, time] = [this.#race.lastEdit, performance.now()];
    const last = this.#lastChange;
    const typing = /^solvers\.\d+\.source$/.test(path ?? "");
    const pause = typing ? TYPING_MILLISECONDS : GESTURE_MILLISECONDS;
    const sameGesture = path !== undefined && path === last.path && time - last.time < pause;
    this.#lastChange = { path, time };
    if (!sameGesture) this.#flush();
    this.#queue(!sameGesture);
    // A text does not wait, since a reload would then find its draft with no solver.
    if (typing) this.#flush();
    else if (this.#timer !== undefined && sameGesture) return;
    else if (path && this.#race.clock.haste()) this.#flushIn(PICTURE_MILLISECONDS);
    else this.#flush();
  }

  replace(): void {
    this.#queue(false);
    this.#flush();
  }

  /** Drops what has not been written, which belongs to a history entry that has been left. */
  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#pending = undefined;
    this.#lastChange = { time: -Infinity };
  }

  #queue(push: boolean): void {
    this.#pending = {
      experiment: this.#race.experiment.peek(),
      push: push || (this.#pending?.push ?? false),
    };
  }

  #flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#pending) return;
    const { experiment, push } = this.#pending;
    const link = encodeLink(experiment);
    const href = hrefOf(link ?? UNLINKED, this.#race.display.peek(), this.#page);
    try {
      history[push ? "pushState" : "replaceState"](link ? null : experiment, "", href);
      if (location.hash === href) this.#pending = undefined;
    } catch {
      // Refused for coming too often. The timer tries again.
    }
    this.#flushIn(WRITE_MILLISECONDS);
  }

  #flushIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#flush(), milliseconds);
  }
}

interface AddressOptions extends ClockOptions {
  /** The key of the page that shows the race, unless that is the playground. */
  page?: string;
}

/** A race whose experiment and display are those in the address, in both directions. */
export function useAddressedRace(
  params: URLSearchParams,
  opening: unknown,
  { page = "", ...clock }: AddressOptions = {},
): Race {
  const { race, writer } = useMemo(
    () =>
      untracked(() => {
        let race: Race;
        try {
          race = new Race(readAddress(params, page, opening), clock);
        } catch {
          // The effect below reads the address again, and says what is wrong with it.
          race = new Race(opening, clock);
        }
        return { race, writer: new AddressWriter(race, page) };
      }),
    [],
  );

  useLayoutEffect(() => {
    const { display, fault } = decodeDisplay(params);
    try {
      const experiment = readAddress(params, page, opening);
      dismissNotice();
      batch(() => {
        const refusal = race.change(experiment);
        if (refusal) throw new Error(`This link's experiment is not valid: ${refusal}`);
        race.display.value = display;
      });
      complain(fault);
      if (!params.has(LINK_KEY)) writer.replace();
    } catch (error) {
      complain(error);
    }
    const stops = [
      onChange(race.experiment, () => writer.changed()),
      onChange(race.display, () => writer.replace()),
      onChange(fragment, () => writer.cancel()),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [params]);

  useLayoutEffect(() => {
    const remember = (href: string | undefined) => {
      leftAt.value = { ...leftAt.peek(), [page]: href };
    };
    remember(undefined);
    return () => {
      remember(experimentHref(race.experiment.peek(), race.display.peek(), page));
      writer.cancel();
      race.dispose();
    };
  }, []);
  return race;
}

/** Keeps the display of a race in the address, on a page whose own address is `href`. */
export function useAddressedDisplay(race: Race, params: URLSearchParams, href: string, usual: Display): void {
  useLayoutEffect(() => {
    const { display, fault } = decodeDisplay(params);
    complain(fault);
    race.show({ ...usual, ...display });
    return onChange(race.display, () =>
      history.replaceState(null, "", href + encodeDisplay(race.display.peek())),
    );
  }, [race, params]);
}

/** Unlike `subscribe`, it does not report the value that the signal already has. */
function onChange<Value>(signal: ReadonlySignal<Value>, listener: () => void): () => void {
  let known = signal.peek();
  return signal.subscribe((value) => {
    if (value !== known) listener();
    known = value;
  });
}
